namespace GpuRoc.Kernels;

/// <summary>
/// Leaving out one subject gives only a few distinct sensitivities, in order of the subject's score. Bisection finds where
/// they change, so the jackknife costs a few searches.
/// </summary>
internal static class SensitivityJackknife
{
    public static double Acceleration<TMemory>(TMemory m, SensitivityStatistic statistic, Resample original, double specificity)
        where TMemory : struct, IMemory
    {
        Influence cases = default, controls = default;
        for (int index = 0; index < 2; index++)
        {
            Influence influence = Of(m, statistic, original, specificity, index);
            cases = index == 0 ? influence : cases;
            controls = influence;
        }

        return Influence.Acceleration(cases, controls);
    }

    private static Influence Of<TMemory>(
        TMemory m, SensitivityStatistic statistic, Resample original, double specificity, int index)
        where TMemory : struct, IMemory
    {
        Influence influence = default;
        Ranked group = original.Sample.Class(index);
        int count = group.Count;
        for (int first = 0; first < count;)
        {
            double value = statistic.At(m, Without(original, index, first), specificity);
            int end = first + 1;
            for (int limit = count; end < limit;)
            {
                int middle = (end + limit) >> 1;
                if (statistic.At(m, Without(original, index, middle), specificity) == value)
                {
                    end = middle + 1;
                }
                else
                {
                    limit = middle;
                }
            }

            influence.Add((1 - group.Size) * value, group.Between(m, first, end));
            first = end;
        }

        return influence;
    }

    private static Resample Without(Resample original, int index, int place) => original with
    {
        Cases = new(original.Cases.Totals, original.Cases.Places, index == 0 ? place : original.Cases.Places),
        Controls = new(original.Controls.Totals, original.Controls.Places, index == 1 ? place : original.Controls.Places),
    };
}
