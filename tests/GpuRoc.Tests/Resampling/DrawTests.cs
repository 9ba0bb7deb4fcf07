using GpuRoc.Kernels;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GpuRoc.Tests.Resampling;

/// <summary>The random draws against their distributions.</summary>
public class DrawTests
{
    [Theory]
    [InlineData(2, 2)]
    [InlineData(3, 3)]
    [InlineData(4, 4)]
    [InlineData(5, 5)]
    [InlineData(3, 7)]
    [InlineData(6, 2)]
    public void Every_resample_of_a_small_class_has_its_multinomial_chance(int cells, int total)
    {
        // A resample's counts are the digits of its number.
        int radix = total + 1;
        double ChanceOf(int number)
        {
            int[] counts = [.. Enumerable.Range(0, cells).Select(cell => number / (int)Math.Pow(radix, cell) % radix)];
            return counts.Sum() == total ? SpecialFunctions.Multinomial(total, counts) / Math.Pow(cells, total) : 0;
        }

        Chance.Follows(
            [.. Enumerable.Range(0, (int)Math.Pow(radix, cells)).Select(ChanceOf)],
            Multinomials(cells, total, 200_000).Select(counts => counts.Aggregate((number, count) => (number * radix) + count)));
    }

    [Theory]
    [InlineData(15, 50_000)]
    [InlineData(17, 50_000)]
    [InlineData(256, 10_000)]
    [InlineData(1000, 4000)]
    [InlineData(4097, 2000)]
    public void Counts_of_a_large_class_have_multinomial_margins_and_dependence(int cells, int replicates)
    {
        int[][] drawn = Multinomials(cells, cells, replicates);
        double[] one = BinomialDistribution(cells, 1.0 / cells);
        double n = cells, missed = Math.Pow(1 - (1 / n), n), bothMissed = Math.Pow(1 - (2 / n), n);

        Assert.All(drawn, counts => Assert.Equal(cells, counts.Sum()));
        Chance.Follows(one, drawn.Select(counts => counts[0]));
        Chance.Follows(one, drawn.Select(counts => counts[^1]));
        Chance.Follows(BinomialDistribution(cells, (cells / 3) / n), drawn.Select(counts => counts[..(cells / 3)].Sum()));
        Chance.Moments(
            n * missed,
            (n * missed) + (n * (n - 1) * bothMissed) - (n * n * missed * missed),
            [.. drawn.Select(counts => (double)counts.AsSpan().Count(0))]);

        Chance.Mean(n * one[5..].Sum(), drawn.Select(counts => (double)counts.Count(count => count >= 5)));
    }

    [Theory]
    [InlineData(1, 2, 3)]
    [InlineData(1, 1, 12)]
    [InlineData(9, 1, 30)]
    [InlineData(2, 300, 1)]
    [InlineData(1, 2, 5_000_000)]
    public void Every_resample_of_three_unequal_cells_has_its_multinomial_chance(int a, int b, int c)
    {
        // An outcome is the count of the two cells at the ends, or of the two small ones.
        int n = a + b + c, radix = 40;
        (int second, int index) = b > c ? (c, 2) : (b, 1);
        double ChanceOf(int number) => Math.DivRem(number, radix) is var (first, other) && first + other <= n
            ? Binomial.PMF((double)a / n, n, first) * Binomial.PMF((double)second / (n - a), n - first, other)
            : 0;

        Chance.Follows(
            [.. Enumerable.Range(0, radix * radix).Select(ChanceOf)],
            Multinomials([a, b, c], n, 200_000).Select(counts => (counts[0] * radix) + counts[index]));
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(0.0)]
    public void Cells_from_one_subject_to_a_million_have_multinomial_margins_and_dependence(double bulk)
    {
        int[] sizes = [.. Enumerable.Range(0, 70).Select(cell => (int)Math.Pow(1.17, cell * 37 % 70)), 1 + (int)(1e6 * bulk)];
        double n = sizes.Sum();
        int[][] drawn = Multinomials(sizes, (int)n, 20_000);

        Assert.All(drawn, counts => Assert.Equal(n, counts.Sum()));
        foreach (int cell in (int[])[0, 1, 2, 8, 17, 22, 30, 34, 53, 70])
        {
            Chance.Follows(BinomialDistribution((int)n, sizes[cell] / n), drawn.Select(counts => counts[cell]));
        }

        Chance.Follows(BinomialDistribution((int)n, sizes[..35].Sum() / n), drawn.Select(counts => counts[..35].Sum()));
        Chance.Mean(
            -(double)sizes[17] * sizes[34] / n,
            drawn.Select(counts => (double)(counts[17] - sizes[17]) * (counts[34] - sizes[34])));
    }

