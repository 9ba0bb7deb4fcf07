using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>The area under the ROC curve, with the variance of DeLong, DeLong and Clarke-Pearson (1988).</summary>
public sealed record Auc : Statistic
{
    internal override IntervalMethod[] KnownMethods => [Arcsinh, Logit, Wald, Score, Percentile, Bca];
}
