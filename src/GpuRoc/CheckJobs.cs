using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace GpuRoc;

/// <summary>Small jobs that between them run every kernel, through each of its main branches.</summary>
internal static class CheckJobs
{
    /// <summary>One of each kernel that a device can be asked to launch.</summary>
    public static IEnumerable<Step> Kernels() =>
        All().SelectMany(check => check.Steps).SelectMany(step => step.Phases).Select(phase => phase.Step)
            .DistinctBy(step => step.Name);

    public static IEnumerable<CheckJob> All(
        int cases = 13, int controls = 17, int runs = 3, int resamples = Launch.MaxLanes, bool interleaved = true)
    {
        CheckJob Of(Statistic statistic, Population population, int? ownResamples = null, bool mergeSort = false)
        {
            bool clustered = population.IsClustered;
            var options = new IntervalOptions { Methods = statistic.Methods(clustered), Resamples = ownResamples ?? resamples };
            options = options.Methods.Any(method => statistic.Bootstraps(method, clustered))
                ? options : options with { Resamples = null };
            var scenario = new Scenario(statistic, population, cases, controls) { Runs = runs, Options = options };
            var job = new SimulationJob(new(scenario), runs, interleaved);
            Step[] large = [job.Steps[0], Step.Of(new SortKernel(job.Samples, job.Scores)),
                Step.Of(new PlacementKernel(job.Samples))];
            return new(job.Layout, mergeSort ? large : job.Steps, job.LaunchOf(0, runs));
        }

        var skewed = new MarkerLaws(Distribution.Gamma(3, 1), Distribution.LogNormal(0.2, 0.6));
        var bounded = new MarkerLaws(Distribution.Beta(3, 2), Distribution.Beta(2, 3));
        Population plain = new(skewed), tied = new(bounded) { Categories = 6 };
        Population several = new(skewed, bounded, MarkerLaws.Binormal(0.999)) { Correlation = 0.4 };
        Population clustered = several with { ClusterSize = 3, ClusterCorrelation = 0.3 };
        var heavy = new MarkerLaws(Distribution.StudentT(2, 1, 3), Distribution.Normal(0, 1)) { ControlLike = 0.2, Floor = 0 };
        Population hidden = new(heavy) { Clusters = 5, ClusterSpread = 0.5, ClusterCorrelation = 0.3 };
        var area = new PartialAuc(0.05, 0.5);
        return
        [
            Of(new Auc(), tied),
            Of(new Auc(), new(MarkerLaws.Binormal(0.999))),
            Of(new Sensitivity(0.8), plain),
            Of(new Sensitivity(0.8) { Cutoff = CutoffRule.Quantile }, tied, IntervalOptions.ExactResamples),
            Of(new Specificity(0.7) { Cutoff = CutoffRule.Interpolate }, tied),
            Of(area, tied),
            Of(area with { Model = CaseModel.Normal, FitPower = true }, plain),
            Of(area with { Model = CaseModel.Exponential }, plain),
            Of(new Comparison(), several),
            Of(new Comparison(), several with { Categories = 9 }, mergeSort: true),
            Of(new Threshold { Rule = ThresholdRule.Closest }, hidden),
            Of(new Comparison { Contrasts = ContrastFamily.Best }, clustered),
            Of(new Comparison { Of = new Sensitivity(0.7), BetweenGroups = true }, several with { Correlation = 0 }),
            Of(new Curve { Specificities = [0.5, 0.7, 0.9] }, plain),
            Of(new Curve { Specificities = [0.3, 0.8] }, hidden),
            Of(new Threshold { Prevalence = 0.2 }, tied),
            Of(new Precision { Rule = PrecisionRule.Integral }, tied),
            Of(new Precision { Recall = 0.6, Prevalence = 0.1, Rule = PrecisionRule.Best }, plain),
            Of(new Multiclass { Average = ClassAverage.HandTill }, several with { ClassShares = [0.2, 0.3, 0.5] }),
            Of(new Multiclass { Average = ClassAverage.Weighted },
                clustered with { ClassShares = [0.1, 0.3, 0.4], Multilabel = true }),
            Of(new Comparison { Of = area.OfRows() }, clustered with { WeightSpread = 0.5, WeightCorrelation = 0.3, Strata = 2 }),
            Of(new Specificity(0.7).OfRows(), hidden with { WeightSpread = 0.5 }),
            Of(new ReaderStudy { Covariance = ReaderCovariance.Unbiased }, several with { Readers = 2, ReaderVariance = 0.1 }),
            Of(new ReaderStudy(), several with { Readers = 3, ReaderBlocks = 2, Algorithms = 1, Correlation = 0.2 }),
            Of(new Comparison { Of = new GivenRate(true, [1, 0.5, 0]) }, several),
            Of(new Threshold { Rule = ThresholdRule.Given, Cutoff = 1, Prevalence = 0.1 }.OfRows(),
                hidden with { WeightSpread = 0.5 }),
            Of(new Curve { Specificities = [0.3, 0.8] }.OfRows(), plain with { WeightSpread = 0.5 }),
            Merged(new Precision { Recall = 0.9 }, 100, 200, weighted: true, tiled: true),
            Merged(new Comparison { Of = new Precision() }, 12, 20, clusters: 5, weighted: true),
            Merged(new Auc().OfRows(), 100, 200, clusters: 290, tiled: true),
            DeviceSort.Check(),
            Merged(new Auc(), 60, 300, tiled: true),
            Merged(new Auc(), 20, 30, tiled: true, floor: -1),
            Merged(new Auc(), 30, 50, clusters: 6),
            Merged(new PartialAuc(0.05, 0.06), 9, 500),
            Merged(new PartialAuc(0, 0.1) { Model = CaseModel.Normal }, 9, 200),
            Merged(new Curve { Specificities = [0.3, 0.5, 0.7, 0.9], Cutoff = CutoffRule.Quantile }, 20, 70),
            Merged(new Threshold(), 40, 90, tiled: true),
            Merged(area, 9, 40, only: IntervalMethod.Percentile),
            Merged(new Threshold(), 12, 20, weighted: true),
            Merged(new Sensitivity(0.999), 12, 20, weighted: true),
            Merged(area with { Model = CaseModel.Normal }, 12, 20, weighted: true),
            Merged(new Comparison(), 12, 20, clusters: 5, weighted: true),
            Merged(new Comparison(), 6, 300),
            Merged(new Comparison { Of = area }, 6, 300, clusters: 40),
        ];
    }

