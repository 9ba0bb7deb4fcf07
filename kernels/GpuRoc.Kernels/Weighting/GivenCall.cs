namespace GpuRoc.Kernels;

/// <summary>
/// A test's call at a given cut-off, as a score. One class's lie above or below 0, and the other's are all 0. The ROC curve is
/// then flat at that class's rate, and can be compared like any other.
/// </summary>
internal static class GivenCall
{
    /// <param name="counted">Whether the subject is of the class whose rate is wanted.</param>
    public static double Of(double score, double cutoff, bool counted) => !counted ? 0.0 : score >= cutoff ? 1.0 : -1.0;
}
