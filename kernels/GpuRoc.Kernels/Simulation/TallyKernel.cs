namespace GpuRoc.Kernels;

/// <summary>Holds the intervals of a piece, or of the launch's part of it, against the truth, for one result row.</summary>
/// <param name="Scrutiny">The intervals, and the rule by which they warn.</param>
/// <param name="Rows">Result rows: slots times families.</param>
/// <param name="FamilySize">Neighbouring intervals that must all cover for a run to count.</param>
/// <param name="PointwiseMethod">The place of the method whose intervals need not cover together; −1 for none.</param>
/// <param name="Truths">The true value of each output, for each set of AUCs.</param>
/// <param name="Aim">What counts as success.</param>
/// <param name="Goal">The value that it is measured against.</param>
/// <param name="Tallies">Receives the tallies, by piece, row and share.</param>
/// <param name="Shares">The threads that take a piece's runs in turn.</param>
internal readonly record struct TallyKernel(
    Scrutiny Scrutiny, int Rows, int FamilySize, int PointwiseMethod, Grid<double> Truths, RunPieces Pieces, Aim Aim,
    double Goal, Column<long> Tallies, int Shares) : IKernel
{
    public const double LengthUnit = 1.0 / (1L << 32);

    /// <summary>Keeps the sums within 64 bits. Only unclipped or unbounded intervals can be longer.</summary>
    public const double LongestLength = 100;

    public const int RowWords = (int)Tally.Count + (int)WarningTally.Count + (int)ErrorTally.Count;

    public const double CoarseUnit = 1.0 / (1 << 20), FineUnit = 1.0 / (1L << 50);

    /// <summary>Keeps the sum of an error's fourth powers within 64 bits.</summary>
    private const double LargestError = 128;

    /// <summary>A limit this close to the truth is on it, as happens with discrete scores.</summary>
    private const double Touching = 1e-11;

    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) =>
        Shares * Rows * (Pieces.Holding(launch.FirstRun + launch.DataSets - 1) + 1 - Pieces.Holding(launch.FirstRun));

    public int PieceWords => Rows * RowWords;

    public static double UnitOf(double truth) => Math.Max(Math.Abs(truth), 1);

    /// <summary>Adds a number to two words, in coarse units and in fine ones of those, so that any order gives one sum.</summary>
    public static void Exactly<TMemory>(TMemory m, Column<long> words, ErrorTally sum, double value)
        where TMemory : struct, IMemory
    {
        long coarse = (long)(value / CoarseUnit);
        m[words, (int)sum] += coarse;
        m[words, (int)sum + 1] += (long)(((value / CoarseUnit) - coarse) / FineUnit);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int share = work.Item % Shares, place = work.Item / Shares / Rows, row = work.Item / Shares % Rows;
        int piece = Pieces.Holding(work.Launch.FirstRun) + place;
        int families = Scrutiny.Table.Outputs / FamilySize, slot = row / families, counterpart = Scrutiny.Counterpart(m, slot);
        Column<double> truths = Truths[piece / Pieces.PerSet];
        Column<long> words = new Column<long>(Tallies.Start + share, Shares).From(place * PieceWords);
        Column<long> tally = words.From(row * (int)Tally.Count);
        Column<long> warnings = words.From((Rows * (int)Tally.Count) + (row * (int)WarningTally.Count));
        Column<long> errors = words.From((Rows * ((int)Tally.Count + (int)WarningTally.Count)) + (row * (int)ErrorTally.Count));
        for (int field = 0; field < (int)ErrorTally.Count; field++)
        {
            m[errors, field] = 0;
            m[tally, field % (int)Tally.Count] = 0;
            m[warnings, field % (int)WarningTally.Count] = 0;
        }

        // Limits that claim to hold at one point at a time are tried at each point in turn.
        bool inTurn = slot / Scrutiny.Levels == PointwiseMethod;
        int end = Math.Min(Pieces.FirstRun(piece + 1), work.Launch.FirstRun + work.Launch.DataSets);
        for (int run = Math.Max(Pieces.FirstRun(piece), work.Launch.FirstRun) + share; run < end; run += Shares)
        {
            int dataSet = run - work.Launch.FirstRun, first = inTurn ? run % FamilySize : row % families * FamilySize;
            Verdict verdict = Judge(m, Scrutiny.Table.Of(dataSet, slot), truths, first, inTurn ? 1 : FamilySize);
            Add(m, tally, verdict);
            if (FamilySize == 1 && verdict.Defined > 0)
            {
                AddError(m, errors, Scrutiny.Table.Of(dataSet, slot).From(Slot.Row(first, 0)), m[truths, first]);
            }
            if (counterpart >= 0)
            {
                bool warned = false, covered = true, doubted = false;
                for (int output = first; output < first + FamilySize; output++)
                {
                    doubted = output > first && Scrutiny.IsJoint(m, slot) ? doubted : Scrutiny.Doubts(m, dataSet, slot, output);
                    warned |= doubted;
                    covered &= Judge(m, Scrutiny.Table.Of(dataSet, doubted ? counterpart : slot), truths, output, 1).Covered > 0;
                }

                m[warnings, (int)WarningTally.Checked]++;
                m[warnings, (int)WarningTally.Warned] += warned ? 1 : 0;
                m[warnings, (int)WarningTally.Covered] += covered ? 1 : 0;
            }
        }
    }

    private Verdict Judge<TMemory>(TMemory m, Column<double> intervals, Column<double> truths, int first, int count)
        where TMemory : struct, IMemory
    {
        int high = 0, low = 0, reached = 0;
        double length = 0;
        for (int output = first; output < first + count; output++)
        {
            if (m[intervals, Slot.Row(output, Field.Status)] >= (int)Status.TooFew)
            {
                return new(0, 0, 0, 0, 0);
            }

            double lower = m[intervals, Slot.Row(output, Field.Lower)], upper = m[intervals, Slot.Row(output, Field.Upper)];
            high |= lower > m[truths, output] + Touching ? 1 : 0;
            low |= upper < m[truths, output] - Touching ? 1 : 0;
            reached |= lower > Goal + Touching || (Aim == Aim.Exclude && upper <= Goal && lower < Goal - Touching) ? 1 : 0;
            length += upper > lower ? Math.Min(upper - lower, LongestLength) : 0;
        }

        length /= count;
        return new(1, high, low, Aim != Aim.Narrow ? reached : length <= Goal + Touching ? 1 : 0, length);
    }

    private static void AddError<TMemory>(TMemory m, Column<long> errors, Column<double> interval, double truth)
        where TMemory : struct, IMemory
    {
        double estimate = m[interval, (int)Field.Estimate];
        if (!Scalar.IsFinite(estimate) || !Scalar.IsFinite(truth) || Math.Abs(estimate - truth) > LargestError * UnitOf(truth))
        {
            return;
        }

        double error = (estimate - truth) / UnitOf(truth), square = error * error;
        double model = m[interval, (int)Field.StandardError] / UnitOf(truth), variance = model * model;
        m[errors, (int)ErrorTally.Runs]++;
        Exactly(m, errors, ErrorTally.Error, error);
        Exactly(m, errors, ErrorTally.Square, square);
        Exactly(m, errors, ErrorTally.Fourth, square * square);
        if (model >= 0 && model <= LargestError)
        {
            m[errors, (int)ErrorTally.Modelled]++;
            Exactly(m, errors, ErrorTally.Variance, variance);
            Exactly(m, errors, ErrorTally.SquaredVariance, variance * variance);
        }
    }

    private static void Add<TMemory>(TMemory m, Column<long> tally, Verdict verdict) where TMemory : struct, IMemory
    {
        m[tally, (int)Tally.Defined] += verdict.Defined;
        m[tally, (int)Tally.Covered] += verdict.Covered;
        m[tally, (int)Tally.LowerError] += verdict.High;
        m[tally, (int)Tally.UpperError] += verdict.Low;
        m[tally, (int)Tally.Reached] += verdict.Reached;
        m[tally, (int)Tally.Length] += (long)((verdict.Length / LengthUnit) + 0.5);
        m[tally, (int)Tally.SquaredLength] += (long)((verdict.Length * verdict.Length / LengthUnit) + 0.5);
    }

    /// <summary>How one run's intervals fared, in ones and zeros.</summary>
    private readonly record struct Verdict(int Defined, int High, int Low, int Reached, double Length)
    {
        public int Covered => Defined - (High | Low);
    }
}
