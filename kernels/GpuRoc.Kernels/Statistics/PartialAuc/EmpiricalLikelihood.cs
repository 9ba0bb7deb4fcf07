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
            Team.Show(m, TReal.First(least), TReal.First(most));
            for (int member = 0; member < m.Members; member++)
            {
                (least, most) = (TReal.Min(least, Team.Shown(m, member, 0)), TReal.Max(most, Team.Shown(m, member, 1)));
            }
        }

        return new(least, most, Team.Sum<TMemory, TReal>(m, total, 0).First);
    }

    /// <summary>Minus twice the log likelihood ratio at a mean; infinite if the mean is outside the shares' range.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Solution At(TMemory m, Shares shares, double mean)
    {
        Hull<TReal> hull = HullOf(m, shares);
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
            TReal term = deviation / (1 + (multiplier * deviation));
            score += count * term;
            information += count * term * term;
        }

        return Team.Sum(m, score, information);
    }

    [MethodImpl(AggressiveOptimization)]
    private static TReal SumLogs(TMemory m, Shares shares, double mean, TReal multiplier)
    {
        Local<double> counts = shares.Counts, values = shares.Values;
        TReal sum = 0;
        for (int row = 0, rows = shares.Rows; row < rows; row++)
        {
            TReal log = Functions<TReal>.Log(1 + (multiplier * (TReal.Load(ref m[values, row]) - mean)));
            sum += TReal.Load(ref m[counts, row]) * log;
        }

        return Team.Sum<TMemory, TReal>(m, sum, 0).First;
    }

    [MethodImpl(AggressiveInlining)]
    private static TReal Ratio(TReal logs, TReal room) =>
        TReal.IfLess(Hull<TReal>.Edge, room, TReal.Max(logs + logs, 0), double.PositiveInfinity);

    /// <summary>The ratio, and its derivative in the mean.</summary>
    public readonly record struct Solution(TReal Ratio, TReal Slope);
}
