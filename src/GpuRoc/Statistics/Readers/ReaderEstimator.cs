namespace GpuRoc;

/// <summary>The analysis of variance over a batch's readers and modalities.</summary>
internal sealed class ReaderEstimator(RowBatch batch, ReaderStudy study) : RowEstimator(batch)
{
    private readonly string[] modalities = [.. batch.Averages.Select(average => average.Name).Distinct()];
    private readonly HashSet<string> algorithms =
        [.. batch.Averages.Where(average => average.Series[0].Within is not null).Select(average => average.Name)];
    private readonly Dictionary<IntervalMethod, ReaderSpread> pooledSpreads = [];
    private ContrastSet pairs = null!;
    private Func<double, double> errorRate = null!;
    private ReaderRule rule;
    private Column<double> spare;

    public override IntervalTable AddIntervals(BootstrapDistributions distributions)
    {
        (Layout layout, Settings settings) = (Batch.Layout, Batch.Settings);
        pairs = ContrastSet.Of(study.Pairs, modalities, settings.Side);

        // Tukey's and Dunnett's laws are for equal variances, which an algorithm does not share with readers.
        bool pooled = algorithms.Count == 0;
        errorRate = (pooled && pairs.Rows.Count > 1 ? FixedCriticals.ErrorRate(study.Pairs, pairs, 0) : null)
            ?? FixedCriticals.ErrorRate(study.Pairs with { Critical = CriticalRule.Bonferroni }, pairs, 0)!;
        double[] criticals =
            Array.ConvertAll(settings.Levels, level => pairs.Rows.Count > 0 ? FixedCriticals.Critical(errorRate, level) : 0);
        var anova = new ReaderAnova(
            Batch.Estimates, AddCovariances(distributions), modalities.Length, Batch.Averages.Count / modalities.Length,
            study.Fixed, Batch.Design.Clustered ? Batch.Sorted.Freedoms : layout.Repeated(0.0));
        Influences steady = Batch.Influences.OfPoint ? Batch.AddInfluences(smooths: true) : Batch.Influences;
        bool erratic = steady.OfPoint && study.Covariance == ReaderCovariance.Jackknife;
        rule = new(
            anova, erratic ? Batch.AddCovariances(steady) : anova.Covariances, steady.Evidences, pairs.In(layout),
            layout.Constant<double>(criticals), Batch.Plan.Scale, pooled);
        spare = layout.Column<double>(rule.ScratchRows);
        return Batch.AddIntervals(rule);
    }

    protected override RocInterval Explain(RocInterval row, DataSetResult result, int output)
    {
        HostMemory m = result.Memory;
        row = output < modalities.Length ? row with { Marker = modalities[output] }
            : row with { Marker = null, Contrast = pairs.Names[output - modalities.Length] };
        ReaderSpread spread = rule.SharesSpread(output) && pooledSpreads.TryGetValue(row.Method, out ReaderSpread known) ? known
            : rule.SpreadOf(m, 0, output, row.Method);
        if (rule.SharesSpread(output))
        {
            pooledSpreads[row.Method] = spread;
        }

        row = row with { DegreesOfFreedom = spread.Freedom > 0 ? spread.Freedom : null };
        if (row.Marker is { } name && algorithms.Contains(name) && Rows.Sizes[0].Sum(size => size.Subjects) < Rows.Subjects)
        {
            row = row.Noting("This is the mean over the readers of its value on each one's subjects, not its value on all.");
        }

        if (row is not { Contrast: not null, Lower: { } lower })
        {
            return row;
        }

        double estimate = rule.Estimate(m, 0, output), distance = estimate + (study.Margin / rule.Scale.Slope ?? 0);
        double Arm(Interval limits) => distance > 0 ? estimate - limits.Lower : limits.Upper - estimate;
        double Gap(double z) => Arm(rule.Of(m, 0, output, row.Method, spread, z, spare)) - Math.Abs(distance);
        double crossing = Math.Abs(distance) < 1e-13 ? 0 : Math.Sign(distance) * Inversion.FirstCrossing(Gap);
        double extremity =
            study.Margin is not null && pairs.Side == Side.Two ? Math.Max(crossing, 0) : rule.Contrasts.Extremity(crossing);
        return row with
        {
            AdjustedP = Math.Clamp(errorRate(extremity), 0, 1),
            NonInferior = study.Margin is { } margin ? lower > -margin : null,
        };
    }

    public override void Conclude(DataSetResult result)
    {
        HostMemory m = result.Memory;
        result.Tables.AddRange(Batch.Averages.Select((average, i) => new ReaderEstimate
        {
            Modality = average.Name,
            Reader = (average.Series[0].Within ?? average.Series[0].Markers[0]).Part!,
            Group = result.Data.Group,
            Estimate = rule.Scale.Apply(m[Batch.Estimates, i]),
            StandardError = rule.Scale.Slope * rule.Anova.Covariances.StandardError(m, 0, i),
        }));
        if (modalities.Length > 1)
        {
            ReaderSpread all = rule.Anova.Of(m, 0, 0, 1, modalities.Length);
            var test = new OmnibusTest { Quantity = study.Traits.QuantityOf(0), Group = result.Data.Group };
            result.Tables.Add(algorithms.Count > 1
                ? test with { Note = "The readers add no variation between two algorithms, so see the differences instead." }
                : Batch.Request.LimitsOf(m, 0).TooFew || all.Variance < Moments.NoVariance
                ? test with { Note = "The differences show no variation, so the test is undefined." }
                : test.ByF(all.Between / all.Variance, modalities.Length - 1, all.Freedom));
        }
    }

    private Covariances AddCovariances(BootstrapDistributions distributions)
    {
        if (study.Covariance is ReaderCovariance.Jackknife or ReaderCovariance.DeLong)
        {
            return Batch.AddCovariances();
        }

        Covariances covariances = Batch.Layout.Covariances(Batch.DataSets, Batch.Averages.Count);
        Batch.Finishing.Add(study.Covariance == ReaderCovariance.Unbiased
            ? Step.Of(new UnbiasedKernel(Batch.Influences, Batch.Estimates, covariances))
            : Step.Of(new CovarianceKernel(distributions, Batch.Outputs, true, covariances)));
        return covariances;
    }
}
