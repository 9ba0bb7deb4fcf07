namespace GpuRoc.Kernels;

/// <summary>Sums of replicates in their order, about the estimate so that little cancels.</summary>
internal struct MomentSums(double estimate)
{
    public const int Rows = 5;

    private readonly double estimate = estimate;
    private readonly double centre = Scalar.IsFinite(estimate) ? estimate : 0;
    private double sum, squares;
    private int finite, infinite;
    private long halvesBelow;

    /// <summary>Stored sums, which serve only to be added to others.</summary>
    public static MomentSums Load<TMemory>(TMemory m, Local<double> rows) where TMemory : struct, IMemory => new(0)
    {
        sum = m[rows, 0],
        squares = m[rows, 1],
        finite = (int)m[rows, 2],
        infinite = (int)m[rows, 3],
        halvesBelow = (long)m[rows, 4],
    };

    public readonly void Store<TMemory>(TMemory m, Local<double> rows) where TMemory : struct, IMemory
    {
        m[rows, 0] = sum;
        m[rows, 1] = squares;
        m[rows, 2] = finite;
        m[rows, 3] = infinite;
        m[rows, 4] = halvesBelow;
    }

    [MethodImpl(AggressiveInlining)]
    public void Add(MomentSums part)
    {
        sum += part.sum;
        squares += part.squares;
        finite += part.finite;
        infinite += part.infinite;
        halvesBelow += part.halvesBelow;
    }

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
