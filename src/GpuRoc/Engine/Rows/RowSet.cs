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
