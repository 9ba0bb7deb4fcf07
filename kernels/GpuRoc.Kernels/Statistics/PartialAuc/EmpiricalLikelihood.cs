namespace GpuRoc.Kernels;

/// <summary>The empirical likelihood for the mean of the controls' shares.</summary>
internal static class EmpiricalLikelihood<TMemory, TReal>
    where TMemory : struct, IMemory
    where TReal : struct, IRealLanes<TReal>
{
    /// <summary>A mean closer than this to the extreme share is outside the range, whichever way it was rounded.</summary>
    public const double Edge = 1e-12;

    /// <summary>The smallest and largest share that is drawn, and the number of draws.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Hull HullOf(TMemory m, Shares shares)
    {
        Column<double> counts = shares.Counts, values = shares.Values;
        TReal least = double.MaxValue, most = double.MinValue, total = 0;
        for (int row = 0, rows = shares.Rows(m); row < rows; row++)
        {
            TReal count = TReal.Load(ref m[counts, row]), value = TReal.Load(ref m[values, row]);
            least = TReal.IfLess(0, count, TReal.Min(least, value), least);
            most = TReal.IfLess(0, count, TReal.Max(most, value), most);
            total += count;
        }

        return new(least, most, total);
    }

    /// <summary>Minus twice the log likelihood ratio at a mean; infinite if the mean is outside the shares' range.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Solution At(TMemory m, Shares shares, double mean)
    {
        Hull hull = HullOf(m, shares);
        TReal room = TReal.Min(hull.Most - mean, mean - hull.Least), multiplier = Solve(m, shares, mean, hull, room), sum = 0;
        Column<double> counts = shares.Counts, values = shares.Values;
        for (int row = 0, rows = shares.Rows(m); row < rows; row++)
        {
            TReal log = Functions<TReal>.Log(1 + (multiplier * (TReal.Load(ref m[values, row]) - mean)));
            sum += TReal.Load(ref m[counts, row]) * log;
        }

        return new(TReal.IfLess(Edge, room, TReal.Max(sum + sum, 0), double.PositiveInfinity), multiplier * hull.Total * -2);
    }

    /// <summary>The Lagrange multiplier, by Newton's method within its bracket. A lane that has converged stands still.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static TReal Solve(TMemory m, Shares shares, double mean, Hull hull, TReal room)
    {
        Column<double> counts = shares.Counts, values = shares.Values;
        TReal bound = 1 - (1 / hull.Total), multiplier = 0;
        TReal low = (0 - bound) / TReal.Max(hull.Most - mean, Edge), high = bound / TReal.Max(mean - hull.Least, Edge);
        int rows = shares.Rows(m);
        for (int iteration = 0; iteration < 100; iteration++)
        {
            TReal score = 0, information = 1e-300;
            for (int row = 0; row < rows; row++)
            {
                TReal count = TReal.Load(ref m[counts, row]);
                TReal deviation = TReal.IfLess(0, count, TReal.Load(ref m[values, row]) - mean, 0);
                TReal term = deviation / (1 + (multiplier * deviation));
                score += count * term;
                information += count * term * term;
            }

            // The ratio is stationary in the multiplier, so this is what another step would add to it.
            TReal step = score / information, gain = TReal.IfLess(Edge, room, score * step, 0);
            if (!TReal.AnyLess(1e-15, gain))
            {
                break;
            }

            low = TReal.IfLess(0, score, multiplier, low);
            high = TReal.IfLess(0, score, high, multiplier);
            TReal next = multiplier + step, middle = (low + high) * 0.5;
            next = TReal.IfLess(next, low, middle, TReal.IfLess(high, next, middle, next));
            multiplier = TReal.IfLess(1e-15, gain, next, multiplier);
        }

        return multiplier;
    }

    public readonly record struct Hull(TReal Least, TReal Most, TReal Total);

    /// <summary>The ratio, and its derivative in the mean.</summary>
    public readonly record struct Solution(TReal Ratio, TReal Slope);
}
