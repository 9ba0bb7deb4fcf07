namespace GpuRoc.Kernels;

/// <summary>
/// Lists doubled placements by subject, so that markers line up. They are centred on the class's median subject, which keeps
/// them whole and keeps their variance from cancelling.
/// </summary>
/// <param name="Placements">For each series, the cases and then the controls.</param>
internal readonly record struct SubjectPlacementKernel(Samples Samples, Grid<int> Placements) : IKernel
{
    public Demand Demand => Demand.Integers;

    public static int Centre<TMemory>(TMemory m, Ranked group) where TMemory : struct, IMemory =>
        group.Placement(m, group.Count >> 1);

    public int Items(Launch launch) =>
        2 * launch.DataSets * Samples.Markers * Stretches.In(Samples);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int count = work.Launch.DataSets * Samples.Markers, series = work.Item % count, task = work.Item / count;
        Ranked group = Samples.Class(task & 1)[series];
        Column<int> subjects = Samples.Class(task & 1).Subjects[series];
        Column<int> placements = Placements[series].From((task & 1) * Samples.Cases.Count);
        int centre = Centre(m, group), start = (task >> 1) * Stretches.Length;
        int end = Math.Min(start + Stretches.Length, group.Count);
        bool linked = Samples.Linked;
        for (int i = start; i < end; i++)
        {
            m[placements, linked ? m[subjects, i] : i] = group.Placement(m, i) - centre;
        }
    }
}
