namespace GpuRoc.Kernels;

/// <summary>A covariance matrix for each data set, filled one pair of markers to a thread.</summary>
/// <param name="Markers">Their number. Its width keeps ILGPU from taking this struct for a pair of columns.</param>
internal readonly record struct Covariances(Grid<double> Entries, long Markers)
{
    public int Size => (int)Markers;
    /// <summary>The pairs a ≥ b, in the order (0, 0), (1, 0), (1, 1), (2, 0), …</summary>
    public int Pairs => Size * (Size + 1) / 2;

    public static int Index(int a, int b) => (Math.Max(a, b) * (Math.Max(a, b) + 1) / 2) + Math.Min(a, b);

    /// <summary>The pair of a thread, where neighbouring threads take neighbouring data sets.</summary>
    public static MarkerPair PairOf(Work work) => Pair(work.Item / work.Launch.DataSets);

    [MethodImpl(AggressiveInlining)]
    public static MarkerPair Pair(int index)
    {
        int a = 0;
        while (index > a)
        {
            index -= ++a;
        }

        return new(a, index);
    }

    [MethodImpl(AggressiveInlining)]
    public double At<TMemory>(TMemory m, int dataSet, int a, int b) where TMemory : struct, IMemory =>
        m[Entries[dataSet], Index(a, b)];

    public double StandardError<TMemory>(TMemory m, int dataSet, int a) where TMemory : struct, IMemory =>
        At(m, dataSet, a, a) < Moments.NoVariance ? 0 : Math.Sqrt(At(m, dataSet, a, a));

    /// <summary>The correlation, taken as 0 where either variance is.</summary>
    public double Correlation<TMemory>(TMemory m, int dataSet, int a, int b) where TMemory : struct, IMemory
    {
        double scale = StandardError(m, dataSet, a) * StandardError(m, dataSet, b);
        return a == b ? 1 : scale > 0 ? Scalar.Clamp(At(m, dataSet, a, b) / scale, -1, 1) : 0;
    }
}

internal readonly record struct MarkerPair(int A, int B)
{
    public int Index => Covariances.Index(A, B);
}
