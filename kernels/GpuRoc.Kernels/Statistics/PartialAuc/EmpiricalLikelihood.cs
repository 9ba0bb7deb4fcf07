namespace GpuRoc.Kernels;

/// <summary>The empirical likelihood for the mean of the controls' shares.</summary>
internal static class EmpiricalLikelihood<TMemory, TReal>
    where TMemory : struct, IMemory
    where TReal : struct, IRealLanes<TReal>
{
    [MethodImpl(AggressiveOptimization)]
    public static Hull<TReal> HullOf(TMemory m, Shares shares)
    {
        Local<double> counts = shares.Counts, values = shares.Values;
        TReal least = double.MaxValue, most = double.MinValue, total = 0;
        for (int row = 0, rows = shares.Rows; row < rows; row++)
        {
            TReal count = TReal.Load(ref m[counts, row]), value = TReal.Load(ref m[values, row]);
            least = TReal.IfLess(0, count, TReal.Min(least, value), least);
            most = TReal.IfLess(0, count, TReal.Max(most, value), most);
            total += count;
        }

        if (m.HasTeam)
        {
            Part all = Team.Scan(m, default(Extremes), Part.OfReals(least, most)).Total;
            (least, most) = (all.FirstReal, all.SecondReal);
        }

        return new(least, most, Team.Sum<TMemory, TReal>(m, total, 0).First);
    }

    /// <summary>Minus twice the log likelihood ratio at a mean; infinite if the mean is outside the shares' range.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Solution At(TMemory m, Shares shares, Hull<TReal> hull, double mean)
    {
        TReal room = hull.RoomFor(mean);
        var state = Newton<TReal>.Within(hull, mean);
        for (int step = 0; step < Newton<TReal>.MostSteps && m.Any(state.IsMoving); step++)
        {
            state = state.Next(Score(m, shares, mean, state.Multiplier), room);
        }

        return new(Ratio(SumLogs(m, shares, mean, state.Multiplier), room), state.Multiplier * hull.Total * -2);
    }

    /// <summary>The score and the information at a Lagrange multiplier.</summary>
    [MethodImpl(AggressiveInlining)]
    private static TwoSums<TReal> Score(TMemory m, Shares shares, double mean, TReal multiplier)
    {
        Local<double> counts = shares.Counts, values = shares.Values;
        TReal score = 0, information = 1e-300;
        for (int row = 0, rows = shares.Rows; row < rows; row++)
        {
            TReal count = TReal.Load(ref m[counts, row]);
            TReal deviation = TReal.IfLess(0, count, TReal.Load(ref m[values, row]) - mean, 0);
            TReal term = deviation / TReal.MultiplyAdd(multiplier, deviation, 1), weighted = count * term;
            score += weighted;
            information = TReal.MultiplyAdd(weighted, term, information);
        }

        return Team.Sum(m, score, information);
    }

    /// <summary>
    /// Small counts go into a product, which needs one logarithm for them all. Its exponent is taken out now and then, which
    /// is exact.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static TReal SumLogs(TMemory m, Shares shares, double mean, TReal multiplier)
    {
        const double MostMultiplied = 7;
        Local<double> counts = shares.Counts, values = shares.Values;
        TReal sum = 0, product = 1, twos = 0;
        for (int row = 0, rows = shares.Rows; row < rows; row++)
        {
            TReal count = TReal.Load(ref m[counts, row]);
            TReal factor = TReal.Max(TReal.MultiplyAdd(multiplier, TReal.Load(ref m[values, row]) - mean, 1), 1e-20);
            if (TReal.AnyLess(MostMultiplied, count))
            {
                sum += TReal.IfLess(MostMultiplied, count, count * Functions<TReal>.Log(factor), 0);
                count = TReal.IfLess(MostMultiplied, count, 0, count);
            }

            product *= TReal.Count == 1 && !TReal.AnyLess(1, count) ? TReal.IfLess(0, count, factor, 1) : Power(factor, count);
            if (row == rows - 1 || TReal.AnyLess(1e100, product) || TReal.AnyLess(product, 1e-100))
            {
                TReal exponent = TReal.Exponent(product);
                (product, twos) = (product * TReal.PowerOfTwo(0 - exponent), twos + exponent);
            }
        }

        return Team.Sum<TMemory, TReal>(m, sum + Functions<TReal>.Log(product) + (twos * Ieee.Ln2), 0).First;
    }

    /// <param name="count">A whole number from 0 to 7.</param>
    [MethodImpl(AggressiveInlining)]
    private static TReal Power(TReal x, TReal count)
    {
        TReal square = x * x, rest = TReal.IfLess(count, 4, count, count - 4);
        return TReal.IfLess(count, 4, 1, square * square)
            * TReal.IfLess(rest, 2, TReal.IfLess(rest, 1, 1, x), TReal.IfLess(rest, 3, square, square * x));
    }

    [MethodImpl(AggressiveInlining)]
    private static TReal Ratio(TReal logs, TReal room) =>
        TReal.IfLess(Hull<TReal>.Edge, room, TReal.Max(logs + logs, 0), double.PositiveInfinity);

    /// <summary>The ratio, and its derivative in the mean.</summary>
    public readonly record struct Solution(TReal Ratio, TReal Slope);
}
