namespace GpuRoc.Kernels;

/// <summary>What is stored about each series' fitted model.</summary>
internal enum FitField
{
    Power,
    LogCentre,
    Location,

    /// <summary>0 if the cases cannot be fitted.</summary>
    Scale,
    Count,
}

/// <summary>Sun's models for the cases, with every score standardised so that the fit to the sample is the standard law.</summary>
/// <param name="Model">The model.</param>
/// <param name="Transformed">Whether scores go through a Box-Cox transform.</param>
/// <param name="Sign">−1 if scores were negated because low ones mean disease; the transform needs them as they were.</param>
/// <param name="Fits">The <see cref="FitField"/>s of each series.</param>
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

    public double Fit<TMemory>(TMemory m, int series, FitField field) where TMemory : struct, IMemory => m[Fits[series], (int)field];

    public double Transform<TMemory>(TMemory m, int series, double score) where TMemory : struct, IMemory => Transformed
        ? Sign * BoxCox(Scalar.Log(Sign * score) - Fit(m, series, FitField.LogCentre), Fit(m, series, FitField.Power))
        : score;

    public double Standardise<TMemory>(TMemory m, int series, double score) where TMemory : struct, IMemory
    {
        double scale = Fit(m, series, FitField.Scale);
        return scale > 0 ? Scalar.Clamp((Transform(m, series, score) - Fit(m, series, FitField.Location)) / scale, -1e100, 1e100) : 0;
    }

    /// <summary>The chance that a case exceeds a standardised score.</summary>
    [MethodImpl(AggressiveInlining)]
    public TReal Survival<TReal>(TReal u) where TReal : struct, IRealLanes<TReal> =>
        Model == CaseModel.Normal ? Functions<TReal>.NormalTail(u) : Functions<TReal>.Exp(0 - u);
}

/// <summary>Fits the model to each series by maximum likelihood.</summary>
internal readonly record struct ModelFitKernel(Samples Samples, CaseModels Models, double Power, Flag FitPower) : IKernel
{
    /// <summary>Powers are tried in hundredths: on a grid, every device finds the same one.</summary>
    private const int LargestHundredths = 300;

    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Samples.Markers;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int series = work.Item;
        Ranked cases = Samples.Cases[series], controls = Samples.Controls[series];
        Column<double> fit = Models.Fits[series], scores = Models.Cases[series];
        double logCentre = 0;
        for (int i = 0; Models.Transformed && i < cases.Count; i++)
        {
            m[scores, i] = Scalar.Log(Models.Sign * cases.Score(m, i));
            logCentre += m[scores, i] / cases.Count;
        }

        m[fit, (int)FitField.LogCentre] = logCentre;
        m[fit, (int)FitField.Power] = FitPower ? BestPower(m, scores, cases.Count, logCentre) : Power;

        // Moments of the distances from the smallest score, over the range, neither cancel nor overflow.
        double least = Models.Transform(m, series, cases.Score(m, 0));
        double range = Models.Transform(m, series, cases.Score(m, cases.Count - 1)) - least, mean = 0;
        Influence spread = default;
        for (int i = 0; range > 0 && i < cases.Count; i++)
        {
            double share = (Models.Transform(m, series, cases.Score(m, i)) - least) / range;
            mean += share / cases.Count;
            spread.Add(share);
        }

        bool normal = Models.Model == CaseModel.Normal;
        double sd = range > 0 ? range * Math.Sqrt(spread.Squares / cases.Count) : 0;
        m[fit, (int)FitField.Location] = normal ? least + (range * mean) : 0;
        m[fit, (int)FitField.Scale] = !Scalar.IsFinite(range) ? 0 : normal ? sd : least + (range * mean);
        Standardise(m, series, cases, scores);
        Standardise(m, series, controls, Models.Controls[series]);
    }

    /// <summary>About the geometric mean, the likelihood is highest where the variance is least, and that is convex.</summary>
    private static double BestPower<TMemory>(TMemory m, Column<double> logs, int count, double logCentre) where TMemory : struct, IMemory
    {
        int low = -LargestHundredths, high = LargestHundredths;
        while (low < high)
        {
            int middle = (low + high) >> 1;
            Influence here = default, next = default;
            for (int i = 0; i < count; i++)
            {
                here.Add(CaseModels.BoxCox(m[logs, i] - logCentre, 0.01 * middle));
                next.Add(CaseModels.BoxCox(m[logs, i] - logCentre, 0.01 * (middle + 1)));
            }

            if (next.Squares < here.Squares)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low / 100.0;
    }

    private void Standardise<TMemory>(TMemory m, int series, Ranked group, Column<double> scores) where TMemory : struct, IMemory
    {
        for (int i = 0; i < group.Count; i++)
        {
            m[scores, i] = Models.Standardise(m, series, group.Score(m, i));
        }
    }
}
