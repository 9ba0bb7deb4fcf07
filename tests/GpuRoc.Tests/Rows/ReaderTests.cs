using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GpuRoc.Tests.Rows;

/// <summary>Reader studies against a plain version of Obuchowski and Rockette's analysis.</summary>
public class ReaderTests
{
    private const int Readers = 4;

    private static readonly Dictionary<string, (Statistic Of, Func<Scores, double> Plain)> Measures = new()
    {
        ["auc"] = (new Auc(), Textbook.Auc),
        ["pauc"] = (new PartialAuc(0.1, 0.45), s => Textbook.PartialAuc(s, 0.1, 0.45)),
        ["sensitivity"] = (new Sensitivity(0.77), s => Textbook.Sensitivity(s, 0.77, CutoffRule.Interpolate)),
        ["specificity"] = (new Specificity(0.67), s => Textbook.Sensitivity(s.Mirror, 0.67, CutoffRule.Interpolate)),
    };

    [Theory]
    [InlineData("auc", ReaderCovariance.Jackknife, FixedFactor.None, 2)]
    [InlineData("auc", ReaderCovariance.Jackknife, FixedFactor.None, 3)]
    [InlineData("auc", ReaderCovariance.Jackknife, FixedFactor.Readers, 3)]
    [InlineData("auc", ReaderCovariance.Jackknife, FixedFactor.Subjects, 2)]
    [InlineData("auc", ReaderCovariance.DeLong, FixedFactor.None, 2)]
    [InlineData("auc", ReaderCovariance.Unbiased, FixedFactor.Readers, 2)]
    [InlineData("pauc", ReaderCovariance.Jackknife, FixedFactor.None, 2)]
    [InlineData("sensitivity", ReaderCovariance.Jackknife, FixedFactor.Readers, 2)]
    [InlineData("specificity", ReaderCovariance.Jackknife, FixedFactor.None, 2)]
    public void The_analysis_is_the_textbooks(string measure, ReaderCovariance covariance, FixedFactor factor, int modalities)
    {
        Scores[] read = Read(modalities);
        Func<Scores, double> plain = Measures[measure].Plain;
        double Covariance(Scores a, Scores b) => covariance == ReaderCovariance.DeLong ? Textbook.DeLong(a, b)
            : covariance == ReaderCovariance.Unbiased ? Unbiased(a, b) : Jackknife(a, b, plain);

        RocResult result = Study(read).Analyze(
            new ReaderStudy { Of = Measures[measure].Of, Covariance = covariance, Fixed = factor }, new() { Clip = false });

        Agrees(result, [.. read.Select(plain)], (i, j) => Covariance(read[i], read[j]), factor);
    }

    [Fact]
    public void Blocks_of_a_split_plot_have_no_covariance()
    {
        Scores[] read = Read(2);
        static double[] Seen(double[] scores, int reading) =>
            [.. scores.Select((score, i) => i % 2 == reading % 2 ? score : double.NaN)];
        Scores[] split = [.. read.Select((s, reading) => new Scores(Seen(s.Cases, reading), Seen(s.Controls, reading)))];
        Scores[] own =
            [.. split.Select(s => new Scores([.. s.Cases.Where(double.IsFinite)], [.. s.Controls.Where(double.IsFinite)]))];

        RocResult result = Study(split).Analyze(new ReaderStudy { Covariance = ReaderCovariance.DeLong }, new() { Clip = false });

        Agrees(result, [.. own.Select(Textbook.Auc)], (i, j) =>
            i % 2 == j % 2 ? Textbook.DeLong(own[i], own[j]) : 0, FixedFactor.None);
    }

    [Fact]
    public void An_algorithm_is_a_modality_in_which_every_reader_gives_its_scores()
    {
        Scores[] read = Read(2);
        RocData alone = Study(read[..Readers]).AddMarker("m1", read[^1].All);

        Catalogue.Same(
            Study([.. read[..Readers], .. Enumerable.Repeat(read[^1], Readers)]).Analyze(new ReaderStudy()).Intervals,
            alone.Analyze(new ReaderStudy()).Intervals);
    }