    /// <summary>The bootstrap of an analysis, whose cells are of every kind: single subjects, ties, short runs and long.
    /// </summary>
    private static CheckJob Merged(
        Statistic statistic, int cases, int controls, int clusters = 0, bool weighted = false, bool tiled = false,
        IntervalMethod? only = null, double floor = 0.05)
    {
        // Multiples of an irrational number fall evenly, but in no order.
        int[] rows = [.. Enumerable.Range(0, cases + controls)];
        double[] Scores(double step) => Array.ConvertAll(
            rows, row => Math.Max(row * step % 1, floor) + (row < cases ? 0.02 : row % 9 == 0 ? -1 : 0));
        var data = new RocData(Array.ConvertAll(rows, row => row < cases)).AddMarker("a", Scores(Math.Sqrt(2)));
        data = statistic is Comparison ? data.AddMarker("b", Scores(Math.Sqrt(3))) : data;
        data = clusters > 0 ? data.SetClusters(Array.ConvertAll(rows, row => Text.Of($"{row % clusters}"))) : data;
        data = weighted ? data.SetWeights(Array.ConvertAll(rows, row => 1 + (row % 7 * 100))) : data;
        var options = new IntervalOptions { Methods = only is { } method ? [method] : statistic.Methods(clusters > 0) };
        var settings = new Settings(statistic, options with { Resamples = Launch.MaxLanes }, clusters > 0);
        var session = new Session(new() { Device = "cpu", Threads = 1 }, 1, default);
        var analysis = new Analysis(data, RowGroup.Of(data), settings, session);
        var pipeline = Pipeline.Of(settings, [analysis.Gather(analysis.Groups, [.. data.Markers])], settings.Key());
        var job = new AnalysisJob(pipeline, 1L << 20);
        if (tiled)
        {
            pipeline.TileCells = 6;
            job.Estimator.AddResampling(Launch.MaxLanes);
        }

        return new(
            job.Layout, [.. pipeline.Ranking, .. pipeline.Estimating, .. pipeline.Resampling], job.LaunchOf(0, Launch.MaxLanes),
            host => pipeline.Load(host));
    }
}