    [Fact]
    public void The_ends_of_a_cell_are_those_of_its_draws()
    {
        // The controls are one cell, which gets all 6 draws.
        Scores[] resamples =
            Inside.Resamples(new RocData([8, 9], [0, 1, 2, 3, 4, 5]), 50_000, new Threshold(), IntervalMethod.Percentile)[0];
        static double Within(int scores) => Math.Pow(Math.Max(scores, 0) / 6.0, 6);

        Chance.Follows(
            [.. from low in Enumerable.Range(0, 6) from high in Enumerable.Range(0, 6)
                select Within(high - low + 1) - (2 * Within(high - low)) + Within(high - low - 1)],
            resamples.Select(s => (int)((6 * s.Controls[0]) + s.Controls[^1])));
    }

    [Theory]
    [InlineData(1, 1, 3)]
    [InlineData(30, 1, 2)]
    [InlineData(31, 5, 7)]
    [InlineData(32, 3, 8)]
    [InlineData(33, 32, 33)]
    [InlineData(64, 1, 64)]
    [InlineData(1000, 333, 1000)]
    [InlineData(20_000, 4096, 99_999_989)]
    public void Binomial_draws_follow_their_distribution(int trials, int numerator, int denominator) =>
        Chance.Follows(
            BinomialDistribution(trials, (double)numerator / denominator), Binomials(trials, numerator, denominator, 40_000));

    [Theory]
    [InlineData(50, 0, 9, 0)]
    [InlineData(50, 9, 9, 50)]
    [InlineData(0, 4, 9, 0)]
    [InlineData(0, 0, 0, 0)]
    public void Certain_binomial_draws_are_exact(int trials, int numerator, int denominator, int expected) =>
        Assert.All(Binomials(trials, numerator, denominator, 64), drawn => Assert.Equal(expected, drawn));

    [Fact]
    public void The_classes_and_successive_replicates_are_independent()
    {
        Scores[] resamples = Inside.Resamples(new RocData([0, 1, 2], [0, 1, 2]), 60_000)[0];
        double[] zeros = BinomialDistribution(3, 1.0 / 3), both = [.. from a in zeros from b in zeros select a * b];
        static int Outcome(double[] a, double[] b) => (4 * a.Count(score => score == 0)) + b.Count(score => score == 0);

        Chance.Follows(both, resamples.Select(s => Outcome(s.Cases, s.Controls)));
        Chance.Follows(both, resamples.Chunk(2).Select(pair => Outcome(pair[0].Cases, pair[1].Cases)));
    }

