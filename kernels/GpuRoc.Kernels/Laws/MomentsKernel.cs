namespace GpuRoc.Kernels;

/// <summary>Summarises listed replicates.</summary>
internal readonly record struct MomentsKernel(BootstrapLaws Laws, int LawsPerDataSet, Column<double> Estimates) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * LawsPerDataSet;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        var sums = new MomentSums(m[Estimates, work.Item]);
        Column<double> replicates = Laws.Values[work.Item];
        for (int b = 0; b < Laws.Rows; b++)
        {
            sums.Add(m[replicates, b]);
        }

        sums.Write(m, Laws.Moments, work.Item);
    }
}
