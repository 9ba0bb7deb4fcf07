namespace GpuRoc.Kernels;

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
        (Ranked cases, Ranked controls) = Samples.Of(m, series);
        Column<double> fit = Models.Fits[series], scores = Models.Cases[series];
        double logCentre = 0;
        for (int i = 0; Models.Transformed && i < cases.Count; i++)
        {
            m[scores, i] = Scalar.Log(Models.Sign * cases.Score(m, i));
            logCentre += cases.WeightAt(m, i) * m[scores, i] / cases.Size;
        }

        m[fit, (int)FitField.LogCentre] = logCentre;
        m[fit, (int)FitField.Power] = FitPower ? BestPower(m, scores, cases, logCentre) : Power;

        // Moments of the distances from the smallest score, over the range, neither cancel nor overflow.
        double least = Models.Transform(m, series, cases.Score(m, 0));
        double range = Models.Transform(m, series, cases.Score(m, cases.Count - 1)) - least, mean = 0;
        Influence spread = default;
        for (int i = 0; range > 0 && i < cases.Count; i++)
        {
            double share = (Models.Transform(m, series, cases.Score(m, i)) - least) / range;
            mean += cases.WeightAt(m, i) * share / cases.Size;
            spread.Add(share, cases.WeightAt(m, i));
        }

        bool normal = Models.Model == CaseModel.Normal;
        double sd = range > 0 ? range * Math.Sqrt(spread.Squares / cases.Size) : 0;
        m[fit, (int)FitField.Location] = normal ? least + (range * mean) : 0;
        m[fit, (int)FitField.Scale] = !Scalar.IsFinite(range) ? 0 : normal ? sd : least + (range * mean);
        Standardise(m, series, cases, scores);
        Standardise(m, series, controls, Models.Controls[series]);
    }

    /// <summary>About the geometric mean, the likelihood is highest where the variance is least, and that is convex.</summary>
    private static double BestPower<TMemory>(TMemory m, Column<double> logs, Ranked cases, double logCentre)
        where TMemory : struct, IMemory
    {
        int low = -LargestHundredths, high = LargestHundredths;
        while (low < high)
        {
            int middle = (low + high) >> 1;
            Influence here = default, next = default;
            for (int i = 0; i < cases.Count; i++)
            {
                here.Add(CaseModels.BoxCox(m[logs, i] - logCentre, 0.01 * middle), cases.WeightAt(m, i));
                next.Add(CaseModels.BoxCox(m[logs, i] - logCentre, 0.01 * (middle + 1)), cases.WeightAt(m, i));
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
