namespace GpuRoc;

/// <summary>The distributions of one marker in cases and in controls.</summary>
public sealed record MarkerLaws(Distribution Cases, Distribution Controls)
{
    /// <summary>
    /// The share of cases that look like controls, and so follow the controls' distribution. A case that does on one marker does
    /// on every marker with as large a share. The default is 0.
    /// </summary>
    public double ControlLike { get; init; }

    /// <summary>A detection limit: lower scores are recorded as this.</summary>
    public double? Floor { get; init; }

    /// <summary>The top of the scale: higher scores are recorded as this.</summary>
    public double? Ceiling { get; init; }

    internal bool IsCensored => Floor is not null || Ceiling is not null;

    internal bool IsPositive => Floor > 0 || (Cases.IsPositive && Controls.IsPositive && !(Ceiling <= 0));

    internal void Validate()
    {
        Require.That(ControlLike is >= 0 and < 1, "control_like", "The share of cases like controls must be from 0 to below 1.");
        Require.That(
            (Floor ?? double.NegativeInfinity) < (Ceiling ?? double.PositiveInfinity), "floor",
            "A floor must lie below the ceiling.");
    }

    /// <summary>Standard normal controls, and normal cases with the mean that gives <paramref name="auc"/>.</summary>
    public static MarkerLaws Binormal(double auc, double caseVariance = 1)
    {
        Require.That(auc is > 0 and < 1, "auc", "An AUC must lie strictly between 0 and 1.");
        Require.That(caseVariance > 0 && double.IsFinite(caseVariance), "case_variance", "The variance must be above 0.");
        double mean = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, auc) * Math.Sqrt(1 + caseVariance);
        return new(Distribution.Normal(mean, Math.Sqrt(caseVariance)), Distribution.Normal(0, 1));
    }
}
