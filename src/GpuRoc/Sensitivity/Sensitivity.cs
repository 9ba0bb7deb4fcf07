using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>One rate of a test where the other is held at a target.</summary>
public abstract record FixedRate : Statistic
{
    private protected FixedRate(double target) => Target = target;

    /// <summary>The rate that is held fixed, strictly between 0 and 1.</summary>
    public double Target { get; init; }

    /// <summary>How the target becomes a cut-off. The default is Zhou and Qin's quantile.</summary>
    public CutoffRule Cutoff { get; init; }

    internal override IntervalMethod[] KnownMethods => [Btii, Bti, Percentile, Bca, Naive, Linnet, Calibrated];
}

/// <summary>Sensitivity at a fixed specificity (Zhou and Qin 2003).</summary>
public sealed record Sensitivity : FixedRate
{
    /// <summary>Sensitivity where specificity is <paramref name="specificity"/>.</summary>
    public Sensitivity(double specificity) : base(specificity)
    {
    }
}

/// <summary>Specificity at a fixed sensitivity: the mirror image of <see cref="Sensitivity"/>.</summary>
public sealed record Specificity : FixedRate
{
    /// <summary>Specificity where sensitivity is <paramref name="sensitivity"/>.</summary>
    public Specificity(double sensitivity) : base(sensitivity)
    {
    }
}
