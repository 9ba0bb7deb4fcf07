namespace GpuRoc.Kernels;

/// <summary>Tabulates what a <see cref="CalibratedContrast"/> needs of each average of weighted rows.</summary>
internal readonly record struct RowTableKernel(Evidences Evidences, int Averages, Grid<double> Tables, Grid<double> Corrections)
    : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Averages;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item / Averages, average = work.Item % Averages;
        Evidence evidence = Evidences.Of(dataSet, average);
        m[Corrections[dataSet], 2 * average] = 1;
        m[Corrections[dataSet], (2 * average) + 1] = evidence.Freedom(m, m[Evidences.MostFreedom, dataSet]);
        for (int node = 0; node < CalibratedContrast.Nodes; node++)
        {
            Interval limits = evidence.Of(m, Fact.Fewest) < 2 ? new(0, 1, 0)
                : Evidences.Calibrated(m, dataSet, average, (node + 1) * CalibratedContrast.NodeStep);
            m[Tables[work.Item], 2 * node] = limits.Lower;
            m[Tables[work.Item], (2 * node) + 1] = limits.Upper;
        }
    }
}
