namespace GpuRoc.Kernels;

/// <summary>The partial AUC of a resample, and what Sun's (2008) intervals need to know of it.</summary>
/// <param name="From">The smallest false-positive rate.</param>
/// <param name="To">The largest.</param>
/// <param name="Models">The fitted models, unless the area is empirical.</param>
/// <param name="Outputs">How many of the area, the variance of the shares and the likelihood ratio are wanted.</param>
/// <param name="KeptControls">The controls' cells if the shares are kept in scratch, or else 0.</param>
/// <param name="Estimates">The outputs for the samples themselves.</param>
/// <param name="Counted">
/// Whether the area is taken from <see cref="EmpiricalArea"/>, so that its last digit does not depend on what else is wanted.
/// </param>
internal readonly record struct PartialAucStatistic(
    double From, double To, CaseModels Models, int Outputs, int KeptControls, Column<double> Estimates,
    CellContents Contents = default, Flag Counted = default) : IStatistic
{
    public const int Area = 0, ShareVariance = 1, LikelihoodRatio = 2;

    public bool IsEmpirical => Models.Model == CaseModel.Empirical;

    public int ScratchRows => Shares.RowsFor(KeptControls);

    public bool CanBeCompared => true;

    [MethodImpl(AggressiveOptimization)]
    public void Evaluate<TMemory, TInt, TReal>(TMemory m, Resample resample, Local<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        for (int lane = 0; lane < TInt.Count; lane += TReal.Count)
        {
            Resample lanes = resample.Lane(lane);
            Ranks<TReal> ranks = RanksOf<TMemory, TReal>(m, lanes.Controls);
            Stretch window = WindowOf(m, lanes, ranks, scratch);
            Stretch part = IsEmpirical ? lanes.Sample.Controls.TiesOf(m, window) : Team.PartOf(m, window.Start, window.End);
            TwoSums<TReal> cases = SumCases<TMemory, TReal>(m, lanes, Team.PartOf(m, 0, IsEmpirical ? 0 : lanes.Cases.Places));

            // The first member also keeps the row of the controls outside the range.
            var shares = new Shares(scratch.From(Shares.Header + (m.Member > 0 ? 2 * (1 + part.Start - window.Start) : 0)), 0);
            ShareSums<TReal> sums = IsEmpirical
                ? Trapezoids<TMemory, TReal>(m, lanes, part, shares)
                : Survivals(m, lanes, part, ranks, cases, shares);
            shares = new(shares.Scratch, Conclude(m, lanes, sums, scratch, output.Lane(lane)));
            if (Outputs > LikelihoodRatio)
            {
                Hull<TReal> hull = EmpiricalLikelihood<TMemory, TReal>.HullOf(m, shares);
                TReal ratio = EmpiricalLikelihood<TMemory, TReal>.At(m, shares, hull, m[Estimates, lanes.Series * Outputs]).Ratio;
                if (m.Member == 0)
                {
                    TReal.Store(ratio, ref m[output.Lane(lane), LikelihoodRatio]);
                }
            }
        }

        if (Counted)
        {
            new EmpiricalArea(From, To).Evaluate<TMemory, TInt, TReal>(m, resample, scratch, output);
        }
    }

    /// <summary>Stores the whole ties that any lane has in its range. Loops add exact zeros outside a lane's own.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static Stretch WindowOf<TMemory, TReal>(TMemory m, Resample resample, Ranks<TReal> ranks, Local<double> scratch)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        int first = resample.Sample.Controls.TieStart(m, resample.Controls.Select(m, ranks.Lowest, TReal.Count));
        int end = resample.Sample.Controls.TieEnd(m, resample.Controls.Select(m, ranks.Highest, 1));
        if (m.Member == 0)
        {
            (m[scratch, Shares.FirstPlace], m[scratch, Shares.LastPlace]) = (first, end - 1);
        }

        return new(first, end);
    }

    /// <summary>The sums of the resampled cases' scores and of their squares, to which a model is refitted.</summary>
    [MethodImpl(AggressiveOptimization)]
    private TwoSums<TReal> SumCases<TMemory, TReal>(TMemory m, Resample resample, Stretch stretch)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        Local<int> totals = resample.Cases.Totals;
        Column<double> cases = Models.Cases[resample.Series];
        TReal drawn = TReal.Load(ref m[totals, stretch.Start]), sum = 0, squares = 0;
        CellStarts starts = Contents.StartsOf(resample.Series, 0);
        for (int i = stretch.Start; i < stretch.End; i++)
        {
            TReal through = TReal.Load(ref m[totals, i + 1]), score = m[cases, starts.Of(m, i)];
            TReal weighted = (through - drawn) * score;
            (sum, squares, drawn) = (sum + weighted, squares + (weighted * score), through);
        }

        return Team.Sum(m, sum, squares);
    }

    /// <summary>Adds the controls that have no share, and gives the area and the variance of the shares.</summary>
    /// <returns>The member's rows of shares.</returns>
    [MethodImpl(AggressiveInlining)]
    private int Conclude<TMemory, TReal>(
        TMemory m, Resample resample, ShareSums<TReal> sums, Local<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        (TReal sum, TReal squares) = Team.Sum(m, sums.Sum, sums.Squares);
        TReal count = Team.Sum<TMemory, TReal>(m, sums.Count, 0).First;
        if (m.Member == 0)
        {
            TReal controls = TReal.Load(ref m[resample.Controls.Totals, resample.Controls.Places]), area = sum / controls;
            sums.Add(m, controls - count, 0);
            m[scratch, Shares.RowCount] = sums.Rows;
            TReal.Store(area, ref m[output, Area]);
            if (Outputs > ShareVariance)
            {
                TReal.Store(TReal.Max(squares - (sum * area), 0) / TReal.Max(controls - 1, 1), ref m[output, ShareVariance]);
            }
        }

        return sums.Rows;
    }

    /// <summary>For a model, Sun's closed window of quantiles. Lanes have one total, unless they draw clusters.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Ranks<TReal> RanksOf<TMemory, TReal>(TMemory m, Counts controls)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        Ranks<TReal> ranks = default;
        for (int lane = 0, known = -1; lane < TReal.Count; lane++)
        {
            if (controls.Lane(lane).Total(m) is var total && total != known)
            {
                double lowest =
                    IsEmpirical ? Math.Max((int)(total * (1 - To)), 1) : QuantilePosition.Type7(total, 1 - To).NextRank;
                double highest =
                    IsEmpirical ? Math.Min((int)(total * (1 - From)) + 2, total) : QuantilePosition.Type7(total, 1 - From).Rank;
                ranks = new(
                    TReal.IfLess(TReal.Indices, (double)lane, ranks.Lowest, lowest),
                    TReal.IfLess(TReal.Indices, (double)lane, ranks.Highest, highest));
                known = total;
            }
        }

        return ranks;
    }

    [MethodImpl(AggressiveOptimization)]
    private ShareSums<TReal> Trapezoids<TMemory, TReal>(TMemory m, Resample resample, Stretch stretch, Shares shares)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        var sums = new ShareSums<TReal>(shares, KeptControls > 0);
        Ranked ranked = resample.Sample.Controls;
        TReal controls = TReal.Load(ref m[resample.Controls.Totals, ranked.Count]);
        TReal cases = TReal.Load(ref m[resample.Cases.Totals, resample.Cases.Places]);
        TReal from = controls * From, to = controls * To;
        for (int start = stretch.Start; start < stretch.End;)
        {
            int end = ranked.TieEnd(m, start);
            var tie = Trapezoid<TReal>.Of(m, resample, new(start, end), cases, controls, from, to);
            sums.Add(m, tie.Count, tie.Share);
            start = end;
        }

        return sums;
    }

    /// <summary>Refits the model to the resampled cases. A control's share is the chance that a case exceeds it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private ShareSums<TReal> Survivals<TMemory, TReal>(
        TMemory m, Resample resample, Stretch stretch, Ranks<TReal> ranks, TwoSums<TReal> cases, Shares shares)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        Local<int> controlTotals = resample.Controls.Totals;
        int series = resample.Series;
        Column<double> controls = Models.Controls[series];
        TReal drawn = TReal.Load(ref m[resample.Cases.Totals, resample.Cases.Places]), sum = cases.First, squares = cases.Second;

        // A resample of one repeated case has no spread; the floor makes its survival function a step.
        bool normal = Models.Model == CaseModel.Normal;
        TReal mean = sum / drawn, location = normal ? mean : 0;
        TReal scale = normal ? TReal.Sqrt(TReal.Max((squares / drawn) - (mean * mean), 1e-12)) : TReal.Max(mean, 1e-100);
        TReal precision = 1 / scale;
        var sums = new ShareSums<TReal>(shares, KeptControls > 0);
        (CaseModels models, CellStarts starts, Ranked ranked) = (Models, Contents.StartsOf(series, 1), resample.Sample.Controls);
        Stretch tie = default;
        for (int i = stretch.Start; i < stretch.End; i++)
        {
            TReal share = models.Survival((m[controls, starts.Of(m, i)] - location) * precision);
            TReal before = TReal.Load(ref m[controlTotals, i]), through = TReal.Load(ref m[controlTotals, i + 1]);
            TReal count = through - before;
            if (TReal.Count > 1)
            {
                // A lane has all of a tie in its window, or none.
                tie = i < tie.End ? tie : new(i, ranked.TieEnd(m, i));
                if (tie.End - tie.Start > 1)
                {
                    (before, through) = (TReal.Load(ref m[controlTotals, tie.Start]), TReal.Load(ref m[controlTotals, tie.End]));
                }

                count = TReal.IfLess(through, ranks.Lowest, 0, TReal.IfLess(before, ranks.Highest, count, 0));
            }

            sums.Add(m, count, share);
        }

        return sums;
    }

    /// <summary>The ranks, from 1, of the first and last controls that may have a share.</summary>
    private readonly record struct Ranks<TReal>(TReal Lowest, TReal Highest) where TReal : struct, IRealLanes<TReal>;
}
