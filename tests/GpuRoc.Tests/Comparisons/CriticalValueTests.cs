using GpuRoc.Kernels;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static GpuRoc.Tests.Textbook;

namespace GpuRoc.Tests.Comparisons;

/// <summary>Correlation-aware critical values, on covariances for which one integral gives the exact answer.</summary>
public class CriticalValueTests
{
    private static readonly double[] Levels = [0.9, 0.95, 0.99];

    public static TheoryData<int> Ranks => [1, 2, 3, 4, 7, 10, 14, 19];

    [Theory]
    [MemberData(nameof(Ranks))]
    public void All_pairs_of_equally_correlated_markers_give_Tukeys_value(int rank) => Check(
        new(), Side.Two, rank, (a, b) => a == b ? 1 : 0.6,
        c => (rank + 1) * OverNormal(t => Math.Pow(Phi(t + (c * Math.Sqrt(2))) - Phi(t), rank)));

    [Theory]
    [MemberData(nameof(Ranks))]
    public void Markers_of_unequal_variance_against_a_reference_give_Dunnetts_value(int rank)
    {
        static double Sd(int a) => a == 0 ? 1 : 0.4 + (a * 0.618 % 1 * 2);
        foreach (Side side in new[] { Side.Two, Side.Lower })
        {
            double Inside(int a, double t, double reach) =>
                Phi((t + reach) / Sd(a)) - (side == Side.Two ? Phi((t - reach) / Sd(a)) : 0);
            Check(
                new() { Contrasts = ContrastFamily.Reference, Reference = "1" }, side, rank, (a, b) => a == b ? Sd(a) * Sd(a) : 0,
                c => OverNormal(t => Enumerable.Range(1, rank)
                    .Aggregate(1.0, (all, a) => all * Inside(a, t, c * double.Hypot(1, Sd(a))))));
        }
    }

    [Fact]
    public void Bonferroni_and_Scheffe_have_their_closed_forms()
    {
        RocData data = Scores.Table(Scores.Markers(1, 5, 20, 20));
        double? Critical(CriticalRule rule, Side side) =>
            data.Analyze(new Comparison { Critical = rule }, new() { Side = side }).Intervals[0].CriticalValue;

        Near.Equal(Probit(1 - (0.05 / 20)), Critical(CriticalRule.Bonferroni, Side.Two));
        Near.Equal(Probit(1 - (0.05 / 10)), Critical(CriticalRule.Bonferroni, Side.Lower));
        Near.Equal(Math.Sqrt(9.487729036781154), Critical(CriticalRule.Scheffe, Side.Two));
    }

    [Fact]
    public void A_marker_that_repeats_another_does_not_raise_the_critical_value()
    {
        Scores[] markers = Scores.Markers(1, 2, 30, 30);

        Assert.All(
            new[] { new[] { 0, 0, 1 }, [0, 1, 0], [1, 0, 0], [0, 1, 0, 1] },
            order => Near.Equal(Z95,
                Scores.Table([.. order.Select(a => markers[a])]).Analyze(new Comparison()).Intervals[0].CriticalValue, 1e-3));
    }

    private static double OverNormal(Func<double, double> function) =>
        Integrate.GaussLegendre(t => Normal.PDF(0, 1, t) * function(t), -9, 9, 256);

    private static void Check(
        Comparison comparison, Side side, int rank, Func<int, int, double> covariance, Func<double, double> coverage)
    {
        var layout = new Layout();
        ContrastSet set = ContrastSet.Of(comparison, Population.NamesOf(rank + 1), side);
        double[] entries =
            [.. from a in Enumerable.Range(0, rank + 1) from b in Enumerable.Range(0, a + 1) select 0.001 * covariance(a, b)];
        Directions directions = SphereDirections.In(layout, set.Basis(), fine: true);
        var kernel = new CriticalValueKernel(
            new(layout.Constant<double>(entries, entries.Length), rank + 1), set.In(layout), directions,
            new Settings(comparison, new() { Levels = Levels, Side = side }, false).RequestIn(layout, default, 0),
            layout.Grid<double>(1, directions.Nodes), layout.Grid<double>(1, Levels.Length));

        using HostWorkspace host = Inside.Run(layout, [Step.OfLanes(kernel)], new(1, 0, 0, 0, 0));

        double[] exact = [.. Levels.Select(level => Root(c => coverage(c) - level, 1, 5))];
        Near.Equal(exact, host.Span(kernel.Criticals[0], Levels.Length).ToArray(), rank <= 2 ? 1e-8 : 1e-3);
    }
}
