using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>The area under part of the ROC curve (Sun 2008).</summary>
/// <param name="From">The start of the range of false-positive rates, from 0.</param>
/// <param name="To">The end of the range, up to 1.</param>
public sealed record PartialAuc(double From, double To) : Statistic
{
    /// <summary>Reads the range as true-positive rates, and integrates specificity over it. Empirical model only.</summary>
    public bool OverTpr { get; init; }

    /// <summary>The model for the cases. The default is none.</summary>
    public CaseModel Model { get; init; }

    /// <summary>The Box-Cox power of the normal model; 0 is the logarithm. The default is no transform.</summary>
    public double? Power { get; init; }

    /// <summary>Fits the power to the cases by maximum likelihood, between −3 and 3 in steps of 0.01.</summary>
    public bool FitPower { get; init; }

    /// <summary>The scale of the estimate and its limits. The default is the raw area.</summary>
    public AreaScale Scale { get; init; }

    /// <summary>The variance for NA and HBELI. The default is the corrected one.</summary>
    public VarianceRule Variance { get; init; }

    internal override IntervalMethod[] KnownMethods => [Hbel2, Hbel1, Hbel3, Hbel4, Bi, Bii, Na, Ml, Percentile, Bca];
}
