namespace GpuRoc.Kernels;

internal static class Selection
{
    /// <summary>The type 7 quantile of unsorted values, by Hoare's selection. It reorders them.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double Quantile<TMemory>(TMemory m, Column<double> values, int count, double p) where TMemory : struct, IMemory
    {
        var position = QuantilePosition.Type7(count, p);
        int wanted = position.Rank - 1, low = 0, high = count - 1;
        while (low < high)
        {
            double pivot = m[values, wanted];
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
        }

        double next = double.PositiveInfinity;
        for (int i = wanted + 1; position.Gap > 0 && i < count; i++)
        {
            next = Real1.Min(m[values, i], next).Value;
        }

        return position.Between(m[values, wanted], next);
    }
}
