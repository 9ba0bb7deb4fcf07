using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>The ROC curve: its points, a binormal fit, and limits for sensitivity on a grid of specificities.</summary>
public sealed record Curve : Statistic
{
    /// <summary>Where limits are computed. The default is 0.02, 0.04, …, 0.98.</summary>
    public IReadOnlyList<double> Specificities { get; init; } = [.. Enumerable.Range(1, 49).Select(i => i / 50.0)];

    /// <summary>How each specificity becomes a cut-off. The default is Zhou and Qin's quantile.</summary>
    public CutoffRule Cutoff { get; init; }

    internal override IntervalMethod[] KnownMethods => [Btii, Band];
}
