namespace GpuRoc.Kernels;

/// <summary>
/// Exact sums of placements and of their products, for each pair of markers over stretches of subjects. Being whole numbers,
/// they do not depend on the order of the rows.
/// </summary>
internal readonly record struct PlacementSumKernel(
    Samples Samples, Grid<int> Placements, Column<int> Weights, int Pairs, Grid<long> Sums) : IKernel
{
    /// <summary>The sum for each marker, and the high and low 32 bits of the products.</summary>
    public const int Words = 4;

    /// <summary>So few products cannot overflow, even with the most rows.</summary>
    private const int Block = 128;

    public Demand Demand => Demand.Integers;

    /// <summary>Longer with many markers, so that the sums take no more room than the placements.</summary>
    public int Stretch { get; } = Stretches.Length * Samples.Markers;

    public int StretchCount { get; } = Stretches.In(Samples, Stretches.Length * Samples.Markers);

    public int Rows => Pairs * 2 * StretchCount * Words;

    public int Items(Launch launch) => launch.DataSets * Pairs * 2 * StretchCount;

    /// <summary>The sums of one pair and class, stretch after stretch.</summary>
    [MethodImpl(AggressiveInlining)]
    public Column<long> Of(int dataSet, int pair, int kind) => Sums[dataSet].From(((2 * pair) + kind) * StretchCount * Words);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, task = work.Item / work.Launch.DataSets;
        int stretch = task % StretchCount, kind = (task / StretchCount) & 1, pairIndex = (task / StretchCount) >> 1;
        MarkerPair pair = Covariances.Pair(pairIndex);
        Column<int> a = Placements[(dataSet * Samples.Markers) + pair.A].From(kind * Samples.Cases.Room);
        Column<int> b = Placements[(dataSet * Samples.Markers) + pair.B].From(kind * Samples.Cases.Room);
        long sumA = 0, sumB = 0, high = 0, low = 0;
        (a, b) = (a.From(stretch * Stretch), b.From(stretch * Stretch));
        int places = Math.Min(
            Samples.Sizes.Places(m, (dataSet * Samples.Markers) + pair.A, kind),
            Samples.Sizes.Places(m, (dataSet * Samples.Markers) + pair.B, kind));
        int rows = Math.Min(Stretch, places - (stretch * Stretch));
        for (int i = 0; Samples.IsWeighted && i < rows; i++)
        {
            long weight = m[Weights, (kind * Samples.Cases.Room) + (stretch * Stretch) + i], x = m[a, i], y = m[b, i];
            sumA += weight * x;
            sumB += weight * y;
            high += weight * ((x * y) >> 32);
            low += weight * ((x * y) & 0xFFFFFFFFL);
        }

        for (int left = Samples.IsWeighted ? 0 : rows; left > 0; left -= Block)
        {
            long products = 0;
            for (int i = Math.Min(left, Block); i > 0; i--, a = a.From(1), b = b.From(1))
            {
                long x = m[a, 0], y = m[b, 0];
                sumA += x;
                sumB += y;
                products += x * y;
            }

            high += products >> 32;
            low += products & 0xFFFFFFFFL;
        }

        Column<long> sums = Of(dataSet, pairIndex, kind).From(stretch * Words);
        m[sums, 0] = sumA;
        m[sums, 1] = sumB;
        m[sums, 2] = high;
        m[sums, 3] = low;
    }
}
