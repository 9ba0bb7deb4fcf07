namespace GpuRoc;

/// <summary>What to estimate. The same value drives an analysis, a simulation and a plan.</summary>
public abstract record Statistic
{
    private protected Statistic()
    {
    }

    /// <summary>The methods that this statistic supports with its present settings, the default first.</summary>
    /// <param name="clustered">Whether the rows are clustered, which rules out methods that assume independence.</param>
    public IReadOnlyList<IntervalMethod> Methods(bool clustered = false) =>
        [.. KnownMethods.Where(method => Objection(method, clustered) is null)];

    internal abstract IntervalMethod[] KnownMethods { get; }

    /// <summary>Why a known method cannot be used here, or null if it can.</summary>
    internal virtual string? Objection(IntervalMethod method, bool clustered) =>
        clustered && method is IntervalMethod.Bca or IntervalMethod.Naive or IntervalMethod.Linnet or IntervalMethod.Na
            or IntervalMethod.Ml or IntervalMethod.Score
            ? "it assumes independent rows, and these are clustered"
            : null;
}
