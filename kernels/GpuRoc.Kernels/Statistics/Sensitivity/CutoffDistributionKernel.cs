namespace GpuRoc.Kernels;

/// <summary>Maps each possible cut-off to the cases that it leaves positive. Its lanes are the cut-offs of a row.</summary>
internal readonly record struct CutoffDistributionKernel(Samples Samples, CutoffAtoms Atoms, CutoffDistribution Distribution)
    : ILaneKernel
{
    public Demand Demand => new(true, 0, Places);

    /// <summary>The controls that a cut-off can lie beside, and room for a vector after them.</summary>
    private int Places => Atoms.Highest - Atoms.Lowest + 1 + Launch.MaxLanes;

    public int Items(Launch launch, int width) => launch.DataSets;

    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        Sample sample = Samples.Of(m, work.Item);
        (Column<double> weights, Local<double> scores) = (Distribution.Weights[work.Item], work.Flat<TReal>());
        CutoffAtoms atoms = Atoms;
        Ranked cases = sample.Cases, controls = sample.Controls;
        int least = cases.Between(m, m[controls.AtOrBelow, controls.PlaceOf(m, atoms.Highest)], cases.Count);
        int most = cases.Between(m, m[controls.Below, controls.PlaceOf(m, atoms.Lowest)], cases.Count);
        for (int positives = least; positives <= most; positives++)
        {
            m[weights, positives] = 0;
        }

        for (int rank = atoms.Lowest; rank < atoms.Highest + TReal.Count; rank++)
        {
            m[scores, rank - atoms.Lowest] = controls.Score(m, controls.PlaceOf(m, Math.Min(rank, atoms.Highest)));
        }

        for (int row = 0; row < atoms.Rows; row++)
        {
            AddRow<TMemory, TReal>(m, sample, atoms, row, scores.From(row), weights);
        }

        double cumulative = 0;
        for (int positives = least; work.Launch.Replicates > 0 && positives <= most; positives++)
        {
            cumulative += m[weights, positives];
            m[Distribution.Thresholds[work.Item], positives] = Threshold32.Of(cumulative);
        }

        m[Distribution.Ranges[work.Item], 0] = least;
        m[Distribution.Ranges[work.Item], 1] = most;
    }

    /// <summary>The cut-off rises along a row, so each case in turn is positive up to some gap.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void AddRow<TMemory, TReal>(
        TMemory m, Sample sample, CutoffAtoms atoms, int row, Local<double> scores, Column<double> weights)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        Ranked cases = sample.Cases;
        Column<double> tails = atoms.Tails.Dense.From(m[atoms.Starts.Dense, row]);
        int lower = atoms.Lowest + row, gaps = m[atoms.Starts.Dense, row + 1] - m[atoms.Starts.Dense, row];
        int first = SensitivityStatistic.FirstPositive(m, sample.Controls, atoms.Rule, sample.Controls.PlaceOf(m, lower));
        double score = m[scores, 0], left = m[tails, 0];
        QuantilePosition position = atoms.Position;
        double highest = position.Between(score, m[scores, gaps - 1]);
        while (first < cases.Count && cases.Score(m, first) < highest)
        {
            TReal caseScore = cases.Score(m, first);
            int passed = 0;
            for (int gap = 0; gap < gaps; gap += TReal.Count)
            {
                passed += TReal.Count - TReal.LanesLess(caseScore, position.Towards(score, TReal.Load(ref m[scores, gap])));
            }

            m[weights, cases.Between(m, first, cases.Count)] += left - m[tails, passed];
            left = m[tails, passed];
            first++;

            // With many cases to a control, a search skips those that no cut-off falls between.
            int end = m[sample.Controls.Below, sample.Controls.PlaceOf(m, lower + passed)];
            first = end - first > 64 ? cases.Search(m, Key.Of(position.Between(score, m[scores, passed])), first, end) : first;
        }

        m[weights, cases.Between(m, first, cases.Count)] += left;
    }
}
