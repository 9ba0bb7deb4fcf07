using MathNet.Numerics.Integration;

namespace GpuRoc;

internal sealed class PartialAucEstimator : Estimator
{
    private readonly PartialAuc area;
    private readonly EstimateKernel<PartialAucStatistic> original;
    private BootstrapLaws laws;

    public PartialAucEstimator(Batch batch, PartialAuc area) : base(batch)
    {
        (Layout layout, Shape shape, this.area) = (batch.Layout, batch.Shape, area);
        CaseModels models = default;
        if (area.Model != CaseModel.Empirical)
        {
            Grid<double> Each(int rows) => layout.Grid<double>(batch.Series, rows);
            models = new(area.Model, area.Transformed, shape.Sign, Each((int)FitField.Count), Each(shape.Cases), Each(shape.Controls));
            batch.Estimating.Add(Step.Of(new ModelFitKernel(batch.Samples, models, area.Power ?? 1, area.FitPower)));
        }

        int outputs = area.Outputs(batch.Settings);
        original = batch.AddEstimates(new PartialAucStatistic(area.Start, area.End, models, outputs, shape.Controls, batch.Estimates));
    }

    public override Scaling Scale => area.Scaling;

    public override ReplicateBuffer AddResampling(int capacity)
    {
        PartialAucStatistic statistic = original.Statistic;
        return Batch.AddBootstrap(statistic.Outputs > PartialAucStatistic.LikelihoodRatio ? statistic : statistic with { KeptControls = 0 }, capacity);
    }

    public override IntervalTable AddIntervals(BootstrapLaws laws)
    {
        this.laws = laws;
        MaximumLikelihood likelihood = default;
        if (Batch.Settings.Uses(IntervalMethod.Ml))
        {
            var rule = new GaussLegendreRule(-1, 1, MaximumLikelihood.Order);
            likelihood = new(Batch.Layout.Constant<double>([.. rule.Abscissas, .. rule.Weights]));
        }

        return Batch.AddIntervals(new PartialAucRule(original, laws, likelihood, area.Variance, Scale));
    }

    public override RocInterval Describe(RocInterval row, Finding finding, int output)
    {
        PartialAucStatistic statistic = original.Statistic;
        if (area.Transformed)
        {
            row = row with { Power = statistic.Models.Fit(finding.Memory, finding.Index, FitField.Power) };
        }

        if (row.Method is IntervalMethod.Hbel3 or IntervalMethod.Hbel4 && row.Lower is not null
            && finding.Memory[laws.Moments.Infinite, (finding.Index * statistic.Outputs) + PartialAucStatistic.LikelihoodRatio] is > 0 and var outside)
        {
            string fate = row.Method == IntervalMethod.Hbel3 ? "count as infinite" : "are left out";
            row = row.Noting(Text.Of($"In {outside} resamples the estimate lies outside the range of the shares; their likelihood ratios {fate}."));
        }

        return row.Estimate > Scale.Apply(Scale.Most) + 1e-12
            ? row.Noting("The estimate exceeds the largest possible area, because the model's window holds whole controls.")
            : row;
    }

    public override void Conclude(Finding finding)
    {
        (HostMemory m, CaseModels models, Shape shape) = (finding.Memory, original.Statistic.Models, Batch.Shape);
        if (area.Model == CaseModel.Empirical || models.Fit(m, finding.Index, FitField.Scale) <= 0)
        {
            return;
        }

        if (AndersonDarling.Rejects(m, models, finding.Index, shape.Cases))
        {
            string model = area.Model == CaseModel.Normal ? "normal" : "exponential";
            finding.Warn(WarningKind.ModelFit, $"has cases that the {model} model fits badly (Anderson-Darling p < 0.01), so the area may be biased.");
        }

        Column<double> window = original.Workings[finding.Index];
        double inside = m[window, Shares.LastPlace] - m[window, Shares.FirstPlace] + 1, expected = shape.Controls * Scale.Most;
        if (inside > (1.05 * expected) + 2)
        {
            finding.Warn(WarningKind.Ties, Text.Of(
                $"has ties that put {inside} controls in a range meant for {expected:0.#}, which inflates a model's area. The empirical area is exact with ties."));
        }
    }
}
