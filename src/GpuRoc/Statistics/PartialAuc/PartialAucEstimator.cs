using MathNet.Numerics.Integration;
using static GpuRoc.IntervalMethod;

namespace GpuRoc;

internal sealed class PartialAucEstimator : CellEstimator
{
    private readonly PartialAuc area;
    private readonly EstimateKernel<PartialAucStatistic> original;
    private BootstrapDistributions distributions;

    public PartialAucEstimator(Batch batch, PartialAuc area) : base(batch)
    {
        (Layout layout, Shape shape, this.area) = (batch.Layout, batch.Shape, area);
        CaseModels models = default;
        if (area.Model != CaseModel.Empirical)
        {
            Grid<double> Each(int rows) => layout.Grid<double>(batch.Series, rows);
            models = new(
                area.Model, area.Transformed, shape.Sign, Each((int)FitField.Count), Each(batch.Samples.Cases.Room),
                Each(batch.Samples.Controls.Room));

            batch.Estimating.Add(Step.Of(new ModelFitKernel(batch.Samples, models, area.Power ?? 1, area.FitPower)));
        }

        int outputs = area.Outputs(batch.Settings);
        original = batch.AddEstimates(
            new PartialAucStatistic(area.Start, area.End, models, outputs, batch.Samples.Controls.Room, batch.Estimates));
    }

    public override Scaling Scale => area.Scaling;

    /// <summary>
    /// The empirical area needs only the corners, but a control that an edge cuts through has a share of its own. That is kept
    /// for every method, so that none's draws depend on which others are asked for.
    /// </summary>
    public override Focus Focus => area.Model == CaseModel.Empirical
        ? new(area.Start, area.End) { SharpEdges = true }
        : new(area.Start, area.End) { Cases = Resolution.AllScores, Controls = Resolution.Scores };

    private CalibratedArea Limits => new(area.Start, area.End);

    public override ReplicateBuffer AddResampling(int capacity)
    {
        PartialAucStatistic statistic = original.Statistic;
        var plan = new CellPlan(Batch, Focus);
        if (statistic is { IsEmpirical: true, Outputs: 1 })
        {
            return Batch.AddBootstrap(new EmpiricalArea(area.Start, area.End), plan, capacity);
        }

        int kept = statistic.Outputs > PartialAucStatistic.LikelihoodRatio ? plan.Cells.Samples.Controls.Room : 0;

        // A simulation's tallies do not see a last digit.
        bool counted = statistic.IsEmpirical && Batch.Real.Count > 0;
        statistic = statistic with { KeptControls = kept, Contents = plan.AddContents(), Counted = counted };
        return Batch.AddBootstrap(statistic, plan, capacity);
    }

    public override IntervalTable AddIntervals(BootstrapDistributions distributions)
    {
        this.distributions = distributions;
        MaximumLikelihood likelihood = default;
        if (Batch.Settings.Uses(Ml))
        {
            var rule = new GaussLegendreRule(-1, 1, MaximumLikelihood.Order);
            likelihood = new(Batch.Layout.Constant<double>([.. rule.Abscissas, .. rule.Weights]));
        }

        LimitCurves calibrated = Batch.AddCalibrated(Limits);
        return Batch.AddIntervals(new PartialAucRule(original, distributions, likelihood, area.Variance, Scale, calibrated));
    }

    public override Grid<double> AddLimitTable() => Batch.AddLimitTable(Limits);

    public override RocInterval Describe(RocInterval row, DataSetResult result, int output)
    {
        PartialAucStatistic statistic = original.Statistic;
        if (area.Transformed)
        {
            row = row with { Power = statistic.Models.Fit(result.Memory, result.Index, FitField.Power) };
        }

        int ratioDistribution = (result.Index * statistic.Outputs) + PartialAucStatistic.LikelihoodRatio;
        if (row.Method is Hbel3 or Hbel4 && row.Lower is not null
            && result.Memory[distributions.Moments.Infinite, ratioDistribution] is > 0 and var outside)
        {
            string fate = row.Method == Hbel3 ? "count as infinite" : "are left out";
            row = row.Noting(Text.Of(
                $"In {outside} resamples the estimate lies outside the range of the shares; their likelihood ratios {fate}."));
        }

        return row.Estimate > Scale.Apply(Scale.Most) + 1e-12
            ? row.Noting("The estimate exceeds the largest possible area, because the model's window holds whole controls.")
            : row;
    }

    public override IEnumerable<Caution> Cautions(HostMemory m, int series)
    {
        (CaseModels models, double expected) = (original.Statistic.Models, Batch.Shape.Controls * Scale.Most);
        if (area.Model == CaseModel.Empirical || models.Fit(m, series, FitField.Scale) <= 0)
        {
            yield break;
        }

        if (AndersonDarling.Rejects(m, models, series, Batch.Samples.Class(m, series, 0)))
        {
            string model = area.Model == CaseModel.Normal ? "normal" : "exponential";
            yield return new(
                WarningKind.ModelFit,
                $"has cases that the {model} model fits badly (Anderson-Darling p < 0.01), so the area may be biased.");
        }

        Column<double> window = original.Workings[series];
        double inside =
            Batch.Samples.Class(m, series, 1).Between(m, (int)m[window, Shares.FirstPlace], (int)m[window, Shares.LastPlace] + 1);
        if (inside > (1.05 * expected) + 2)
        {
            yield return new(
                WarningKind.Ties,
                Text.Of($"has ties that put {inside} controls in a range meant for {expected:0.#}, ")
                + "which inflates a model's area. The empirical area is exact with ties.");
        }
    }
}
