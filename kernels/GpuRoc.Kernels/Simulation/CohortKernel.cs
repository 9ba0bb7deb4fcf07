namespace GpuRoc.Kernels;

/// <summary>The rows of a population that is given as data, class by class.</summary>
/// <param name="Starts">Each class's first row, and then the end.</param>
/// <param name="Scores">Each row's scores.</param>
internal readonly record struct CohortRows(Flag Given, Column<int> Starts, Grid<double> Scores)
{
    /// <summary>One of so many, from 64 random bits: 32 would favour some rows of a million by one part in 4,000.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Pick(int high, int low, int count) =>
        (int)((((uint)high * (long)count) + (((uint)low * (long)count) >> 32)) >> 32);

    [MethodImpl(AggressiveInlining)]
    public int Row<TMemory>(TMemory m, int kind, int high, int low) where TMemory : struct, IMemory =>
        m[Starts, kind] + Pick(high, low, m[Starts, kind + 1] - m[Starts, kind]);

    [MethodImpl(AggressiveInlining)]
    public Column<double> Draw<TMemory>(TMemory m, int kind, int high, int low) where TMemory : struct, IMemory =>
        Scores[Row(m, kind, high, low)];
}

/// <summary>Draws cases and controls from a cohort, with replacement. A thread draws a few, from a stream of their own.</summary>
internal readonly record struct CohortKernel(Samples Samples, Unsorted Scores, Flag Mirrored, CohortRows Cohort, RandomKey Key)
    : IKernel
{
    private const int Block = 32;

    public Demand Demand => Demand.Reals;

    private int CaseBlocks => SamplingKernel.Padded(Samples.Cases.Count) / Block;

    private int Blocks => CaseBlocks + (SamplingKernel.Padded(Samples.Controls.Count) / Block);

    public int Items(Launch launch) => launch.DataSets * Blocks;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item / Blocks, block = work.Item % Blocks, role = block < CaseBlocks ? 0 : 1;
        int first = (block - (role * CaseBlocks)) * Block, kind = Mirrored ? 1 - role : role, markers = Samples.Markers;
        Xoshiro<Int1> bits = new StreamName<Int1>(Key, work.Launch.Run(dataSet), first, Purpose.Subjects, kind).Open(0);
        (Grid<double> scores, CohortRows cohort, double sign) = (Scores.Class(role), Cohort, Mirrored ? -1.0 : 1.0);
        (Column<double> rows, int end) = (scores[dataSet * markers], Math.Min(first + Block, Samples.SizeOf(role)));

        // The rows' numbers wait in the first marker's place, so that the slow reads of a large cohort can overlap.
        for (int subject = first; subject < end; subject++)
        {
            m[rows, subject] = cohort.Row(m, kind, bits.Next().Value, bits.Next().Value);
        }

        for (int marker = markers - 1; marker >= 0; marker--)
        {
            Column<double> drawn = scores[(dataSet * markers) + marker];
            for (int subject = first; subject < end; subject++)
            {
                m[drawn, subject] = sign * m[cohort.Scores[(int)m[rows, subject]], marker];
            }
        }
    }
}
