namespace GpuRoc.Kernels;

/// <summary>Fetches the scores of the cases and controls that were drawn from a cohort.</summary>
/// <param name="Rows">Each subject's row of the cohort.</param>
/// <param name="Sharing">How many neighbouring series share those.</param>
/// <param name="Cohort">Each row's scores.</param>
/// <param name="Columns">Their number: one for each marker, or one that all groups share.</param>
internal readonly record struct CohortScoresKernel(
    Samples Samples, Unsorted Scores, Flag Mirrored, BySubject Rows, int Sharing, Grid<double> Cohort, int Columns) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => 2 * Stretches.In(Samples) * launch.DataSets * Samples.Markers;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int count = work.Launch.DataSets * Samples.Markers, series = work.Item % count, task = work.Item / count;
        int start = (task >> 1) * Stretches.Length;
        int end = Math.Min(start + Stretches.Length, Samples.Sizes.Places(m, series, task & 1));
        (Column<double> scores, Column<int> rows) = (Scores.Class(task & 1)[series], Rows.Class(task & 1)[series / Sharing]);
        (Column<double> column, double sign) = (Cohort.Across(0, series % Columns), Mirrored ? -1.0 : 1.0);
        for (int subject = start; subject < end; subject++)
        {
            m[scores, subject] = sign * m[column, m[rows, subject]];
        }
    }
}
