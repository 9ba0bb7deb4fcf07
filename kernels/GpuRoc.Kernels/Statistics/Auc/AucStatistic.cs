namespace GpuRoc.Kernels;

/// <summary>The AUC of a resample in the general bootstrap.</summary>
internal readonly record struct AucStatistic(int Outputs) : IStatistic
{
    public int ScratchRows => 1;

    public bool CanBeCompared => true;

    public void Evaluate<TMemory, TInt, TReal>(TMemory m, Resample resample, Local<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        PairCount<TMemory, TInt>.Store(
            m, resample.Sample.Cases, resample.Cases.Totals, resample.Controls.Totals, new(0, resample.Cases.Places), 0,
            int.MaxValue, scratch);
        for (int lane = 0; m.Member == 0 && lane < TInt.Count; lane++)
        {
            m[output.Lane(lane), 0] = m[Work.AsLongs(scratch).Lane(lane), 0]
                / (2.0 * resample.Cases.Lane(lane).Total(m) * resample.Controls.Lane(lane).Total(m));
        }
    }
}
