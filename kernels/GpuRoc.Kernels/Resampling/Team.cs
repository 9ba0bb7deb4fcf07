namespace GpuRoc.Kernels;

/// <summary>The rows from one up to another.</summary>
internal readonly record struct Stretch(int Start, int End);

/// <summary>How the threads that share a resample divide its cells, and where each leaves its part of a sum.</summary>
/// <param name="Length">The cells in a stretch.</param>
/// <param name="OfCases">The stretches that cover the cases.</param>
/// <param name="OfControls">Those that cover the controls.</param>
/// <param name="Scratch">The rows that all share, and then each stretch's part.</param>
internal readonly record struct Team(
    int Length, int OfCases, int OfControls, int PartRows, Column<double> Scratch, int Member = 0)
{
    public const int SharedRows = 16;

    public int Rows => SharedRows + Math.Max(OfCases * ForCases.PartRows, OfControls * PartRows);

    /// <summary>A stretch of cases leaves at most two numbers.</summary>
    public Team ForCases => new(Length, OfCases, OfControls, Math.Min(PartRows, 2), Scratch, Member);

    /// <summary>Where the member at work leaves its part.</summary>
    public Column<double> Mine => Part(Member);

    /// <summary>Stretches grow with the sample, so that the one thread that adds their parts keeps up.</summary>
    public static int LengthFor(int cells) => cells < 1 << 20 ? Stretches.Length : 4 * Stretches.Length;

    public Team At(Work work) => new(Length, OfCases, OfControls, PartRows, work.Reals, work.Member);

    public Stretch StretchOf(int rows) => new(Math.Min(Member * Length, rows), Math.Min((Member + 1) * Length, rows));

    /// <summary>The same, moved so that it splits no tie.</summary>
    public Stretch TiesOf<TMemory>(TMemory m, Ranked ranked) where TMemory : struct, IMemory
    {
        (int start, int end) = StretchOf(ranked.Count);
        return new(start > 0 ? ranked.TieEnd(m, start - 1) : 0, ranked.TieEnd(m, end - 1));
    }

    public Column<double> Part(int member) => Scratch.From(SharedRows + (member * PartRows));

    /// <summary>The sum of one row of some parts.</summary>
    public double Sum<TMemory>(TMemory m, int parts, int row) where TMemory : struct, IMemory
    {
        double sum = 0;
        for (int member = 0; member < parts; member++)
        {
            sum += m[Part(member), row];
        }

        return sum;
    }

    /// <summary>The same for parts that are one whole number.</summary>
    public long WholeSum<TMemory>(TMemory m, int parts) where TMemory : struct, IMemory
    {
        long sum = 0;
        for (int member = 0; member < parts; member++)
        {
            sum += m[Work.AsLongs(Part(member)), 0];
        }

        return sum;
    }
}
