namespace GpuRoc;

/// <summary>The model for the cases' scores in a partial AUC.</summary>
public enum CaseModel
{
    /// <summary>No model: the trapezoid area under the empirical curve.</summary>
    Empirical,

    /// <summary>Normal scores, after an optional power transform (Sun 2008).</summary>
    Normal,

    /// <summary>Exponential scores (Sun 2008).</summary>
    Exponential,
}

/// <summary>The scale on which a partial AUC is reported.</summary>
public enum AreaScale
{
    /// <summary>The area itself, at most the width of the range.</summary>
    Raw,

    /// <summary>The area divided by the width of the range.</summary>
    Normalized,

    /// <summary>McClish's scale: 0.5 for a useless marker and 1 for a perfect one.</summary>
    McClish,
}

/// <summary>Which variance the NA and HBELI intervals use.</summary>
public enum VarianceRule
{
    /// <summary>NA allows for the estimated ends of the range; HBELI divides by n − 1.</summary>
    Corrected,

    /// <summary>As in Sun's tables: NA has no quantile terms and over-covers; HBELI divides by n.</summary>
    Tables,
}
