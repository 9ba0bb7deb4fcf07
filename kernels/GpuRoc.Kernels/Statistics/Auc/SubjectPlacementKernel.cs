namespace GpuRoc.Kernels;

/// <summary>
/// Lists doubled placements by subject, so that markers line up. They are centred on the class's median subject, which keeps
/// them whole and keeps their variance from cancelling.
/// </summary>
/// <param name="Placements">For each series, the cases and then the controls.</param>
/// <param name="Weights">Receives the rows' frequency weights in the same order, if they have any.</param>
internal readonly record struct SubjectPlacementKernel(Samples Samples, Grid<int> Placements, Column<int> Weights) : IKernel
{
    public Demand Demand => Demand.Integers;

    public static int Centre<TMemory>(TMemory m, Sample sample, int kind) where TMemory : struct, IMemory
    {
        Ranked group = sample.Class(kind);
        return group.Placement(m, group.PlaceOf(m, group.Size >> 1), sample.Class(1 - kind));
    }

    public int Items(Launch launch) =>
        2 * launch.DataSets * Samples.Markers * Stretches.In(Samples);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int count = work.Launch.DataSets * Samples.Markers, series = work.Item % count, task = work.Item / count;
        Sample sample = Samples.Of(m, series);
        Ranked group = sample.Class(task & 1), other = sample.Class(1 - (task & 1));
        Column<int> subjects = Samples.Class(task & 1).Subjects[series];
        Column<int> placements = Placements[series].From((task & 1) * Samples.Cases.Room);
        int centre = Centre(m, sample, task & 1), start = (task >> 1) * Stretches.Length;
        int end = Math.Min(start + Stretches.Length, group.Count);
        bool linked = Samples.Linked;
        for (int i = start; i < end; i++)
        {
            m[placements, linked ? m[subjects, i] : i] = group.Placement(m, i, other) - centre;
        }

        // Weighted rows are never batched, and every marker has the same.
        for (int i = start; series == 0 && Samples.IsWeighted && i < end; i++)
        {
            m[Weights, ((task & 1) * Samples.Cases.Room) + (linked ? m[subjects, i] : i)] = group.WeightAt(m, i);
        }
    }
}
