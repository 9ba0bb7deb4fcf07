namespace GpuRoc.Kernels;

/// <summary>Draws simulated data sets. Each two subjects of a class have a stream of their own.</summary>
/// <param name="Samples">Their sizes.</param>
/// <param name="Scores">Receives the scores.</param>
/// <param name="Mirrored">Whether the classes swap and the scores change sign, as for a specificity.</param>
/// <param name="Marginals">The markers' distributions.</param>
/// <param name="Factors">The Cholesky factor of the correlations in cases (item 0) and controls (item 1), packed by row.</param>
/// <param name="ClusterCorrelation">The share of each normal draw's variance that the cluster has in common.</param>
/// <param name="RunsPerSet">The runs that share a set of AUCs.</param>
internal readonly record struct SamplingKernel(
    Samples Samples, Unsorted Scores, Flag Mirrored, Marginals Marginals, Grid<double> Factors, double ClusterCorrelation,
    int RunsPerSet, RandomKey Key) : ILaneKernel, ITeamwork
{
    /// <summary>A lane's second subject is this many after its first, so that both are stored by whole vectors.</summary>
    private const int Apart = Launch.MaxLanes;

    public Demand Demand => new(true, 0, SpareRow + Draws + 1);

    public int Span => 0;

    /// <summary>A subject's normal draws. One more than the markers says on which of them a case looks like a control.</summary>
    private int Draws { get; } = Samples.Markers + (Marginals.Mixed ? 1 : 0);

    /// <summary>The scratch after the draws of an item's subjects, of which a lane has up to four.</summary>
    private int SpareRow => 4 * Draws;

    private int CasePairs { get; } = Padded(Samples.Cases.Room) / 2;

    private int Pairs { get; } = (Padded(Samples.Cases.Room) + Padded(Samples.Controls.Room)) / 2;

    /// <summary>The room that the scores of a class need.</summary>
    public static int Padded(int subjects) => (subjects + (2 * Apart) - 1) / (2 * Apart) * 2 * Apart;

    public int Items(Launch launch, int width) => launch.DataSets * (Pairs / PairsOf(width));

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        if (work.IsIdle)
        {
            return;
        }

        int each = PairsOf(TInt.Count), dataSet = work.Item * each / Pairs, pair = (work.Item * each) - (dataSet * Pairs);
        int role = pair < CasePairs ? 0 : 1;
        pair -= role * CasePairs;
        int first = pair + (pair & -Apart), run = work.Launch.Run(dataSet), index = Mirrored ? 1 - role : role;
        Local<double> rows = work.LocalReals;
        for (int done = 0; done < each; done += TInt.Count, rows = rows.From(2 * Draws))
        {
            var name = new StreamName<TInt>(Key, run, TInt.Indices + (pair + done), Purpose.Subjects, index);
            Normals<TMemory, TInt, TReal>.Fill(m, name, Draws, rows);
            for (int second = 0; Samples.Clusters > 0 && second < 2; second++)
            {
                AddClusterEffects<TMemory, TInt, TReal>(
                    m, work, run, role, first + done + (second * Apart), rows.From(second * Draws));
            }
        }

        for (int marker = 0; marker < Samples.Markers; marker++)
        {
            Column<double> scores = Scores.Class(role)[(dataSet * Samples.Markers) + marker].From(first);
            Record<TMemory, TInt, TReal>(m, work.LocalReals, run / RunsPerSet, marker, index, scores);
        }
    }

    /// <summary>An item draws twice for its lanes if it can, since a distribution costs as much to read as to use.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int PairsOf(int width) => width < Apart ? 2 * width : width;

    /// <summary>A cluster has a stream of its own, so all its subjects find the same effects.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void AddClusterEffects<TMemory, TInt, TReal>(TMemory m, Work work, int run, int role, int first, Local<double> draws)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        Local<double> effects = work.LocalReals.From(SpareRow);
        TInt subjects = TInt.Indices + first;
        TInt clusters = TInt.Gather(
            m, Samples.Class(role).Clusters[0], TInt.IfLess(subjects, Samples.RoomOf(role), subjects, 0));
        Normals<TMemory, TInt, TReal>.Fill(
            m, new(Key, run, clusters, Purpose.ClusterEffects, 0), (Draws + 1) >> 1, effects);
        for (int draw = 0; draw < Draws; draw++)
        {
            for (int lane = 0; lane < TInt.Count; lane += TReal.Count)
            {
                TReal effect = TReal.Load(ref m[effects.Lane(lane), draw]) * Math.Sqrt(ClusterCorrelation);
                ref double value = ref m[draws.Lane(lane), draw];
                TReal.Store((TReal.Load(ref value) * Math.Sqrt(1 - ClusterCorrelation)) + effect, ref value);
            }
        }
    }

    /// <summary>Turns normal draws into a marker's scores, and then does again the cases that look like controls.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Record<TMemory, TInt, TReal>(TMemory m, Local<double> rows, int set, int marker, int own, Column<double> scores)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        Column<double> loadings = Factors[own].From(marker * (marker + 1) / 2);
        Local<double> spare = rows.From(SpareRow);
        double loading = m[loadings, marker];
        TReal sign = Mirrored ? -1.0 : 1.0;
        for (int index = own; index == own || (index == 1 && Marginals.Mixed); index++)
        {
            Marginal marginal = Marginals.Of(m, set, marker, index);
            for (int step = 0; step < 2 * PairsOf(TInt.Count); step += TReal.Count)
            {
                int lane = step & (TInt.Count - 1), subject = (int)((uint)step / (uint)TInt.Count);
                Local<double> draws = rows.Lane(lane).From(subject * Draws);
                TReal z = TReal.Load(ref m[draws, marker]) * loading;
                for (int other = 0; other < marker; other++)
                {
                    z = TReal.MultiplyAdd(TReal.Load(ref m[draws, other]), m[loadings, other], z);
                }

                TReal score = sign * marginal.Score(m, z, spare);
                ref double target = ref m[scores.Dense, ((subject & 1) * Apart) + ((subject >> 1) * TInt.Count) + lane];
                if (index != own)
                {
                    TReal likeness = TReal.Load(ref m[draws, Samples.Markers]);
                    score = TReal.IfLess(likeness, m[Marginals.ControlLike, marker], score, TReal.Load(ref target));
                }

                TReal.Store(score, ref target);
            }
        }
    }
}
