namespace GpuRoc.Kernels;

/// <summary>Finds the calibrated limits of each series. It draws nothing.</summary>
internal readonly record struct CalibratedKernel<TCalibrated>(Samples Samples, TCalibrated Limits, LimitCurves Curves) : IKernel
    where TCalibrated : struct, ICalibrated
{
    public Demand Demand => new(true, 0, Limits.ScratchRows + (Dependence.RowsEach * Samples.Clusters));

    public int Items(Launch launch) => launch.DataSets * Samples.Markers;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int series = work.Item;
        Curves[series].Empty(m);
        var dependence = new Dependence(
            Samples.Clusters, new(Samples.Cases.Subjects[series], Samples.Cases.Clusters[series]),
            new(Samples.Controls.Subjects[series], Samples.Controls.Clusters[series]), work.Reals.From(Limits.ScratchRows));
        Limits.Widen(m, series, Samples.Of(m, series), dependence, Curves[series], work.Reals);
    }
}
