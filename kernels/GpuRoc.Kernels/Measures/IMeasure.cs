namespace GpuRoc.Kernels;

/// <summary>
/// A statistic of weighted rows: some sums with a term for each distinct score, from the highest down, and a function of those.
/// </summary>
internal interface IMeasure<TSelf> where TSelf : struct, IMeasure<TSelf>
{
    Outline Outline { get; }

    bool ReadsScores { get; }

    /// <summary>The same with steps in place of slopes.</summary>
    TSelf Stepped { get; }

    /// <summary>One of its several outputs, such as a curve's height at another place.</summary>
    TSelf At(double place);

    /// <summary>What influences are taken from: the mean height within some distance of a point, if that is above 0.</summary>
    TSelf Smoothed(double half);

    /// <summary>What all terms share. The totals are known only if the outline asks for them.</summary>
    Sums<T> Prepare<T>(Weights<T> totals) where T : struct, IRealLanes<T>;

    Sums<T> Terms<T>(Sums<T> prepared, Tie<T> tie) where T : struct, IRealLanes<T>;

    Sums<T> Join<T>(Sums<T> sums, Sums<T> terms) where T : struct, IRealLanes<T>;

    T Value<T>(Sums<T> sums, Weights<T> totals) where T : struct, IRealLanes<T>;
}

/// <summary>What the engine must know of a measure.</summary>
/// <param name="Sums">How many of the sums it uses.</param>
/// <param name="NeedsTotals">Whether the classes' total weights must be known before the first term.</param>
/// <param name="Point">Where it reads a curve; −1 if it is not a point.</param>
/// <param name="Held">The class whose share runs along that curve: 0 for cases, 1 for controls, and −1 for none.</param>
/// <param name="Sloped">Whether it differs from its stepped form.</param>
internal readonly record struct Outline(
    int Sums, Flag NeedsTotals, Bounds Range, double Point = -1, int Held = -1, Flag Sloped = default)
{
    public bool IsPoint => Point >= 0;
}

/// <summary>The values that an estimate can take.</summary>
internal readonly record struct Bounds(double Least, double Most)
{
    public static Bounds Proportion => new(0, 1);

    public bool IsProportion => Least == 0 && Most == 1;
}
