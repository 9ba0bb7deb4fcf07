namespace GpuRoc.Kernels;

/// <summary>AUCs and their covariances (DeLong, DeLong and Clarke-Pearson 1988). Unpaired markers have no covariance.</summary>
internal readonly record struct DeLongKernel(
    PlacementSumKernel Sums, Flag Paired, Column<double> Estimates, Covariances Covariances) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Covariances.Pairs;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets;
        MarkerPair pair = Covariances.PairOf(work);
        Samples samples = Sums.Samples;
        double covariance = 0;
        for (int kind = 0; kind < 2; kind++)
        {
            Column<long> sums = Sums.Of(dataSet, pair.Index, kind);
            long sumA = 0, sumB = 0, high = 0, low = 0;
            for (int row = 0, rows = Sums.StretchCount * PlacementSumKernel.Words; row < rows; row += PlacementSumKernel.Words)
            {
                sumA += m[sums, row];
                sumB += m[sums, row + 1];
                high += m[sums, row + 2];
                low += m[sums, row + 3];
            }

            double size = samples.SizeOf(kind), twiceOther = 2.0 * samples.SizeOf(1 - kind);
            double products = ((high + (low >> 32)) * 4294967296.0) + (low & 0xFFFFFFFFL);
            covariance += (products - ((double)sumA * sumB / size)) / (Math.Max(size - 1, 1) * size * twiceOther * twiceOther);
            if (kind == 0 && pair.A == pair.B)
            {
                int series = (dataSet * samples.Markers) + pair.A;
                long total = sumA + ((long)SubjectPlacementKernel.Centre(m, samples[series], 0) * samples.Cases.Weight);
                m[Estimates, series] = total / (size * twiceOther);
            }
        }

        m[Covariances.Entries[dataSet], pair.Index] = Paired || pair.A == pair.B ? covariance : 0;
    }
}