    /// <summary>With so many subjects, DeLong's and Obuchowski's variances are the bootstrap's to a part in a thousand.</summary>
    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(1, true)]
    public void Replicates_drawn_in_tiles_have_the_estimate_as_mean_and_its_variance(int markers, bool clustered)
    {
        Scores first = Scores.Draw(1, 12_000, 15_000).Map(score => score % 0.7);
        RocData data = markers == 1 ? first.Data : Scores.Table(first, first.Map(score => Math.Sin(50 * score)));
        data = clustered ? data.SetClusters([.. data.IsCase.Select((_, row) => $"{row % 6007}")]) : data;
        RocInterval wald = Roc.Analyze(data, new Auc(), new() { Methods = [IntervalMethod.Wald] }).Intervals[0];

        double[] replicates = markers == 1
            ? Inside.Replicates(data, new Auc(), Ask.By(8000, IntervalMethod.Percentile))[0]
            : Inside.Replicates(data, new Comparison(), Ask.By(8000, IntervalMethod.Bootstrap))[0];

        Chance.Mean(wald.Estimate.Value, replicates);
        Chance.Mean(1, replicates.Select(value => Math.Pow((value - wald.Estimate.Value) / wald.StandardError.Value, 2)));
    }

    [Fact]
    public void Paired_markers_draw_the_same_subjects()
    {
        Scores first = Scores.Draw(1, 17, 15);
        Scores[][] resamples = Inside.Resamples(Scores.Table(first, first.Map(score => Math.Sin(50 * score))), 40);

        Assert.All(resamples[0].Zip(resamples[1]), pair =>
        {
            Assert.Equal(pair.First.Cases.Select(score => Math.Sin(50 * score)).Order(), pair.Second.Cases);
            Assert.Equal(pair.First.Controls.Select(score => Math.Sin(50 * score)).Order(), pair.Second.Controls);
        });
    }

    [Fact]
    public void Clusters_are_drawn_whole_and_within_their_kind()
    {
        // A score is its cluster: 1 and 2 hold cases, 3 to 5 both classes, and 6 and 7 controls.
        var scores = new Scores([1, 1, 2, 3, 4, 4, 5], [3, 3, 4, 5, 6, 7, 7, 7]);
        Scores[] resamples = Inside.Resamples(scores.Data.SetClusters([.. scores.All.Select(score => $"{score}")]), 5000)[0];
        int Times(Scores s, int cluster) => s.All.Count(score => score == cluster) / scores.All.Count(score => score == cluster);

        Assert.All(resamples, s =>
        {
            Assert.Equal(scores.Cases.SelectMany(score => Enumerable.Repeat(score, Times(s, (int)score))), s.Cases);
            Assert.Equal(scores.Controls.SelectMany(score => Enumerable.Repeat(score, Times(s, (int)score))), s.Controls);
            Assert.Equal(
                (2, 3, 2), (Times(s, 1) + Times(s, 2), Times(s, 3) + Times(s, 4) + Times(s, 5), Times(s, 6) + Times(s, 7)));
        });
        Chance.Follows(BinomialDistribution(3, 1.0 / 3), resamples.Select(s => Times(s, 4)));
    }

    private static double[] BinomialDistribution(int trials, double p) =>
        [.. Enumerable.Range(0, trials + 1).Select(k => Binomial.PMF(p, trials, k))];

    private static int[][] Multinomials(int cells, int total, int replicates) =>
        Multinomials(cells, total, replicates, strata => strata.Add(0, cells));

    private static int[][] Multinomials(int[] sizes, int total, int replicates) => Multinomials(
        sizes.Length, total, replicates,
        strata => strata.Add(0, Enumerable.Range(0, sizes.Length + 1).Select(cell => sizes[..cell].Sum()).ToArray()));

    private static int[][] Multinomials(int cells, int total, int replicates, Action<StrataBuilder> describe)
    {
        return AtEveryWidth(cells, replicates, (layout, output) =>
        {
            var strata = new StrataBuilder(layout);
            describe(strata);
            return Step.OfLanes(new MultinomialDraws(cells, total, strata.Finish(), output));
        });
    }

    private static IEnumerable<int> Binomials(int trials, int numerator, int denominator, int replicates) =>
        AtEveryWidth(1, replicates, (_, output) => Step.OfLanes(new BinomialDraws(trials, numerator, denominator, output)))
            .Select(row => row[0]);

    /// <summary>Each replicate's numbers, after checking that every width draws the same first ones.</summary>
    private static int[][] AtEveryWidth(int rows, int replicates, Func<Layout, Grid<int>, Step> build)
    {
        int[][] Draw(int count, int width)
        {
            var layout = new Layout();
            Grid<int> output = layout.Replicates<int>(rows, count);
            using HostWorkspace host = Inside.Run(layout, [build(layout, output)], new(1, 0, 0, 0, count), width);
            return [.. Enumerable.Range(0, count)
                .Select(b => Enumerable.Range(0, rows).Select(row => host.Memory[output[row], b]).ToArray())];
        }

        int[][] drawn = Draw(replicates, Launch.MaxLanes);
        Assert.All(Inside.Widths, width => Assert.Equal(
            [.. drawn[..50].SelectMany(row => row)], Draw(50, width).SelectMany(row => row).ToArray().AsSpan()));
        return drawn;
    }

    private static StreamName<TInt> NameOf<TInt>(Work work) where TInt : struct, IIntLanes<TInt> =>
        new(new(1, 2), 0, work.Replicates<TInt>(), Purpose.Counts, 0);

    private readonly record struct MultinomialDraws(int Cells, int Total, Strata Strata, Grid<int> Output) : ILaneKernel
    {
        public Demand Demand => new(false, Cells + 1);

        public int Items(Launch launch, int width) => launch.LaneSets(width);

        public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
            where TMemory : struct, IMemory
            where TInt : struct, IIntLanes<TInt>
            where TReal : struct, IRealLanes<TReal>
        {
            Multinomial<TMemory, TInt>.Draw(m, work.LocalInts, Strata.At(m, 0, 0), Total, NameOf<TInt>(work));
            for (int cell = 0; cell < Cells; cell++)
            {
                TInt.Store(TInt.Load(ref m[work.Ints, cell]), ref m[Output[cell], work.Offset(TInt.Count)]);
            }
        }
    }

    private readonly record struct BinomialDraws(int Trials, int Numerator, int Denominator, Grid<int> Output) : ILaneKernel
    {
        public Demand Demand => Demand.Integers;

        public int Items(Launch launch, int width) => launch.LaneSets(width);

        public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
            where TMemory : struct, IMemory
            where TInt : struct, IIntLanes<TInt>
            where TReal : struct, IRealLanes<TReal> =>
            TInt.Store(Binomial<TInt>.Draw(NameOf<TInt>(work).Open(0), Trials, Numerator, Denominator),
                ref m[Output[0], work.Offset(TInt.Count)]);
    }
}
