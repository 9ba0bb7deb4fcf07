namespace GpuRoc.Kernels;

internal enum FitField
{
    Power,
    LogCentre,
    Location,

    /// <summary>0 if the cases cannot be fitted.</summary>
    Scale,
    Count,
}

/// <summary>
/// Sun's models for the cases, with scores standardised so that the fit to the sample is the standard distribution.
/// </summary>
/// <param name="Transformed">Whether scores go through a Box-Cox transform.</param>
/// <param name="Sign">−1 if scores were negated because low ones mean disease; the transform needs them as they were.</param>
/// <param name="Cases">The standardised cases, in sorted order.</param>
/// <param name="Controls">The standardised controls.</param>
internal readonly record struct CaseModels(
    CaseModel Model, Flag Transformed, int Sign, Grid<double> Fits, Grid<double> Cases, Grid<double> Controls)
{
    /// <summary>(vᵃ − 1)/a from log v, by its series where that would cancel.</summary>
    public static double BoxCox(double log, double power)
    {
        double x = Scalar.Clamp(power * log, -300, 300);
        return Math.Abs(x) < 1e-3 ? log * (1 + (x * (0.5 + (x * ((1 / 6.0) + (x * (1 / 24.0))))))) : (Scalar.Exp(x) - 1) / power;
    }

    public double Fit<TMemory>(TMemory m, int series, FitField field) where TMemory : struct, IMemory =>
        m[Fits[series], (int)field];

    public double Transform<TMemory>(TMemory m, int series, double score) where TMemory : struct, IMemory => Transformed
        ? Sign * BoxCox(Scalar.Log(Sign * score) - Fit(m, series, FitField.LogCentre), Fit(m, series, FitField.Power))
        : score;

    public double Standardise<TMemory>(TMemory m, int series, double score) where TMemory : struct, IMemory
    {
        double scale = Fit(m, series, FitField.Scale);
        return scale > 0
            ? Scalar.Clamp((Transform(m, series, score) - Fit(m, series, FitField.Location)) / scale, -1e100, 1e100)
            : 0;
    }

    /// <summary>The chance that a case exceeds a standardised score.</summary>
    [MethodImpl(AggressiveInlining)]
    public TReal Survival<TReal>(TReal u) where TReal : struct, IRealLanes<TReal> =>
        Model == CaseModel.Normal ? Functions<TReal>.NormalShare(u) : Functions<TReal>.Exp(0 - u);
}
