namespace GpuRoc.Kernels;

/// <summary>Finds the calibrated limits of each series. It draws nothing.</summary>
internal readonly record struct CalibratedKernel<TCalibrated>(
    Samples Samples, Units Units, Flag Clustered, TCalibrated Limits, LimitCurves Curves) : IKernel
    where TCalibrated : struct, ICalibrated
{
    public Demand Demand => new(true, 0, Limits.ScratchRows + (Clustered ? Dependence.RowsEach * Units.Count : 0));

    public int Items(Launch launch) => launch.DataSets * Samples.Markers;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int series = work.Item;
        Curves[series].Empty(m);
        var dependence = new Dependence(
            Clustered ? Units.Count : 0, Units.OfSubject, Samples.Cases.Subjects[series], Samples.Controls.Subjects[series],
            work.Reals.From(Limits.ScratchRows));
        Limits.Widen(m, series, Samples[series], dependence, Curves[series], work.Reals);
    }
}
