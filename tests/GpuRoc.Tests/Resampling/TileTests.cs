using MathNet.Numerics;

namespace GpuRoc.Tests.Resampling;

/// <summary>A bootstrap in the smallest tiles, against every resample of a few subjects.</summary>
public class TileTests
{
    private static readonly Scores Few = new([7, 5, 4, 2], [6, 4, 3, 1]);

    private static readonly Dictionary<string, (Statistic Statistic, bool ByClass, Func<Scores, double> Plain)> All = new()
    {
        ["AUC of cells"] = (new Auc(), true, Textbook.Auc),
        ["AUC of rows"] = (new Auc().OfRows(), true, Textbook.Auc),
        ["partial AUC of rows"] = (new PartialAuc(0.1, 0.6).OfRows(), true, s => Textbook.PartialAuc(s, 0.1, 0.6) / 0.5),
        ["average precision"] = (new Precision(), false, s => AveragePrecision(s, 1)),
        ["precision at a prevalence"] = (new Precision { Prevalence = 0.25 }, true, s => AveragePrecision(s, 3)),
        ["a user's statistic"] = (BeatsTwo.Statistic, true, s =>
            s.Cases.Average(y => s.Controls.Average(x => s.Controls.Average(other => Beats(y, x, other))))),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Replicates_follow_the_enumerated_distribution(string name)
    {
        (Statistic statistic, bool byClass, Func<Scores, double> plain) = All[name];
        (double Value, double Chance)[] outcomes =
        [
            .. from counts in Splits(8, 8)
               let cases = counts[..4].Sum()
               where byClass ? cases == 4 : cases is > 0 and < 8
               let resample = new Scores(Repeated(Few.Cases, counts[..4]), Repeated(Few.Controls, counts[4..]))
               group 1 / counts.Aggregate(1.0, (ways, count) => ways * SpecialFunctions.Factorial(count))
                   by Math.Round(plain(resample) + 1e-12, 9) into alike
               select (alike.Key, alike.Sum()),
        ];
        double total = outcomes.Sum(outcome => outcome.Chance);
        double[] Drawn(int count, int width) =>
            Inside.Replicates(Few.Data, statistic, Ask.By(count, IntervalMethod.Percentile), width, tileCells: 1)[0];

        // A resample that lacks a class repeats the one before, so only every second is taken.
        double[] replicates = Drawn(60_000, Inside.Widths.First());

        Chance.Follows(
            [.. outcomes.Select(outcome => outcome.Chance / total)],
            replicates.Where((_, b) => b % 2 == 0)
                .Select(value => Array.FindIndex(outcomes, outcome => Math.Abs(outcome.Value - value) < 1e-9)));
        Assert.All(Inside.Widths, width => Assert.Equal(replicates[9..50], Drawn(50, width)[9..]));
        Assert.NotEqual(replicates[..50], Inside.Replicates(Few.Data, statistic, Ask.By(50, IntervalMethod.Percentile))[0]);
    }

    /// <summary>Each control counts so many times.</summary>
    private static double AveragePrecision(Scores s, double times) => s.Cases.Average(score =>
        s.Cases.Count(y => y >= score) / (s.Cases.Count(y => y >= score) + (times * s.Controls.Count(x => x >= score))));

    /// <summary>The chance that a score is the highest of three, with ties broken at random.</summary>
    private static double Beats(double y, double x, double other) =>
        y < Math.Max(x, other) ? 0 : 1.0 / (1 + (y == x ? 1 : 0) + (y == other ? 1 : 0));

    private static double[] Repeated(double[] scores, int[] counts) =>
        [.. scores.Zip(counts, Enumerable.Repeat).SelectMany(x => x)];

    /// <summary>Every way to share some draws among some subjects.</summary>
    private static IEnumerable<int[]> Splits(int draws, int subjects) => subjects == 1
        ? [[draws]]
        : from first in Enumerable.Range(0, draws + 1)
          from rest in Splits(draws - first, subjects - 1)
          select (int[])[first, .. rest];
}
