namespace GpuRoc.Kernels;

/// <summary>The smallest and largest share that is drawn, and the number of draws.</summary>
internal readonly record struct Hull<TReal>(TReal Least, TReal Most, TReal Total) where TReal : struct, IRealLanes<TReal>
{
    /// <summary>A mean closer than this to the extreme share is outside the range, whichever way it was rounded.</summary>
    public const double Edge = 1e-12;

    [MethodImpl(AggressiveInlining)]
    public TReal RoomFor(double mean) => TReal.Min(Most - mean, mean - Least);
}

/// <summary>Newton's method for the empirical likelihood's Lagrange multiplier, within its bracket.</summary>
/// <param name="Left">At most what another step would add to the ratio. A lane that has converged stands still.</param>
internal readonly record struct Newton<TReal>(TReal Multiplier, TReal Low, TReal High, TReal Left)
    where TReal : struct, IRealLanes<TReal>
{
    public const int MostSteps = 100;

    private const double Converged = 1e-15;

    public bool IsMoving { [MethodImpl(AggressiveInlining)] get => TReal.AnyLess(Converged, Left); }

    [MethodImpl(AggressiveInlining)]
    public static Newton<TReal> Within(Hull<TReal> hull, double mean)
    {
        TReal bound = 1 - (1 / hull.Total), edge = Hull<TReal>.Edge;
        return new(0, (0 - bound) / TReal.Max(hull.Most - mean, edge), bound / TReal.Max(mean - hull.Least, edge), 1);
    }

    /// <param name="sums">The score and the information.</param>
    [MethodImpl(AggressiveInlining)]
    public Newton<TReal> Next(TwoSums<TReal> sums, TReal room)
    {
        // The ratio is stationary in the multiplier, so the gain is the score times the step.
        TReal score = sums.First, step = score / sums.Second, gain = TReal.IfLess(Hull<TReal>.Edge, room, score * step, 0);
        TReal low = TReal.IfLess(0, score, Multiplier, Low), high = TReal.IfLess(0, score, High, Multiplier);
        TReal next = Multiplier + step, inside = TReal.Min(next - low, high - next);

        // The sum of logarithms is self-concordant, so a small gain is squared by a whole step (Nesterov and Nemirovskii 1994).
        TReal left = TReal.IfLess(Converged, Left, TReal.IfLess(inside, 0, gain, gain * gain), 0);
        next = TReal.IfLess(inside, 0, (low + high) * 0.5, next);
        return new(TReal.IfLess(Converged, TReal.Min(gain, Left), next, Multiplier), low, high, left);
    }
}