    [Fact]
    public void Two_algorithms_have_no_omnibus_test()
    {
        Scores[] read = Read(2);
        RocData data = Study(read[..Readers]).AddMarker("one", read[^1].All).AddMarker("copy", read[^1].All);

        OmnibusTest test = data.Analyze(new ReaderStudy()).Omnibus[0];

        Assert.Null(test.P);
        Assert.Contains("two algorithms", test.Note);
    }

    [Theory]
    [InlineData("auc", 0)]
    [InlineData("sensitivity", 1)]
    public void A_calibrated_difference_from_an_algorithm_reaches_zero_at_its_p_value(string measure, int algorithm)
    {
        Scores[] read = Read(2, 30, 40);
        RocData data = Study(read[..Readers]).AddMarker("m1", read[^(1 + algorithm)].All);
        RocInterval Difference(double level) => data.Analyze(
            new ReaderStudy { Of = Measures[measure].Of }, new() { Methods = [IntervalMethod.Calibrated], Levels = [level] })
            .Intervals[^1];

        RocInterval row = Difference(1 - Difference(0.95).AdjustedP.Value);

        Near.Equal(0, row.Estimate > 0 ? row.Lower : row.Upper, 1e-6);
        Assert.NotEqual(0, row.Lower.Value + row.Upper.Value - (2 * row.Estimate.Value), 1e-4);
    }

    /// <summary>The two covariances differ by (n − 1)/n in a class, and a variance has the relative error √(2/B).</summary>
    [Fact]
    public void The_bootstraps_covariances_are_near_DeLongs()
    {
        RocData data = Study(Read(2, 400, 500));
        double[] Variances(ReaderCovariance by) =>
            [.. data.Analyze(new ReaderStudy { Covariance = by, Fixed = FixedFactor.Readers })
            .Intervals.Select(row => Math.Log(row.StandardError.Value) * 2)];

        Near.Equal(
            Variances(ReaderCovariance.DeLong), Variances(ReaderCovariance.Bootstrap),
            (1 / 400.0) + (Chance.Errors * Math.Sqrt(2 / 10_000.0)));
    }

    [Fact]
    public void Few_clusters_limit_the_degrees_of_freedom()
    {
        Scores[] read = Read(2, 24, 24);
        RocData data = Study(read).SetClusters([.. read[0].All.Select((_, row) => $"{row % 6}")]);

        Assert.All(
            data.Analyze(new ReaderStudy { Fixed = FixedFactor.Readers }).Intervals, row => Near.Equal(5, row.DegreesOfFreedom));
    }

    [Fact]
    public void A_gap_or_a_lone_reader_is_refused()
    {
        Scores[] read = Read(2);
        RocData lone = new RocData(read[0].IsCase).AddScores("m0", "r0", read[0].All);
        read[5].Cases[3] = double.NaN;

        Assert.Equal(3, Assert.Throws<RocDataException>(() => Study(read).Analyze(new ReaderStudy())).Row);
        Assert.Contains(
            "'r3' has no scores", Assert.Throws<RocDataException>(() => Study(Read(2)[..7]).Analyze(new ReaderStudy())).Message);
        Assert.Equal("fixed", Assert.Throws<RocOptionException>(() => lone.Analyze(new ReaderStudy())).Option);
    }

    private static Scores[] Read(int modalities, int cases = 14, int controls = 19) =>
        Scores.Markers(modalities, modalities * Readers, cases, controls, tied: true);

    private static RocData Study(Scores[] read) => read.Index().Aggregate(
        new RocData(read[0].IsCase),
        (data, each) => data.AddScores($"m{each.Index / Readers}", $"r{each.Index % Readers}", each.Item.All));

