namespace GpuRoc.Kernels;

/// <summary>How an interval came about. From <see cref="TooFew"/> on, there is none.</summary>
internal enum Status
{
    Defined,
    ScoreFallback,
    WilsonFallback,

    /// <summary>A ratio of 0 to 0, which has limits but no estimate.</summary>
    NoRatio,
    TooFew,
    NoSpread,
    EstimateOutsideDistribution,
    EqualShares,
    NoDensity,
    NoModel,
    NoVariance,

    /// <summary>There is no estimate either, as where a simulated sample lacks a class.</summary>
    NoValue,
}

/// <summary>Limits, and the standard error behind them. Kernels never use NaN, which devices compare differently.</summary>
internal readonly record struct Interval(double Lower, double Upper, double StandardError, Status Status = Status.Defined)
{
    /// <summary>Stands for a standard error or a critical value that the method does not have.</summary>
    public const double None = -1;

    public static Interval Undefined(Status why) => new(0, 0, None, why);

    public static Interval Around(double centre, double z, double standardError) =>
        new(centre - (z * standardError), centre + (z * standardError), standardError);

    public Interval Because(Status status) => new(Lower, Upper, StandardError, status);

    /// <summary>The interval stretched, if need be, to hold an estimate that it is not centred on.</summary>
    public Interval Holding(double estimate) => new(Math.Min(Lower, estimate), Math.Max(Upper, estimate), StandardError, Status);

    public Interval Holding(Interval other) =>
        new(Math.Min(Lower, other.Lower), Math.Max(Upper, other.Upper), StandardError, Status);

    public Interval WithError(double standardError) => new(Lower, Upper, standardError, Status);
}
