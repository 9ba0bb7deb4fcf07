namespace GpuRoc.Kernels;

/// <summary>How simulated rows get their classes.</summary>
/// <param name="Count">
/// The classes or labels. Of two classes that share every marker, the first is the cases, and it is 1.
/// </param>
/// <param name="Limits">
/// Where each class ends: among the rows, or if classes are drawn, on a normal draw. A label is present below its own limit.
/// </param>
/// <param name="ByCluster">Whether a cluster's rows share those draws.</param>
internal readonly record struct RowClasses(int Count, Flag Drawn, Flag Labels, Flag ByCluster, Column<double> Limits)
{
    public int Draws => Labels ? Count : 1;
}

/// <summary>Shares of each normal draw's variance, and how the sampling depends on it.</summary>
/// <param name="Cluster">What a cluster has in common.</param>
/// <param name="Reader">What a reader adds to every case, in all modalities.</param>
/// <param name="Interaction">What a reader adds to every case in one modality.</param>
/// <param name="WeightSpread">The standard deviation of the log sampling weights.</param>
/// <param name="WeightCorrelation">Their correlation with the scores.</param>
internal readonly record struct RowEffects(
    double Cluster, double Reader, double Interaction, double WeightSpread, double WeightCorrelation);

/// <summary>Draws one row of a simulated data set: its class, its weight and its scores.</summary>
/// <param name="Readers">The neighbouring markers that share their distributions.</param>
/// <param name="Read">The first markers, which readers give. The others are algorithms'.</param>
internal readonly record struct RowSamplingKernel(
    UnsortedRows Rows, int Readers, int Read, RowClasses Classes, RowEffects Effects, Marginals Marginals, Grid<double> Factors,
    Column<int> UnitOf, int RunsPerSet, RandomKey Key) : IKernel
{
    public Demand Demand => new(true, 0, 4 * Pairs);

    private int Markers => Rows.Markers;

    /// <summary>After the markers' draws come one for looking like a control, one for the weight, and the classes'.</summary>
    private int Pairs => (Markers + 3 + Classes.Draws) >> 1;

    public int Items(Launch launch) => launch.DataSets * Rows.Count;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, row = work.Item / work.Launch.DataSets, run = work.Launch.Run(dataSet);
        Local<double> draws = work.LocalReals, spare = draws.From(2 * Pairs), ofClass = draws.From(Markers + 2);
        Normals<TMemory, Int1, Real1>.Fill(m, new(Key, run, row, Purpose.Subjects, 0), Pairs, draws);
        if (Effects.Cluster > 0 || Classes.ByCluster)
        {
            Normals<TMemory, Int1, Real1>.Fill(
                m, new(Key, run, m[UnitOf, row], Purpose.ClusterEffects, 0), Pairs, spare);
            for (int draw = 0; draw < 2 * Pairs; draw++)
            {
                double share = draw < Markers + 2 ? Effects.Cluster : Classes.ByCluster ? 1.0 : 0.0;
                m[draws, draw] = (Math.Sqrt(1 - share) * m[draws, draw]) + (Math.Sqrt(share) * m[spare, draw]);
            }
        }

        int kind = 0, place = row % Rows.BlockRows;
        for (int limit = 0; limit < Classes.Count; limit++)
        {
            kind += (Classes.Drawn ? m[ofClass, 0] : place) < m[Classes.Limits, limit] ? 0 : 1;
        }

        // Rows are sampled with a chance that is inverse to their weight, which shifts the draw behind it.
        double tilt = m[draws, Markers + 1] - Effects.WeightSpread;
        m[Rows.Weights[dataSet], row] = Scalar.Exp(Effects.WeightSpread * tilt);
        for (int marker = 0; marker < Markers; marker++)
        {
            if (m[Rows.BlockOf, marker] != row / Rows.BlockRows)
            {
                continue;
            }

            int own = marker % Classes.Count, law = marker / Readers;
            int index = (Classes.Labels ? m[ofClass, own] < m[Classes.Limits, own] : kind == own) ? 0 : 1;
            double z = 0, tie = Effects.WeightCorrelation;
            for (int other = 0; other <= marker; other++)
            {
                z += m[draws, other] * m[Factors[index], Covariances.Index(marker, other)];
            }

            z = (Math.Sqrt(1 - (tie * tie)) * z) + (tie * tilt);
            bool skilled = index == 0 && marker < Read && Effects.Reader + Effects.Interaction > 0;
            z = skilled ? AsRead(m, work, run, marker, z, spare) : z;
            Marginal marginal =
                Marginals.Of(m, run / RunsPerSet, law, m[draws, Markers] < m[Marginals.ControlLike, law] ? 1 : index);
            Rows.Put(m, dataSet, row, marker, index, marginal.Score<TMemory, Real1>(m, z, spare).Value);
        }
    }

    /// <summary>
    /// Adds a reader's skill to a draw, whose variance stays 1. So the mean over all readers has the marker's own curve.
    /// </summary>
    private double AsRead<TMemory>(TMemory m, Work work, int run, int marker, double z, Local<double> spare)
        where TMemory : struct, IMemory
    {
        z *= Math.Sqrt(1 - Effects.Reader - Effects.Interaction);
        for (int effect = 0; effect < 2; effect++)
        {
            int owner = effect == 0 ? marker % Readers : marker;
            var name = new StreamName<Int1>(Key, run, owner, Purpose.ClusterEffects, 1 + effect);
            Normals<TMemory, Int1, Real1>.Fill(m, name, 1, spare);
            z += Math.Sqrt(effect == 0 ? Effects.Reader : Effects.Interaction) * m[spare, 0];
        }

        return z;
    }
}
