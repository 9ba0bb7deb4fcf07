namespace GpuRoc.Kernels;

/// <summary>Holds the intervals of a piece against the truth, for one result row.</summary>
/// <param name="Table">The intervals.</param>
/// <param name="Rows">Result rows: cells times families.</param>
/// <param name="FamilySize">Neighbouring intervals that must all cover for a run to count.</param>
/// <param name="Truths">The true value of each output, for each set of AUCs.</param>
/// <param name="Aim">What counts as success.</param>
/// <param name="Goal">The value that it is measured against.</param>
/// <param name="Tallies">Receives the tallies, by piece and row.</param>
internal readonly record struct TallyKernel(
    IntervalTable Table, int Rows, int FamilySize, Grid<double> Truths, RunPieces Pieces, Aim Aim, double Goal,
    Column<long> Tallies) : IKernel
{
    public const double LengthUnit = 1.0 / (1L << 32);

    /// <summary>Keeps the sums within 64 bits. Only unclipped or unbounded intervals can be longer.</summary>
    public const double LongestLength = 100;

    /// <summary>A limit this close to the truth is on it, as happens with discrete scores.</summary>
    private const double Touching = 1e-11;

    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) =>
        Rows * (Pieces.Holding(launch.FirstRun + launch.DataSets - 1) + 1 - Pieces.Holding(launch.FirstRun));

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int piece = Pieces.Holding(work.Launch.FirstRun) + (work.Item / Rows), row = work.Item % Rows;
        int families = Table.Outputs / FamilySize, first = row % families * FamilySize;
        Column<double> truths = Truths[piece / Pieces.PerSet];
        Column<long> tally = Tallies.From(work.Item * (int)Tally.Count);
        for (int field = 0; field < (int)Tally.Count; field++)
        {
            m[tally, field] = 0;
        }

        for (int run = Pieces.FirstRun(piece), end = Pieces.FirstRun(piece + 1); run < end; run++)
        {
            Add(m, tally, Table.Of(run - work.Launch.FirstRun, row / families), truths, first);
        }
    }

    private void Add<TMemory>(TMemory m, Column<long> tally, Column<double> intervals, Column<double> truths, int first)
        where TMemory : struct, IMemory
    {
        int high = 0, low = 0, reached = 0;
        double length = 0;
        for (int output = first; output < first + FamilySize; output++)
        {
            if (m[intervals, Cell.Row(output, Field.Status)] >= (int)Status.TooFew)
            {
                return;
            }

            double lower = m[intervals, Cell.Row(output, Field.Lower)], upper = m[intervals, Cell.Row(output, Field.Upper)];
            high |= lower > m[truths, output] + Touching ? 1 : 0;
            low |= upper < m[truths, output] - Touching ? 1 : 0;
            reached |= lower > Goal + Touching || (Aim == Aim.Exclude && upper <= Goal && lower < Goal - Touching) ? 1 : 0;
            length += upper > lower ? Math.Min(upper - lower, LongestLength) : 0;
        }

        length /= FamilySize;
        m[tally, (int)Tally.Defined]++;
        m[tally, (int)Tally.Covered] += 1 - (high | low);
        m[tally, (int)Tally.LowerError] += high;
        m[tally, (int)Tally.UpperError] += low;
        m[tally, (int)Tally.Reached] += Aim != Aim.Narrow ? reached : length <= Goal + Touching ? 1 : 0;
        m[tally, (int)Tally.Length] += (long)((length / LengthUnit) + 0.5);
        m[tally, (int)Tally.SquaredLength] += (long)((length * length / LengthUnit) + 0.5);
    }
}
