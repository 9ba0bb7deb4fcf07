namespace GpuRoc.Kernels;

/// <summary>Sums of replicates in their order, about the estimate so that little cancels.</summary>
internal struct MomentSums(double estimate)
{
    private readonly double estimate = estimate;
    private readonly double centre = Scalar.IsFinite(estimate) ? estimate : 0;
    private double sum, squares;
    private int finite, infinite;
    private long halvesBelow;

    [MethodImpl(AggressiveInlining)]
    public void Add(double replicate)
    {
        halvesBelow += Moments.HalvesBelow(replicate, estimate);
        if (Scalar.IsFinite(replicate))
        {
            double deviation = replicate - centre;
            sum += deviation;
            squares += deviation * deviation;
            finite++;
        }
        else
        {
            infinite++;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Write<TMemory>(TMemory m, Moments moments, int distribution) where TMemory : struct, IMemory
    {
        double shift = sum / Math.Max(finite, 1);
        m[moments.Mean, distribution] = centre + shift;
        m[moments.Variance, distribution] = Math.Max(squares - (sum * shift), 0) / Math.Max(finite - 1, 1);
        m[moments.Infinite, distribution] = infinite;
        m[moments.Below, distribution] = 0.5 * halvesBelow / (finite + infinite);
    }
}
