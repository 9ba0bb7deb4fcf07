namespace GpuRoc.Kernels;

/// <summary>
/// Sorts each distribution's replicates, so that a quantile is a look-up. Selection takes fewer steps, but on a GPU it has one
/// thread for each distribution, and no two of those take the same path.
/// </summary>
internal readonly record struct OrderKernel(Grid<double> Values, int Rows, int DistributionsPerDataSet) : IKernel, ITeamwork
{
    public Demand Demand => new(true, 0, Rows);

    public int Span => 16 * Rows;

    /// <summary>Sorts a column of the arena by way of the work's scratch.</summary>
    public static void Sort<TMemory>(TMemory m, Work work, Column<double> values, int rows) where TMemory : struct, IMemory
    {
        // Most cards compare keys far faster than reals.
        (Local<long> keys, int present) = (Work.AsLongs(work.LocalReals), work.IsIdle ? 0 : rows);
        m.Sync();
        for (int row = m.Member; row < present; row += m.Members)
        {
            m[keys, row] = Key.Of(m[values, row]);
        }

        Team.Sort<TMemory, Real1>(m, keys, rows);
        for (int row = m.Member; row < present; row += m.Members)
        {
            m[values, row] = Key.Score(m[keys, row]);
        }

        m.Sync();
    }

    public int Items(Launch launch) => launch.DataSets * DistributionsPerDataSet;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory => Sort(m, work, Values[work.Item], Rows);
}
