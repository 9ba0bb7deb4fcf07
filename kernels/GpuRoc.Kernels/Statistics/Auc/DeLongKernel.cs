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
        int series = (dataSet * samples.Markers) + pair.A;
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

            double size = samples.Sizes.Subjects(m, series, kind), twiceOther = 2.0 * samples.Sizes.Subjects(m, series, 1 - kind);
            double products = ((high + (low >> 32)) * 4294967296.0) + (low & 0xFFFFFFFFL);
            covariance += (products - ((double)sumA * sumB / size)) / (Math.Max(size - 1, 1) * size * twiceOther * twiceOther);
            if (kind == 0 && pair.A == pair.B)
            {
                Sample sample = samples.Of(m, series);
                long total = sumA + (SubjectPlacementKernel.Centre(m, sample, 0) * sample.Cases.Weight);
                m[Estimates, series] = total / (size * twiceOther);
            }
        }

        m[Covariances.Entries[dataSet], pair.Index] = Paired || pair.A == pair.B ? covariance : 0;
    }
}
