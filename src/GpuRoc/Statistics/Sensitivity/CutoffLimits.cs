namespace GpuRoc;

/// <summary>The distribution-free two-sided interval for a quantile of the controls, from their order statistics.</summary>
internal sealed class CutoffLimits(int controls, double specificity)
{
    private readonly List<Ranks> known = [];

    /// <param name="cutoffAt">The cut-off that the control at a rank, from 0, sets.</param>
    public (double Lower, double Upper) Of(double level, Func<int, double> cutoffAt)
    {
        Ranks ranks = RanksAt(level);
        return (ranks.Lower < 1 ? double.NegativeInfinity : cutoffAt(ranks.Lower - 1),
            ranks.Upper > controls ? double.PositiveInfinity : cutoffAt(ranks.Upper - 1));
    }

    private Ranks RanksAt(double level)
    {
        lock (known)
        {
            if (known.Find(each => each.Level == level) is not { } ranks)
            {
                // The number of controls below the true cut-off is binomial. Walk outwards from its middle.
                double tail = (1 - level) / 2;
                int lower = Math.Min((int)(controls * specificity) + 1, controls), upper = lower;
                while (lower > 0 && OrderStatisticDistribution.Fewer(lower, controls, specificity) > tail)
                {
                    lower--;
                }

                while (upper <= controls && OrderStatisticDistribution.AtLeast(upper, controls, specificity) > tail)
                {
                    upper++;
                }

                known.Add(ranks = new(level, lower, upper));
            }

            return ranks;
        }
    }

    private sealed record Ranks(double Level, int Lower, int Upper);
}
