namespace GpuRoc;

internal sealed class SensitivityEstimator : Estimator
{
    private readonly FixedRate rate;
    private readonly SensitivityStatistic statistic;
    private readonly CutoffLaw? cutoffs;
    private readonly CutoffLimits cutoffLimits;
    private BootstrapLaws laws;

    public SensitivityEstimator(Batch batch, FixedRate rate) : base(batch)
    {
        (Layout layout, Shape shape, this.rate) = (batch.Layout, batch.Shape, rate);
        statistic = new(layout.Constant([rate.Target]), 1, rate.Cutoff);
        cutoffLimits = new(shape.Controls, rate.Target);
        batch.AddEstimates(statistic);
        if (batch.Settings.Resamples is null || !rate.HasExactLaw || shape.Linked || shape.Markers > 1)
        {
            return;
        }

        int counts = shape.Cases + 1;
        var law = new CutoffLaw(
            layout.Grid<double>(batch.Series, counts),
            layout.Grid<int>(batch.Series, counts),
            layout.Grid<int>(batch.Series, 2));
        CutoffAtoms atoms = OrderStatisticLaw.In(layout, shape.Controls, rate);
        batch.Estimating.Add(Step.Of(new CutoffLawKernel(batch.Samples, atoms, law)));
        cutoffs = law;
        if (batch.Settings.Exact)
        {
            int rows = batch.Settings.Uses(IntervalMethod.Percentile, IntervalMethod.Bca) ? counts : 0;
            Grid<double> values = layout.Grid<double>(batch.Series, rows);
            laws = new(layout.Moments(batch.Series), rows, values, true, values, layout.Grid<double>(batch.Series, rows));
            batch.Estimating.Add(Step.Of(new ExactBootstrapKernel(shape.Cases, law, batch.Estimates, laws)));
        }
    }

    public override ReplicateBuffer AddResampling(int capacity)
    {
        if (cutoffs is not { } law)
        {
            return Batch.AddBootstrap(statistic, capacity);
        }

        Grid<long> replicates = Batch.Layout.Replicates<long>(Batch.Series, capacity);
        Batch.Resampling.Add(Step.OfLanes(new PositivesKernel(Batch.Shape.Cases, law, Batch.Key, replicates)));
        return new(replicates, Batch.Shape.Cases);
    }

    public override IntervalTable AddIntervals(BootstrapLaws drawn)
    {
        laws = Batch.Settings.Exact ? laws : drawn;
        return Batch.AddIntervals(new SensitivityRule(Batch.Samples, Batch.Units, statistic, Batch.Once, Batch.Estimates, laws));
    }

    public override RocInterval Describe(RocInterval row, Finding finding, int output)
    {
        HostMemory m = finding.Memory;
        Sample sample = Batch.Samples[finding.Index];
        int sign = Batch.Shape.Sign;
        if (!Batch.Settings.Clustered)
        {
            (double low, double high) = cutoffLimits.Of(m, sample.Controls, row.Level);
            row = row with { CutoffLower = sign > 0 ? low : 0 - high, CutoffUpper = sign > 0 ? high : 0 - low };
        }

        if (rate.Cutoff == CutoffRule.Interpolate)
        {
            return row with { Achieved = rate.Target };
        }

        (double cutoff, int negatives) =
            rate.Cutoff == CutoffRule.Quantile ? AtQuantile(m, sample.Controls) : AfterStep(m, sample);
        return row with { Cutoff = sign > 0 ? cutoff : 0 - cutoff, Achieved = (double)negatives / sample.Controls.Count };
    }

    public override IEnumerable<Caution> Cautions(HostMemory m, int series)
    {
        List<Caution> cautions = [];
        Ranked controls = Batch.Samples.Controls[series];
        double achieved = rate.Cutoff == CutoffRule.Quantile ? (double)AtQuantile(m, controls).Negatives / controls.Count : 1;
        if (achieved < rate.Target - (1.0 / controls.Count))
        {
            cautions.Add(new(
                WarningKind.Ties,
                Text.Of($"has ties at the cut-off: the {rate.TargetName} achieved is {achieved:0.000}, not {rate.Target}.")));
        }

        if (CutoffHazards.IsCoarse(m, controls, rate.Target, rate.Cutoff))
        {
            cautions.Add(CutoffHazards.Coarse);
        }

        if (Batch.Settings.Uses(IntervalMethod.Btii, IntervalMethod.Bti) && !Batch.Request.Limits.TooFew
            && CutoffHazards.IsNearAnEdge(Batch.Units, m[laws.Moments.Mean, series], rate.Target))
        {
            cautions.Add(new(
                WarningKind.UnderCoverage,
                Text.Of($"has few subjects on one side of the cut-off at {rate.TargetName} {rate.Target}. ")
                + "BTI and BTII cover too rarely there; the calibrated interval holds better."));
        }

        return cautions;
    }

    private (double Cutoff, int Negatives) AtQuantile(HostMemory m, Ranked controls)
    {
        double cutoff = controls.Quantile(m, rate.Target);
        return (cutoff, controls.CountBelow(m, cutoff));
    }

    /// <summary>The lowest score that is positive: the next one after the highest negative control.</summary>
    private (double Cutoff, int Negatives) AfterStep(HostMemory m, Sample sample)
    {
        int place = QuantilePosition.Reaching(sample.Controls.Count, rate.Target).Rank - 1;
        int negatives = sample.Controls.TieEnd(m, place);
        double Next(Ranked group, int first) => first < group.Count ? group.Score(m, first) : double.PositiveInfinity;
        return (Math.Min(Next(sample.Controls, negatives), Next(sample.Cases, m[sample.Controls.AtOrBelow, place])), negatives);
    }
}
