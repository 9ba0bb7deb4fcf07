namespace GpuRoc;

/// <summary>How a cut-off is chosen.</summary>
public enum ThresholdRule
{
    /// <summary>The largest weighted sum of sensitivity and specificity.</summary>
    Youden,

    /// <summary>The point closest to the top left corner.</summary>
    Closest,

    /// <summary>A cut-off fixed before the data were seen.</summary>
    Given,
}
