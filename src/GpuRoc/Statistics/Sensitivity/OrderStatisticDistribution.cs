using MathNet.Numerics;

namespace GpuRoc;

/// <summary>The exact distribution of the one or two order statistics of a resample that set a cut-off.</summary>
internal static class OrderStatisticDistribution
{
    /// <summary>
    /// What each end of the distribution, and each rank's tail of gaps, may leave out. Under 1e-10 is lost in all.
    /// </summary>
    private const double Negligible = 1e-15;

    public static CutoffAtoms In(Layout layout, int controls, FixedRate rate)
    {
        QuantilePosition position = QuantilePosition.Of(rate.Cutoff, controls, rate.Target);
        int n = controls, k = position.Rank, first = k, last = k;
        while (first > 1 && AtLeast(k, n, (first - 1.0) / n) > Negligible)
        {
            first--;
        }

        while (last < n && Fewer(k, n, (double)last / n) > Negligible)
        {
            last++;
        }

        int[] starts = new int[last - first + 2];
        int highest = 0;
        List<double> tails = [];
        for (int i = first; i <= last; i++)
        {
            // The k-th smallest of n draws has rank i. Differences are taken in the nearer tail, where they do not cancel.
            double from = (i - 1.0) / n, to = (double)i / n;
            double remaining = i <= k ? AtLeast(k, n, to) - AtLeast(k, n, from) : Fewer(k, n, from) - Fewer(k, n, to);
            double apart = position.Gap > 0 && i < n ? Apart(i, k, n) : 0;
            for (int j = i; j == i || remaining > Negligible; j++)
            {
                // The next draw lies beyond rank j when all n − k of the larger ones do.
                highest = Math.Max(highest, j);
                tails.Add(Math.Max(remaining, 0));
                remaining = apart > 0 ? Math.Min(apart * Math.Pow((double)(n - j) / (n - i), n - k), remaining) : 0;
            }

            starts[i - first + 1] = tails.Count;
        }

        double[] beyond = new double[starts.Length];
        for (int row = starts.Length - 2; row >= 0; row--)
        {
            beyond[row] = beyond[row + 1] + tails[starts[row]];
        }

        Column<double> Scaled(double[] chances) => layout.Holding(Array.ConvertAll(chances, chance => chance / beyond[0]));
        return new(
            first - 1, highest - 1, starts.Length - 1, layout.Holding(starts), Scaled([.. tails]), Scaled(beyond), rate.Cutoff,
            position);
    }

    /// <summary>The chance of at least k successes in n trials.</summary>
    public static double AtLeast(int k, int n, double p) => SpecialFunctions.BetaRegularized(k, n - k + 1, p);

    public static double Fewer(int k, int n, double p) => SpecialFunctions.BetaRegularized(n - k + 1, k, 1 - p);

    /// <summary>The chance that exactly k draws have rank i or less, the largest of them i.</summary>
    private static double Apart(int i, int k, int n) =>
        Math.Exp(SpecialFunctions.BinomialLn(n, k) + (k * Math.Log((double)i / n)) + ((n - k) * Math.Log(1 - ((double)i / n))))
        * (1 - Math.Pow(1 - (1.0 / i), k));
}
