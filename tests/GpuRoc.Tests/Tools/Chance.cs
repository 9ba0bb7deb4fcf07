using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace GpuRoc.Tests;

/// <summary>Tests of random draws against their distribution. Each fails by chance less than once in 100,000 seeds.</summary>
internal static class Chance
{
    /// <summary>The standard errors that an estimate may be off by.</summary>
    public const double Errors = 4.5;

    public static void Mean(double expected, IEnumerable<double> draws, string what = "mean")
    {
        double[] all = [.. draws];
        Near.Equal(expected, all.Average(), (Errors * Math.Sqrt(all.Variance() / all.Length)) + 1e-12, what);
    }

    public static void Moments(double mean, double variance, double[] draws)
    {
        Mean(mean, draws);
        Mean(variance, draws.Select(draw => (draw - mean) * (draw - mean)), "variance");
    }

    /// <summary>Pearson's test of outcomes 0, 1, … against their chances. Neighbours are pooled up to 20 expected.</summary>
    public static void Follows(IReadOnlyList<double> chances, IEnumerable<int> outcomes)
    {
        int[] seen = new int[chances.Count];
        foreach (int outcome in outcomes)
        {
            Assert.True(chances[outcome] > 0, $"The outcome {outcome} is impossible.");
            seen[outcome]++;
        }

        double total = seen.Sum(), left = total, expected = 0, found = 0, statistic = 0, cells = 0;
        for (int i = 0; i < seen.Length; i++)
        {
            (expected, found, left) = (expected + (total * chances[i]), found + seen[i], left - (total * chances[i]));
            if ((expected >= 20 && left >= 20) || i == seen.Length - 1)
            {
                (statistic, cells) = (statistic + (Math.Pow(found - expected, 2) / expected), cells + 1);
                (expected, found) = (0, 0);
            }
        }

        Assert.True(cells > 1, "Too few outcomes to test.");
        double p = SpecialFunctions.GammaUpperRegularized((cells - 1) / 2, statistic / 2);
        Assert.True(p > 1e-5, $"Chi-square {statistic:0.0} on {cells - 1} degrees of freedom.");
    }

    public static void Uniform(IEnumerable<double> draws) =>
        Follows([.. Enumerable.Repeat(0.01, 100)], draws.Select(draw => Math.Min((int)(100 * draw), 99)));
}