    private static double Jackknife(Scores a, Scores b, Func<Scores, double> statistic)
    {
        double[] LeftOut(Scores s) =>
        [
            .. s.Cases.Select((_, i) => statistic(s with { Cases = [.. s.Cases[..i], .. s.Cases[(i + 1)..]] })),
            .. s.Controls.Select((_, i) => statistic(s with { Controls = [.. s.Controls[..i], .. s.Controls[(i + 1)..]] })),
        ];
        return (a.All.Length - 1) * LeftOut(a).PopulationCovariance(LeftOut(b));
    }

    /// <summary>The product of the estimates, less the mean product over pairs that share no subject.</summary>
    private static double Unbiased(Scores a, Scores b)
    {
        (int Case, int Control)[] pairs = [.. a.Cases.SelectMany((_, i) => a.Controls.Select((_, j) => (i, j)))];
        return (Textbook.Auc(a) * Textbook.Auc(b)) - (
            from p in pairs
            from q in pairs
            where p.Case != q.Case && p.Control != q.Control
            select Textbook.Psi(a.Cases[p.Case], a.Controls[p.Control]) * Textbook.Psi(b.Cases[q.Case], b.Controls[q.Control]))
            .Average();
    }

    private static void Agrees(RocResult result, double[] theta, Func<int, int, double> covariance, FixedFactor factor)
    {
        const int R = Readers;
        int t = theta.Length / R;
        double[] means = [.. theta.Chunk(R).Select(own => own.Average())];
        (int I, int J, double Value)[] all = [.. theta.SelectMany((_, i) => theta.Select((_, j) => (i, j, covariance(i, j))))];
        double Cov(bool modality, bool reader, int? only = null) => all
            .Where(c => c.I / R == c.J / R == modality && c.I % R == c.J % R == reader && (only ?? c.I / R) == c.I / R)
            .Average(c => c.Value);
        (double D, double Df) Error(double square, int df, double own, double shared, double floor) =>
            factor == FixedFactor.Readers ? (own + ((R - 1) * Math.Max(shared, floor)), double.PositiveInfinity)
            : square + (factor == FixedFactor.None ? R * Math.Max(shared, 0) : 0) is var d ? (d, df * d * d / (square * square))
            : default;
        static double Critical(double df) => double.IsFinite(df) ? StudentT.InvCDF(0, 1, df, 0.975) : Textbook.Z95;

        Near.Equal(theta, result.Readers.Select(reader => reader.Estimate));
        for (int i = 0; i < t; i++)
        {
            (double own, double freedom) =
                Error(theta.Chunk(R).ElementAt(i).Variance(), R - 1, Cov(true, true, i), Cov(true, false, i), 0);
            Near.Limits(Textbook.Around(means[i], Critical(freedom) * Math.Sqrt(own / R)), result.Intervals[i], 1e-8);
        }

        double interaction = theta.Select((value, c) =>
            Math.Pow(value - means[c / R] - theta.Where((_, k) => k % R == c % R).Average() + means.Average(), 2)).Sum();
        (double error, double nu) = Error(
            interaction / ((t - 1) * (R - 1)), (t - 1) * (R - 1), Cov(true, true) - Cov(false, true),
            Cov(true, false) - Cov(false, false), double.MinValue);
        double f = R * means.Variance() / error;
        double p = 1 - (double.IsFinite(nu) ? FisherSnedecor.CDF(t - 1, nu, f) : ChiSquared.CDF(t - 1, (t - 1) * f));
        Near.Equal(p, result.Omnibus[0].P, 1e-8);
        Near.Equal(Math.Sqrt(2 * error / R), result.Intervals[t].StandardError);
        if (t == 2)
        {
            Near.Limits(Textbook.Around(means[0] - means[1], Critical(nu) * Math.Sqrt(2 * error / R)), result.Intervals[2], 1e-8);
            Near.Equal(p, result.Intervals[2].AdjustedP, 1e-8);
        }
    }
}
