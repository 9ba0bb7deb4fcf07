namespace GpuRoc.Kernels;

/// <summary>The rows of a population that is given as data.</summary>
/// <param name="Scores">Each row's scores.</param>
/// <param name="Kinds">For each of those, 0 for a case, 1 for a control, and −1 if that is unknown.</param>
/// <param name="Blocks">Each row's group, or its block of readers.</param>
internal readonly record struct CohortRows(Grid<double> Scores, Grid<int> Kinds, Column<double> Weights, Column<int> Blocks);

/// <summary>Fetches one weighted row that was drawn from a cohort.</summary>
/// <param name="Drawn">For each block, each place's row of the cohort, or −1.</param>
/// <param name="Columns">Each marker's column of the cohort.</param>
/// <param name="Members">The block of the cohort whose rows it scores. Clusters can bring those of others.</param>
internal readonly record struct CohortRowsKernel(
    UnsortedRows Rows, Grid<int> Drawn, CohortRows Cohort, Column<int> Columns, Column<int> Members) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Rows.Count;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, row = work.Item / work.Launch.DataSets, block = row / Rows.BlockRows;
        int source = m[Drawn[(dataSet * (Rows.Count / Rows.BlockRows)) + block], row % Rows.BlockRows];
        int known = Math.Max(source, 0);
        m[Rows.Weights[dataSet], row] = m[Cohort.Weights, known];
        for (int marker = 0; marker < Rows.Markers; marker++)
        {
            if (m[Rows.BlockOf, marker] == block)
            {
                int column = m[Columns, marker];
                int kind = source >= 0 && m[Cohort.Blocks, known] == m[Members, marker] ? m[Cohort.Kinds[known], column] : -1;
                Rows.Put(m, dataSet, row, marker, kind, m[Cohort.Scores[known], column]);
            }
        }
    }
}
