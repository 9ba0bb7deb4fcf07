namespace GpuRoc;

/// <summary>A data set as weighted rows, with their design and their series.</summary>
internal abstract class RowSet
{
    public SamplingDesign Design { get; protected init; } = null!;

    public Average[] Averages { get; protected init; } = [];

    /// <summary>The cases and the controls of each series, before any mirroring.</summary>
    public ClassSize[][] Sizes { get; protected init; } = [];

    /// <summary>The subjects who count.</summary>
    public int Subjects => Design.Counts?.Sum() ?? Design.UnitOf.Length;

    /// <summary>Adds the sorted lists to a layout.</summary>
    public abstract RowLists In(Layout layout);

    /// <summary>The first series' distinct scores, the most suspect first. They outlast the arena.</summary>
    public abstract IEnumerable<Cut> Cuts(HostMemory m, RowSamples samples);

    /// <summary>Adds a list's length and entries to a layout, and gives the first entry's place.</summary>
    protected static int ListIn(Layout layout, int length, Action<Span<int>> fill) => 1 + layout.Constant<int>(1 + length, rows =>
    {
        rows[1 + RowLists.LengthRow] = length;
        fill(rows[1..]);
    }).Start;

    /// <param name="directory">See <see cref="RowLists"/>. Entries and scores are counted from the arena's start.</param>
    protected RowLists Lists(Layout layout, ReadOnlySpan<int> directory, Column<double> weights) => new(
        Sizes.Length, layout.Constant(directory), new(0, 0, 1), Grid<double>.Shared(weights), new(0, 0, 1),
        Grid<int>.Shared(layout.Holding(Design.UnitOf)));
}

/// <summary>How much there is of one class in a series.</summary>
internal sealed class ClassSize
{
    private double squares;
    private int lastUnit = -1;

    /// <summary>Its places in the list.</summary>
    public int Entries { get; set; }

    public int Subjects { get; private set; }

    public int Units { get; private set; }

    public double Weight { get; private set; }

    /// <summary>Kish's effective sample size.</summary>
    public double Effective => Subjects > 0 ? Weight * Weight / squares : 0;

    /// <summary>Adds a row of like subjects. The rows of one unit come together.</summary>
    public ClassSize Add(double weight, int count, int unit, bool clustered)
    {
        (Entries, Subjects) = (Entries + 1, Subjects + count);
        (Weight, squares) = (Weight + (count * weight), squares + (count * weight * weight));
        (Units, lastUnit) = (Units + (!clustered ? count : unit == lastUnit ? 0 : 1), unit);
        return this;
    }
}
