namespace GpuRoc.Kernels;

/// <summary>The intervals for one average of weighted rows, and for any of its series.</summary>
/// <param name="Freedom">The design's degrees of freedom for the Wald and logit intervals; 0 for normal ones.</param>
internal readonly record struct RowRule(
    Evidences Evidences, BootstrapDistributions Distributions, Scaling Scale, double Freedom, int Outputs) : IIntervalRule
{
    public int ScratchRows => 0;

    public void Write<TMemory>(TMemory m, int dataSet, Slot slot, Column<double> scratch) where TMemory : struct, IMemory
    {
        for (int output = 0; output < Outputs; output++)
        {
            slot.Put(
                m, output, Scale.Apply(Evidences.Of(dataSet, output).Of(m, Fact.Estimate)),
                Scale.Apply(Of(m, dataSet, output, slot)), Scale.Apply(Evidences.Range.Least), Scale.Apply(Evidences.Range.Most),
                Interval.None);
        }
    }

    public Interval Of<TMemory>(TMemory m, int dataSet, int output, Slot slot) where TMemory : struct, IMemory
    {
        Evidence evidence = Evidences.Of(dataSet, output);
        double estimate = evidence.Of(m, Fact.Estimate), error = evidence.StandardError(m);
        if (evidence.Of(m, Fact.Fewest) < 2)
        {
            return Interval.Undefined(evidence.Of(m, Fact.Fewest) < 1 ? Status.NoValue : Status.TooFew);
        }

        if (slot.Method == IntervalMethod.Calibrated)
        {
            return Evidences.Calibrated(m, dataSet, output, slot.Z);
        }

        if (slot.Method is IntervalMethod.Percentile or IntervalMethod.Bca)
        {
            return PercentileInterval.Of(m, Distributions, (dataSet * Outputs) + output, slot, evidence.Acceleration(m));
        }

        double critical = Student.Critical(m, slot.Z, Freedom);
        return !Evidences.Range.IsProportion ? Interval.Around(estimate, critical, error)
            : Transformed.IsDefined(estimate, error) ? Transformed.Of(slot.Method, estimate, error, critical)
            : Interval.Undefined(Status.NoVariance);
    }
}
