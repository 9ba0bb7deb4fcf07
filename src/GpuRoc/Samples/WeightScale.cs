namespace GpuRoc;

/// <summary>Brings sampling weights to a scale on which their squares and products cannot underflow.</summary>
internal static class WeightScale
{
    /// <summary>A row that is lighter than another by this many bits adds nothing to a sum with it.</summary>
    private const int WidestGap = 64;

    private const double LightestClass = 1e-45;

    /// <summary>
    /// The weights with the largest at 1. Wider gaps between their sizes are narrowed, which no sum can notice.
    /// </summary>
    public static double[] Of(double[] weights)
    {
        int[] sizes = [.. weights.Where(weight => weight > 0).Select(Math.ILogB).Distinct().OrderDescending()];
        if (sizes is [])
        {
            return weights;
        }

        int[] shifts = new int[sizes[0] - sizes[^1] + 1];
        for (int at = 1; at < sizes.Length; at++)
        {
            shifts[sizes[0] - sizes[at]] = shifts[sizes[0] - sizes[at - 1]] + Math.Max(sizes[at - 1] - sizes[at] - WidestGap, 0);
        }

        double heaviest = weights.Max();
        return Array.ConvertAll(
            weights, weight => weight > 0 ? Math.ScaleB(weight, shifts[sizes[0] - Math.ILogB(weight)]) / heaviest : 0);
    }

    /// <param name="classes">The scaled weight of each class that has subjects.</param>
    public static void Check(IEnumerable<double> classes)
    {
        if (classes.Any(weight => weight < LightestClass))
        {
            throw new RocDataException(
                Text.Of($"The sampling weights of a class add up to under {LightestClass} of the largest weight, which is too ")
                + "little to compute with. Scale each class's weights, or trim the largest.");
        }
    }
}
