namespace GpuRoc.Kernels;

internal static class Selection
{
    /// <summary>The type 7 quantile of some values, by Hoare's selection, which reorders any that are not sorted.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double Quantile<TMemory>(TMemory m, Column<double> values, int count, double p, bool sorted = false)
        where TMemory : struct, IMemory
    {
        var position = QuantilePosition.Type7(count, p);
        int wanted = position.Rank - 1, low = sorted ? wanted : 0, high = sorted ? wanted : count - 1;
        int last = sorted ? wanted + 1 : high;
        while (low < high)
        {
            double pivot = Pivot(m, values, low, high, wanted);
            int left = low, right = high;
            while (left <= right)
            {
                while (m[values, left] < pivot)
                {
                    left++;
                }

                while (m[values, right] > pivot)
                {
                    right--;
                }

                if (left <= right)
                {
                    double held = m[values, left];
                    m[values, left++] = m[values, right];
                    m[values, right--] = held;
                }
            }

            low = right < wanted ? left : low;
            high = wanted < left ? right : high;
            last = high > wanted ? high : last;
        }

        // Nothing after the last part that reached beyond the wanted place is smaller than that part.
        double next = double.PositiveInfinity;
        for (int i = wanted + 1; position.Gap > 0 && i <= last; i++)
        {
            next = Real1.Min(m[values, i], next).Value;
        }

        return position.Between(m[values, wanted], next);
    }

    /// <summary>
    /// For a place near one end, the extreme of a few values. That discards most of the rest, with branches that are easy to
    /// foresee.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static double Pivot<TMemory>(TMemory m, Column<double> values, int low, int high, int wanted)
        where TMemory : struct, IMemory
    {
        int nearest = Math.Min(wanted - low, high - wanted) + 1, tries = Math.Min((high - low) / (2 * nearest), 16);
        double pivot = m[values, wanted], sign = wanted - low < high - wanted ? 1.0 : -1.0;
        for (int i = 1; i < tries; i++)
        {
            double other = m[values, low + (i * nearest)];
            pivot = sign * other < sign * pivot ? other : pivot;
        }

        return pivot;
    }
}
