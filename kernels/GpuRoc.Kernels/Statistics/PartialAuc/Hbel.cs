namespace GpuRoc.Kernels;

/// <summary>Sun's (2008) hybrid bootstrap and empirical likelihood intervals: the means whose ratio is below a cut-off.</summary>
internal static class Hbel
{
    /// <summary>The interval for one series, whose first output is distribution number <paramref name="distribution"/>.</summary>
    public static Interval Of<TMemory>(
        TMemory m, Shares shares, Column<double> estimates, BootstrapDistributions distributions, int distribution, Slot slot,
        VarianceRule rule)
        where TMemory : struct, IMemory
    {
        var hull = EmpiricalLikelihood<TMemory, Real1>.HullOf(m, shares);
        double area = m[estimates, distribution], variance = m[estimates, distribution + PartialAucStatistic.ShareVariance];
        double standardError = distributions.StandardError(m, distribution), controls = hull.Total.Value;
        if (variance < 1e-14 || standardError <= 0)
        {
            return Interval.Undefined(standardError <= 0 ? Status.NoSpread : Status.EqualShares);
        }

        double cutoff = slot.Method switch
        {
            IntervalMethod.Hbel1 =>
                Scaled(slot, standardError, controls, variance * (rule == VarianceRule.Tables ? 1 - (1 / controls) : 1)),
            IntervalMethod.Hbel2 =>
                Scaled(slot, standardError, controls,
                    m[distributions.Moments.Mean, distribution + PartialAucStatistic.ShareVariance]),
            IntervalMethod.Hbel3 =>
                distributions.Quantile(m, distribution + PartialAucStatistic.LikelihoodRatio, 1 - (2 * slot.Tail)),
            _ => slot.Z * slot.Z * m[distributions.Moments.Mean, distribution + PartialAucStatistic.LikelihoodRatio],
        };
        double lower = 0, upper = 0, guess = Math.Sqrt(cutoff * variance / controls);
        for (int direction = -1; direction <= 1; direction += 2)
        {
            double room = direction < 0 ? area - hull.Least.Value : hull.Most.Value - area;
            double distance = Scalar.IsFinite(cutoff)
                ? Root.Find(m, new Excess(shares, hull, area, direction, Math.Sqrt(cutoff)), 0, room, guess)
                : room;
            lower = direction < 0 ? area - distance : lower;
            upper = area + distance;
        }

        return new(lower, upper, standardError);
    }

    private static double Scaled(Slot slot, double standardError, double controls, double variance) =>
        slot.Z * slot.Z * controls * standardError * standardError / Math.Max(variance, 1e-300);

    /// <summary>The root of the ratio is nearly linear in the distance from the estimate, which suits Newton's method.</summary>
    private readonly record struct Excess(Shares Shares, Hull<Real1> Hull, double Area, int Direction, double RootCutoff)
        : IRising
    {
        public Tangent At<TMemory>(TMemory m, double x) where TMemory : struct, IMemory
        {
            var solution = EmpiricalLikelihood<TMemory, Real1>.At(m, Shares, Hull, Area + (Direction * x));
            double root = Math.Sqrt(solution.Ratio.Value);
            return new(root - RootCutoff, root > 0 ? Direction * solution.Slope.Value / (2 * root) : 0);
        }
    }
}
