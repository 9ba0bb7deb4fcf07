namespace GpuRoc.Kernels;

/// <summary>A number for each subject of the cases, and for each of the controls.</summary>
internal readonly record struct BySubject(Grid<int> Cases, Grid<int> Controls)
{
    /// <summary>The cases for 0 and the controls for 1.</summary>
    public Grid<int> Class(int kind) => kind == 0 ? Cases : Controls;
}

/// <summary>
/// Lists the rows of the clusters that were drawn from a cohort, in the order that an analysis gives them. A cluster that is
/// drawn twice is two.
/// </summary>
/// <param name="Series">The lists for each data set.</param>
/// <param name="Sharing">How many neighbouring lists share their draws, as paired markers do.</param>
/// <param name="Starts">Each cluster's first case and first control.</param>
/// <param name="Spare">
/// A cluster of one case and one control. It fills a sample that lacks a class, so that no kernel need care; −1 if none does.
/// </param>
/// <param name="Rows">Receives each subject's row of the cohort, and −1 in the rest of the room.</param>
/// <param name="Clusters">Receives each subject's cluster.</param>
/// <param name="Freedoms">Receives each list's <see cref="UnitDesign.Freedom"/>.</param>
internal readonly record struct ClusterKernel(
    Grid<int> Drawn, int Count, int Series, int Sharing, Column<int> Starts, int Spare, Flag Mirrored, int CaseRoom,
    int ControlRoom, BySubject Rows, BySubject Clusters, SizeTable Sizes, Column<double> Freedoms) : IKernel
{
    /// <summary>Each cluster's first row and size, in each class.</summary>
    public Demand Demand => new(true, 4 * Count);

    public int Items(Launch launch) => launch.DataSets * Series;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        Column<int> found = work.Ints;
        Totals totals = Find(m, work.Item, found, spare: false);

        // The room is short with a chance of under 1e-24.
        bool lacking = totals.Cases > CaseRoom || totals.Controls > ControlRoom || (Spare >= 0 && totals.Units.Fewest == 0);
        totals = lacking ? Find(m, work.Item, found, spare: true) : totals;
        Sizes.Put(m, work.Item, totals.Cases, totals.Controls, totals.Units, lacking ? 0 : totals.Units.Fewest);
        m[Freedoms, work.Item] = UnitDesign.Freedom(Worth(totals.Cases + totals.Controls, totals.Squares), Count, strata: 1);
        for (int kind = 0; kind < 2; kind++)
        {
            List(m, work.Item, kind, found, totals.Units);
        }
    }

    /// <summary>Kish's (1965) number of clusters of one size.</summary>
    private static double Worth(long subjects, long squares) => (double)(subjects * subjects) / Math.Max(squares, 1);

    [MethodImpl(AggressiveOptimization)]
    private Totals Find<TMemory>(TMemory m, int series, Column<int> found, bool spare) where TMemory : struct, IMemory
    {
        (Column<int> drawn, Column<int> starts, int first) = (Drawn[series / Sharing], Starts.Dense, Mirrored ? 1 : 0);
        (int cases, int controls, int withCases, int withControls, long squares) = (0, 0, 0, 0, 0);
        for (int i = 0, count = Count, fill = Math.Max(Spare, 0), kept = spare && Spare < 0 ? 0 : 1; i < count; i++)
        {
            int row = 2 * (spare ? fill : m[drawn, i]), ill = m[starts, row + first], well = m[starts, row + 1 - first];
            int a = kept * (m[starts, row + first + 1] - ill), b = kept * (m[starts, row + 2 - first] - well);
            (m[found, 4 * i], m[found, (4 * i) + 1], m[found, (4 * i) + 2], m[found, (4 * i) + 3]) = (ill, a, well, b);
            (cases, controls, squares) = (cases + a, controls + b, squares + ((long)(a + b) * (a + b)));
            (withCases, withControls) = (withCases + Math.Min(a, 1), withControls + Math.Min(b, 1));
        }

        return new(cases, controls, new(Count - withControls, Count - withCases, withCases + withControls - Count), squares);
    }

    /// <summary>A class's own clusters come before the mixed ones, so that units rise with its subjects.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void List<TMemory>(TMemory m, int series, int kind, Column<int> found, Units units) where TMemory : struct, IMemory
    {
        (Column<int> rows, Column<int> clusters) = (Rows.Class(kind)[series], Clusters.Class(kind)[series]);
        (int subject, long squares) = (0, 0);
        for (int mixed = 0; mixed < 2; mixed++)
        {
            int unit = mixed > 0 ? units.CasesOnly + units.ControlsOnly : kind * units.CasesOnly;
            for (int i = 0; i < Count; i++)
            {
                int first = m[found, (4 * i) + (2 * kind)], others = Math.Min(m[found, (4 * i) + 3 - (2 * kind)], 1);
                int size = others == mixed ? m[found, (4 * i) + (2 * kind) + 1] : 0;
                for (int row = first; row < first + size; row++, subject++)
                {
                    (m[rows, subject], m[clusters, subject]) = (row, unit);
                }

                (unit, squares) = (unit + Math.Min(size, 1), squares + ((long)size * size));
            }
        }

        m[Sizes.Worths[series], kind] = Worth(subject, squares);
        for (int room = Spare >= 0 ? 0 : kind == 0 ? CaseRoom : ControlRoom; subject < room; subject++)
        {
            m[rows, subject] = -1;
        }
    }

    private readonly record struct Totals(int Cases, int Controls, Units Units, long Squares);
}
