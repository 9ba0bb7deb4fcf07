namespace GpuRoc;

/// <summary>How a target specificity (or sensitivity) becomes a point of the empirical ROC curve.</summary>
public enum CutoffRule
{
    /// <summary>Zhou and Qin's rule: scores at or above the type 7 quantile of the controls are positive.</summary>
    Quantile,

    /// <summary>The best point of the curve that reaches the target.</summary>
    Step,

    /// <summary>Linear interpolation between points of the curve, as in pROC.</summary>
    Interpolate,
}
