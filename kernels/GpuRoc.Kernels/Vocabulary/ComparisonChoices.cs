namespace GpuRoc;

/// <summary>The contrasts that a comparison covers at once.</summary>
public enum ContrastFamily
{
    /// <summary>Every earlier marker minus every later one (Tukey).</summary>
    Pairwise,

    /// <summary>Every other marker minus a reference (Dunnett).</summary>
    Reference,

    /// <summary>Every marker minus the best of the others (Hsu).</summary>
    Best,

    /// <summary>Weights given by the caller.</summary>
    Custom,
}

/// <summary>Where the critical value of simultaneous intervals comes from.</summary>
public enum CriticalRule
{
    /// <summary>The multivariate normal distribution with the estimated covariance.</summary>
    Correlated,

    /// <summary>The same distribution for independent markers of equal variance, as in Yue (2011).</summary>
    Independent,

    /// <summary>The error rate split evenly over the contrasts.</summary>
    Bonferroni,

    /// <summary>Valid for every combination of the contrasts at once.</summary>
    Scheffe,
}
