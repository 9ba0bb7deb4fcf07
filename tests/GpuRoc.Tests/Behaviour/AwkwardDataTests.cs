namespace GpuRoc.Tests.Behaviour;

/// <summary>Whatever the data, a result is a sound number, or a null with its reason.</summary>
public class AwkwardDataTests
{
    private const double Infinity = double.PositiveInfinity;

    /// <summary>The values that a class's scores are drawn from.</summary>
    private static readonly double[][] Pools =
    [
        [1], [2], [0], [1, 2], [1, 1, 1, 1, 1, 9], [1, 2, 3, 4, 5, 6, 7, 8], [11, 12, 13, 14], [0.1, 0.2, 0.3], [0, -0.0, 1],
        [Infinity], [-Infinity, Infinity], [-Infinity, 1, 2, Infinity], [1, 2, 3, double.NaN],
        [double.MinValue, 0, double.MaxValue], [1e-300, 1, 1e300], [1e-9, 2e-9, 1e9], [double.Epsilon, 2 * double.Epsilon],
        [Math.BitDecrement(1), 1, Math.BitIncrement(1)],
    ];

    public static TheoryData<string> Every => Catalogue.Names;

    [Theory]
    [MemberData(nameof(Every))]
    public void Tiny_tied_constant_infinite_and_separated_data_give_sound_rows(string name)
    {
        var random = new Random(1);
        Statistic statistic = Catalogue.All[name];
        int answered = 0;
        for (int check = 0; check < 400; check++)
        {
            double[] Draw(int count) => random.GetItems(Pools[random.Next(Pools.Length)], count);
            (int cases, int controls) = (random.Next(1, 8), random.Next(1, 12));
            int compared = statistic is not Comparison ? 1 : check % 5 == 0 ? 3 : 2;
            Scores[] markers = [.. Enumerable.Range(0, compared).Select(_ => new Scores(Draw(cases), Draw(controls)))];
            bool clustered = check % 4 == 0;
            RocData data = clustered ? Scores.Table(markers).SetClusters(markers[0].Clusters(check, 4)) : Scores.Table(markers);
            IntervalOptions options = statistic.EveryMethod(20, clustered);
            options = statistic.Traits.HasExactDistribution && check % 2 == 1 ? options with { Resamples = null } : options;
            string described = string.Join(
                "; ", markers.Select(s => $"{string.Join(' ', s.Cases)} against {string.Join(' ', s.Controls)}"));
            try
            {
                RocResult result = data.Analyze(statistic, options);
                Assert.All(result.Intervals, row => Assert.True(IsSound(row), $"CheckJob {check}: {described}"));
                Assert.All(result.Omnibus,
                    test => Assert.True(test.P is >= 0 and <= 1 || test is { P: null, Note: not null }, described));
                Assert.All(result.Curves, curve => Assert.True(curve.BinormalAuc is null or (>= 0 and <= 1), described));
                answered++;
            }
            catch (RocDataException error)
            {
                Assert.True(
                    statistic is PartialAuc { Model: not CaseModel.Empirical } || described.Contains("NaN"), error.Message);
            }
        }

        Assert.InRange(answered, 100, 400);
    }

    private static bool IsSound(RocInterval row)
    {
        double?[] numbers =
            [row.Estimate, row.Lower, row.Upper, row.Cutoff, row.CutoffLower, row.CutoffUpper, row.Achieved, row.Optimism];
        bool bounded =
            row.Quantity is not (Quantity.Cutoff or Quantity.PositiveLikelihoodRatio or Quantity.NegativeLikelihoodRatio);
        return numbers.All(number => number is not double.NaN)
            && row.StandardError is null or (>= 0 and < Infinity) && row.CriticalValue is null or (>= 0 and < Infinity)
            && row.AdjustedP is null or (>= 0 and <= 1)
            && (row.Lower < row.Upper || (row.Lower == row.Upper && row.Note is not null))
            && (row.Estimate is not null || row.Lower is null || row.Note.Contains("0/0"))
            && !(bounded && (row.Upper > 1 || (row.Estimate > 1 && row.Note is null)));
    }
}
