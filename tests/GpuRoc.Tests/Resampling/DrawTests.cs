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

        // Large counts come from a branch of their own.
        Chance.Mean(n * one[5..].Sum(), drawn.Select(counts => (double)counts.Count(count => count >= 5)));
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
        AtEveryWidth(cells, replicates,
            (layout, output) => Step.OfLanes(new MultinomialDraws(cells, total, PoissonLadder.In(layout), output)));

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

    private readonly record struct MultinomialDraws(int Cells, int Total, PoissonTables Poisson, Grid<int> Output) : ILaneKernel
    {
        public Demand Demand => new(false, Cells + 1);

        public int Items(Launch launch, int width) => launch.LaneSets(width);

        public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
            where TMemory : struct, IMemory
            where TInt : struct, IIntLanes<TInt>
            where TReal : struct, IRealLanes<TReal>
        {
            Multinomial<TMemory, TInt>.Draw(m, work.Ints, Cells, Total, Poisson.For(Cells), NameOf<TInt>(work));
            for (int cell = 0; cell < Cells; cell++)
            {
                TInt.Store(TInt.Load(ref m[work.Ints, cell]), ref m[Output[cell], work.Offset(TInt.Count)]);
            }
        }
    }

    private readonly record struct BinomialDraws(int CheckJobs, int Numerator, int Denominator, Grid<int> Output) : ILaneKernel
    {
        public Demand Demand => Demand.Integers;

        public int Items(Launch launch, int width) => launch.LaneSets(width);

        public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
            where TMemory : struct, IMemory
            where TInt : struct, IIntLanes<TInt>
            where TReal : struct, IRealLanes<TReal> =>
            TInt.Store(Binomial<TInt>.Draw(NameOf<TInt>(work).Open(0), CheckJobs, Numerator, Denominator),
                ref m[Output[0], work.Offset(TInt.Count)]);
    }
}
