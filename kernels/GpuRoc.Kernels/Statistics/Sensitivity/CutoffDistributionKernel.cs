namespace GpuRoc.Kernels;

/// <summary>
/// Finds each case's chance of being negative at a resampled cut-off. Its lanes are the cut-offs of a row of atoms.
/// </summary>
internal readonly record struct CutoffDistributionKernel(Samples Samples, CutoffAtoms Atoms, CutoffDistribution Distribution)
    : ILaneKernel, ITeamwork
{
    /// <summary>The controls that a cut-off can lie between, and room for two vectors after them.</summary>
    public Demand Demand => new(true, 0, Atoms.Position.Gap > 0 ? Atoms.Highest - Atoms.Lowest + 1 + Launch.MaxLanes : 0);

    public int Span => 0;

    public int Items(Launch launch, int width) => launch.DataSets;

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

        (Ranked cases, Ranked controls) = Samples.Of(m, work.Item);
        (Column<double> weights, Local<double> scores, CutoffAtoms atoms) =
            (Distribution.Weights[work.Item], work.Flat<TReal>(), Atoms);
        int first = m[controls.Below, controls.PlaceOf(m, atoms.Lowest)];
        int end = m[controls.AtOrBelow, controls.PlaceOf(m, atoms.Highest)];
        int least = cases.Between(m, end, cases.Count), most = cases.Between(m, first, cases.Count);
        if (atoms.Position.Gap > 0)
        {
            List<TMemory, TReal>(m, controls, atoms.Lowest, atoms.Highest, scores);
        }

        for (int positives = least; cases.IsWeighted && positives <= most; positives++)
        {
            m[weights, positives] = 0;
        }

        m[weights, least] = Weigh<TMemory, TReal>(m, cases, controls, new(first, end), scores, weights);
        double cumulative = 0;
        for (int positives = least; work.Launch.Replicates > 0 && positives <= most; positives++)
        {
            cumulative += m[weights, positives];
            m[Distribution.Thresholds[work.Item], positives] = Threshold32.Of(cumulative);
        }

        m[Distribution.Ranges[work.Item], 0] = least;
        m[Distribution.Ranges[work.Item], 1] = most;
    }

    /// <summary>Gives each number of positive cases its chance, but for the least, which it returns.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double Weigh<TMemory, TReal>(
        TMemory m, Ranked cases, Ranked controls, Stretch places, Local<double> scores, Column<double> weights)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        Column<int> passed = Atoms.Rule == CutoffRule.Quantile ? cases.AtOrBelow : cases.Below;
        double before = 1;
        for (int place = places.Start; place < places.End; place++)
        {
            // The first control above the case, which may be beyond either end of the rows.
            int upper = controls.Before(m, m[passed, place]) - Atoms.Lowest;
            double chance = upper < Atoms.Rows ? m[Atoms.Beyond.Dense, upper & ~(upper >> 31)] : 0;
            chance += Atoms.Position.Gap > 0 ? Straddling<TMemory, TReal>(m, scores, upper, cases.Score(m, place)) : 0;
            chance = Real1.Min(chance, before).Value;
            (m[weights, cases.Between(m, place, cases.Count)], before) = (before - chance, chance);
        }

        return before;
    }

    [MethodImpl(AggressiveOptimization)]
    private static void List<TMemory, TReal>(TMemory m, Ranked controls, int lowest, int highest, Local<double> scores)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        for (int rank = lowest; rank <= highest; rank++, scores = scores.From(1))
        {
            m[scores, 0] = controls.Score(m, controls.IsWeighted ? controls.PlaceOf(m, rank) : rank);
        }

        TReal.Store(double.PositiveInfinity, ref m[scores, 0]);
        TReal.Store(double.PositiveInfinity, ref m[scores, TReal.Count]);
    }

    /// <summary>
    /// The chance of a cut-off above a score, between a control that is not and one that is. The lower the first of these, the
    /// higher the second must be, and the less likely that is. So the first row that cannot reach is the last.
    /// </summary>
    /// <param name="upper">The first control above the score.</param>
    [MethodImpl(AggressiveInlining)]
    private double Straddling<TMemory, TReal>(TMemory m, Local<double> scores, int upper, double score)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        (Column<int> starts, Column<double> tails, QuantilePosition position) =
            (Atoms.Starts.Dense, Atoms.Tails.Dense, Atoms.Position);
        scores = new(scores.Start, TReal.Count > 1 ? 1 : scores.Step);
        double chance = 0;
        for (int row = Math.Min(upper, Atoms.Rows) - 1; row >= 0; row--)
        {
            int origin = m[starts, row] - row, last = m[starts, row + 1] - origin - 1, first = upper;
            double lower = m[scores, row];
            if (last < upper || lower < double.MinValue || position.Towards<Real1>(lower, m[scores, last]).Value <= score)
            {
                break;
            }

            // A vector counts the controls that are too low, and a thread searches for the first that is not.
            for (int next = upper; TReal.Count > 1 && next < last; next += 2 * TReal.Count)
            {
                first += (2 * TReal.Count) - TReal.LanesLess(score, position.Towards(lower, TReal.Load(ref m[scores, next])))
                    - TReal.LanesLess(score, position.Towards(lower, TReal.Load(ref m[scores, next + TReal.Count])));
            }

            for (int span = last - upper + 1; TReal.Count == 1 && span > 1; span -= span >> 1)
            {
                first += score < position.Towards<Real1>(lower, m[scores, first + (span >> 1) - 1]).Value ? 0 : span >> 1;
            }

            chance += m[tails, origin + first];
        }

        return chance;
    }
}
