namespace GpuRoc.Kernels;

/// <summary>Draws one class of one simulated data set.</summary>
/// <param name="Samples">Receives the scores, by subject.</param>
/// <param name="Mirrored">Whether the classes swap and the scores change sign, as for a specificity.</param>
/// <param name="Marginals">The markers' distributions.</param>
/// <param name="Factors">The Cholesky factor of the correlations in cases (item 0) and controls (item 1), packed by row.</param>
/// <param name="Clustered">Whether the units are clusters.</param>
/// <param name="Units">The cluster of each subject.</param>
/// <param name="ClusterCorrelation">The share of each normal draw's variance that the cluster has in common.</param>
/// <param name="RunsPerSet">The runs that share a set of AUCs.</param>
internal readonly record struct SamplingKernel(
    Samples Samples, Flag Mirrored, Marginals Marginals, Grid<double> Factors, Flag Clustered, Units Units,
    double ClusterCorrelation, int RunsPerSet, RandomKey Key) : IKernel
{
    public Demand Demand => new(true, 0, (2 * Samples.Markers) + 1);

    public int Items(Launch launch) => 2 * launch.DataSets;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, index = work.Item / work.Launch.DataSets;
        int run = work.Launch.Run(dataSet), set = run / RunsPerSet, markers = Samples.Markers;
        int role = Mirrored ? 1 - index : index;
        bool clustered = Clustered, mixed = Marginals.Mixed && index == 0;
        ClassGrids group = Samples.Class(role);
        Column<int> clusters = Units.OfSubject.From(role * Samples.Cases.Count);
        Column<double> draws = work.Reals, effects = work.Reals.From(markers), factor = Factors[index];
        Marginals marginals = Marginals;
        var normals = new NormalStream(new(Key, run, 0, Purpose.Subjects, index));
        double own = Math.Sqrt(1 - ClusterCorrelation), sign = Mirrored ? -1 : 1;
        for (int subject = 0; subject < group.Count; subject++)
        {
            if (clustered && (subject == 0 || m[clusters, subject] != m[clusters, subject - 1]))
            {
                DrawEffects(m, run, m[clusters, subject], effects);
            }

            // One more draw says on which markers a case looks like a control.
            double likeness = mixed ? (own * normals.Next()) + (clustered ? m[effects, markers] : 0) : double.MaxValue;
            for (int marker = 0, entry = 0; marker < markers; marker++)
            {
                double draw = normals.Next(), z = 0;
                m[draws, marker] = clustered ? (own * draw) + m[effects, marker] : draw;
                for (int other = 0; other <= marker; other++, entry++)
                {
                    z += m[factor, entry] * m[draws, other];
                }

                int distribution = likeness < m[marginals.ControlLike, marker] ? 1 : index;
                double score = sign * marginals.Score(m, set, marker, distribution, z);
                m[group.Keys[(dataSet * markers) + marker], subject] = Kernels.Key.Of(score);
            }
        }
    }

    /// <summary>A cluster has a stream of its own, so its cases and its controls find the same effects.</summary>
    private void DrawEffects<TMemory>(TMemory m, int run, int cluster, Column<double> effects) where TMemory : struct, IMemory
    {
        var normals = new NormalStream(new(Key, run, cluster, Purpose.ClusterEffects, 0));
        for (int marker = 0; marker <= Samples.Markers; marker++)
        {
            m[effects, marker] = Math.Sqrt(ClusterCorrelation) * normals.Next();
        }
    }
}
