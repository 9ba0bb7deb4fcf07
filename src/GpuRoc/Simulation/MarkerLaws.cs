namespace GpuRoc;

/// <summary>The laws of one marker in cases and in controls.</summary>
public sealed record MarkerLaws(Distribution Cases, Distribution Controls)
{
    /// <summary>Standard normal controls, and normal cases with the mean that gives <paramref name="auc"/>.</summary>
    public static MarkerLaws Binormal(double auc, double caseVariance = 1)
    {
        Require.That(auc is > 0 and < 1, "auc", "An AUC must lie strictly between 0 and 1.");
        Require.That(caseVariance > 0 && double.IsFinite(caseVariance), "case_variance", "The variance must be above 0.");
        double mean = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, auc) * Math.Sqrt(1 + caseVariance);
        return new(Distribution.Normal(mean, Math.Sqrt(caseVariance)), Distribution.Normal(0, 1));
    }
}
