namespace GpuRoc;

/// <summary>A way to compute an interval. Each statistic lists the ones that it supports.</summary>
public enum IntervalMethod
{
    /// <summary>Zhou and Qin's second interval, centred on the adjusted bootstrap mean.</summary>
    Btii,

    /// <summary>Zhou and Qin's first interval, centred on the adjusted estimate.</summary>
    Bti,

    /// <summary>Quantiles of the bootstrap distribution.</summary>
    Percentile,

    /// <summary>Efron's bias-corrected and accelerated quantiles.</summary>
    Bca,

    /// <summary>A binomial Wald interval that treats the cut-off as known. It under-covers.</summary>
    Naive,

    /// <summary>Linnet's Wald interval, with kernel density estimates at the cut-off.</summary>
    Linnet,

    /// <summary>
    /// GpuRoc's own interval, for every statistic. It holds with few subjects, near an edge, with ties and in clusters.
    /// </summary>
    Calibrated,

    /// <summary>Sun's HBELI: empirical likelihood scaled by the bootstrap variance over the sample's.</summary>
    Hbel1,

    /// <summary>Sun's HBELII: empirical likelihood scaled by the bootstrap variance over the resamples' mean variance.</summary>
    Hbel2,

    /// <summary>Sun's HBELIII: empirical likelihood cut at its bootstrap quantile.</summary>
    Hbel3,

    /// <summary>Sun's HBELIV: empirical likelihood scaled by its bootstrap mean.</summary>
    Hbel4,

    /// <summary>Sun's BI: the estimate plus or minus z bootstrap standard errors.</summary>
    Bi,

    /// <summary>Sun's BII: the bootstrap mean plus or minus z bootstrap standard errors.</summary>
    Bii,

    /// <summary>Sun's normal approximation.</summary>
    Na,

    /// <summary>Maximum likelihood with both groups parametric, and the delta method.</summary>
    Ml,

    /// <summary>Yue's inverse hyperbolic sine interval.</summary>
    Arcsinh,

    /// <summary>A Wald interval on the logit scale.</summary>
    Logit,

    /// <summary>The estimate plus or minus z standard errors.</summary>
    Wald,

    /// <summary>A score-type interval for the AUC, which stays defined at 0 and 1.</summary>
    Score,

    /// <summary>Simultaneous intervals from the bootstrap distribution of the largest standardised contrast (max-t).</summary>
    Bootstrap,

    /// <summary>A band that holds at all of a curve's specificities at once.</summary>
    Band,

    /// <summary>Wilson intervals for the rates at a cut-off, joined by MOVER for their ratios.</summary>
    Wilson,

    /// <summary>A band of calibrated limits, which holds at all of a curve's specificities at once, with ties too.</summary>
    CalibratedBand,

    /// <summary>Obuchowski and Rockette's interval for a reader study, with Hillis' degrees of freedom.</summary>
    Hillis,
}
