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
        for (int kind = 0; kind < 2; kind++)
        {
            Influence influence = Of(m, statistic, original, specificity, kind);
            cases = kind == 0 ? influence : cases;
            controls = influence;
        }

        return Influence.Acceleration(cases, controls);
    }

    private static Influence Of<TMemory>(
        TMemory m, SensitivityStatistic statistic, Resample original, double specificity, int kind)
        where TMemory : struct, IMemory
    {
        Influence influence = default;
        Ranked group = original.Sample.Class(kind);
        int count = group.Count;
        for (int first = 0; first < count;)
        {
            double value = statistic.At(m, Without(original, kind, first), specificity);
            int end = first + 1;
            for (int limit = count; end < limit;)
            {
                int middle = (end + limit) >> 1;
                if (statistic.At(m, Without(original, kind, middle), specificity) == value)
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

    private static Resample Without(Resample original, int kind, int place) => original with
    {
        Cases = new(original.Cases.Totals, original.Cases.Places, kind == 0 ? place : original.Cases.Places),
        Controls = new(original.Controls.Totals, original.Controls.Places, kind == 1 ? place : original.Controls.Places),
    };
}
