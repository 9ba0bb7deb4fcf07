namespace GpuRoc;

/// <summary>
/// A statistic as a function of up to four sums over the rows, which come tie by tie from the highest score down. Its code runs
/// in kernels, so it may only compute: it cannot allocate, throw, or read anything but its own fields.
/// </summary>
public interface ISumStatistic
{
    /// <summary>What one tie adds to each sum. A tie that a resample has not drawn has no weight.</summary>
    Sums<T> Terms<T>(Tie<T> tie) where T : struct, IReal<T>;

    /// <summary>The statistic, given the sums and each class's whole weight, which is above 0.</summary>
    T Value<T>(Sums<T> sums, Weights<T> totals) where T : struct, IReal<T>;
}

/// <summary>The rows that share a score.</summary>
/// <param name="Score">That score; negated, if low ones mean disease.</param>
/// <param name="Above">The weights with a higher score.</param>
/// <param name="Within">The weights with this one.</param>
public readonly record struct Tie<T>(double Score, Weights<T> Above, Weights<T> Within) where T : struct, IReal<T>;

/// <summary>Up to four sums, or a term of each.</summary>
public readonly record struct Sums<T>(T First, T Second = default, T Third = default, T Fourth = default)
    where T : struct, IReal<T>
{
    [MethodImpl(AggressiveInlining)]
    internal Sums<T> Negated() => new(0 - First, 0 - Second, 0 - Third, 0 - Fourth);
}

/// <summary>Weights of cases and of controls. They have no fixed scale, so a statistic may use only their ratios.</summary>
public readonly record struct Weights<T>(T Cases, T Controls) where T : struct, IReal<T>
{
    /// <summary>The least weight that is divided by.</summary>
    internal const double Tiny = 1e-100;

    /// <summary>Each class's weights together.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Weights<T> operator +(Weights<T> a, Weights<T> b) => new(a.Cases + b.Cases, a.Controls + b.Controls);

    /// <summary>Some weight of the cases (class 0) or of the controls.</summary>
    internal static Weights<T> Of(int kind, double weight) => new(kind == 0 ? weight : 0, kind == 0 ? 0 : weight);

    internal T Class(int kind) => kind == 0 ? Cases : Controls;
}
