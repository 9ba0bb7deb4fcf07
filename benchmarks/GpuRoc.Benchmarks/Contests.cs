using static GpuRoc.IntervalMethod;

namespace GpuRoc.Benchmarks;

internal static class Contests
{
    /// <summary>Monte Carlo errors by which two answers may differ.</summary>
    private const double Errors = 4.5;

    /// <summary>
    /// The error of a normal distribution's 2.5% quantile, in standard deviations times the root of the sample size.
    /// </summary>
    private const double QuantileError = 2.67;

    public static IReadOnlyList<Contest> All { get; } =
    [
        Bootstrap("AUC bootstrap, 1000+1000, a replicate", new Auc(), () => new(1000), 100_000,
            new("fbroc-auc", 30_000, 50), new("pROC-auc", 2000, 400), new("boot-auc", 2000), new("SciPy-auc", 2000)),
        Bootstrap("AUC bootstrap, 50+50, a replicate", new Auc(), () => new(50), 1_000_000,
            new Peer("fbroc-auc", 300_000, 12)),
        Bootstrap("AUC bootstrap, 50,000+50,000, B = 2000, a replicate", new Auc(), () => new(50_000), 2000,
            new Peer("fbroc-auc", 500, 30)),
        Bootstrap("AUC bootstrap, 1000+999,000, B = 10,000, a replicate", new Auc(), () => Sample.Imbalanced(), 10_000,
            new Peer("fbroc-auc", 100)),
        Bootstrap("sensitivity bootstrap, 1000+1000, a replicate", new Sensitivity(0.9) { Cutoff = CutoffRule.Step },
            () => new(1000), 100_000, new Peer("fbroc-sensitivity", 30_000, 200)),
        Bootstrap("average precision, 100,000 rows, a replicate", new Precision(), () => new(10_000, 90_000, 1, Sample.Strong),
            10_000, new Peer("sklearn-precision", 100, 500)),
        Bootstrap("a user's own statistic, 10,000+90,000, a replicate", BeatsTwo.Statistic,
            () => new(10_000, 90_000, 1, Sample.Strong), 10_000,
            new Peer("SciPy-own", 50, 200)),
new("macro AUC, 10,000 rows of 10 classes, a replicate", 10_000, () => new ClassSample(10_000, 10).ToFile(), Macro,
            new Peer("sklearn-macro", 100, 300)),
        new("HBELI–IV on the DMD data, a replicate", 10_000, () => Sample.DmdPath, Hbel, new Peer("SciPy-hbel", 10_000, 200)),
        new("DeLong comparison, 2 markers, 1,000,000 rows", 1, () => new Sample(500_000, 2).ToFile(), DeLong,
            new Peer("pROC-delong", 1, 25)),
        Simulation("BTII simulation, 50+50, B = 500, a run", new Sensitivity(0.9), 2.1231, [Btii], 500, new("R-btii", 100, 200)),
        Simulation("HBELI–IV simulation, 50+50, B = 150, a run", new PartialAuc(0, 0.4) { Model = CaseModel.Normal }, 1,
            [Hbel2, Hbel1, Hbel3, Hbel4], 150, new("R-hbel", 100, 100)),
        new("reading a CSV of 1,000,000 rows", 1, () => new Sample(500_000, 2).ToFile(), Read, new Peer("R-read", 1, 5)),
    ];

    private static Contest Bootstrap(
        string name, Statistic statistic, Func<Sample> draw, int resamples, params Peer[] peers) => new(
        name,
        resamples,
        () => draw().ToFile(),
        run =>
        {
            Sample sample = draw();
            var options = new IntervalOptions { Methods = [Percentile], Resamples = resamples };

            // A quantile can also land on the next value that the statistic can take.
            double step = statistic is Auc ? 1.0 / sample.Cases / sample.Controls : 1.0 / sample.Cases;
            return () => AnswerOf(Roc.Analyze(sample.ToData(), statistic, options, run), QuantileError, resamples, step);
        },
        peers);

    private static Func<Answer> Hbel(RunOptions run)
    {
        RocData data = Sample.Dmd;
        var area = new PartialAuc(0, 0.4) { Model = CaseModel.Normal, Power = -0.56 };
        var options = new IntervalOptions { Methods = [Hbel2, Hbel1, Hbel3, Hbel4] };

        // The limits are about 1.96 bootstrap deviations out, and a deviation's relative error is 1/√(2B).
        return () => AnswerOf(Roc.Analyze(data, area, options, run), 1.96 / Math.Sqrt(2), 10_000, 0);
    }

    private static Func<Answer> Macro(RunOptions run)
    {
        var sample = new ClassSample(10_000, 10);
        return () =>
            AnswerOf(
                Roc.Analyze(sample.ToData(), new Multiclass(), new() { Methods = [Percentile] }, run), QuantileError, 10_000, 0);
    }

    private static Func<Answer> DeLong(RunOptions run)
    {
        var sample = new Sample(500_000, 2);
        return () => AnswerOf(Roc.Analyze(sample.ToData(), new Comparison(), new() { Methods = [Wald] }, run), 0, 1, 0);
    }

    private static Func<Answer> Read(RunOptions run)
    {
        string path = new Sample(500_000, 2).ToFile();
        return () =>
        {
            RocData data = Sample.Read(new(path) { Label = "label" });
            return new([data.IsCase.Length, .. data.Markers.Select(marker => marker.Scores.Average())], _ => [0, 1e-10, 1e-10]);
        };
    }

    private static Contest Simulation(
        string name, Statistic statistic, double shift, IntervalMethod[] methods, int resamples, Peer peer)
    {
        const int Runs = 20_000;
        var population = new Population(new MarkerLaws(Distribution.Normal(shift, 1), Distribution.Normal(0, 1)));
        var options = new IntervalOptions { Methods = methods, Resamples = resamples, Clip = false };
        var scenario = new Scenario(statistic, population, 50, 50) { Runs = Runs, Options = options };
        return new(name, Runs, () => "-", run => () =>
        {
            CoverageRow row = Roc.Simulate([scenario], run).Rows[0];
            double Tolerance(double? error, int theirRuns) => Errors * error!.Value * Math.Sqrt(1 + ((double)Runs / theirRuns));
            return new(
                [row.Coverage!.Value, row.MeanLength!.Value],
                runs => [Tolerance(row.CoverageError, runs), Tolerance(row.MeanLengthError, runs)]);
        }, peer);
    }

    private static Answer AnswerOf(RocResult result, double limitError, int resamples, double step)
    {
        RocInterval row = result.Intervals[0];
        return new([row.Estimate!.Value, row.Lower!.Value, row.Upper!.Value], theirs =>
        {
            double noise = Errors * limitError * row.StandardError!.Value * Math.Sqrt((1.0 / resamples) + (1.0 / theirs));
            double limit = noise + step + 1e-10;
            return [1e-10, limit, limit];
        });
    }
}
