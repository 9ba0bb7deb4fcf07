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
        return evidence.Of(m, Fact.Fewest) < 2 ? Interval.Undefined(Status.TooFew)
            : slot.Method == IntervalMethod.Calibrated ? Evidences.Calibrated(m, dataSet, output, slot.Z)
            : slot.Method is IntervalMethod.Percentile or IntervalMethod.Bca
                ? PercentileInterval.Of(m, Distributions, (dataSet * Outputs) + output, slot, evidence.Acceleration(m))
            : !Evidences.Range.IsProportion ? Interval.Around(estimate, Student.Critical(m, slot.Z, Freedom), error)
            : Transformed.IsDefined(estimate, error) ? Transformed.Of(
                slot.Method, estimate, error, Student.Critical(m, slot.Z, Freedom))
            : Interval.Undefined(Status.NoVariance);
    }
}
