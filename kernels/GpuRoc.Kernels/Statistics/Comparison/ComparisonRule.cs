namespace GpuRoc.Kernels;

/// <summary>Simultaneous intervals for contrasts, by MOVER or by the max-t bootstrap.</summary>
/// <param name="Criticals">MOVER's critical values, by family and level.</param>
internal readonly record struct ComparisonRule(
    Mover Mover, int Levels, Grid<double> Criticals, Grid<double> BootstrapCriticals, Grid<double> BootstrapErrors)
    : IIntervalRule
{
    public int Outputs => WithBest ? Mover.Contrasts.Families : Mover.Contrasts.Count;

    public int ScratchRows => Mover.ScratchRows + (WithBest ? Mover.Contrasts.Count + (2 * Outputs) : 0);

    private bool WithBest => Mover.Contrasts.Families > 1;

    public void Write<TMemory>(TMemory m, int dataSet, Slot slot, Column<double> scratch) where TMemory : struct, IMemory
    {
        Contrasts contrasts = Mover.Contrasts;
        var best = new WithTheBest(contrasts.Families, scratch.From(Mover.ScratchRows));
        bool bootstrap = slot.Method == IntervalMethod.Bootstrap;
        for (int family = 0, contrast = 0; family < contrasts.Families; family++)
        {
            double critical = m[(bootstrap ? BootstrapCriticals : Criticals)[dataSet], (family * Levels) + slot.Level];
            for (int marker = 0; !bootstrap && marker < Mover.Covariances.Size; marker++)
            {
                Mover.Prepare(m, dataSet, marker, slot.Method, critical, scratch);
            }

            int status = 0;
            for (int end = contrast + contrasts.FamilySize; contrast < end; contrast++)
            {
                Mover.Span span = Mover.Range(m, dataSet, contrast);
                Interval interval = bootstrap
                    ? Symmetric(span.Estimate, critical, Mover.Scale.Slope * m[BootstrapErrors[dataSet], contrast])
                    : Mover.Combine(m, dataSet, contrast, slot.Method, critical, span.Estimate, scratch);
                status = Math.Max(status, (int)interval.Status);
                if (WithBest)
                {
                    best.Keep(m, family, contrast, interval.Lower, critical, status);
                }
                else
                {
                    slot.Put(m, contrast, span.Estimate, interval, span.Least, span.Most, critical);
                }
            }
        }

        if (WithBest)
        {
            best.Write(m, Mover, dataSet, slot);
        }
    }

    /// <summary>Rates move in steps, so a limit can be exactly 0. Rounding must not then make it significant.</summary>
    private static Interval Symmetric(double estimate, double critical, double error)
    {
        double reach = critical * error, size = Math.Abs(estimate);
        reach = Math.Abs(reach - size) < 1e-13 * size ? size : reach;
        return new(estimate - reach, estimate + reach, error);
    }
}
