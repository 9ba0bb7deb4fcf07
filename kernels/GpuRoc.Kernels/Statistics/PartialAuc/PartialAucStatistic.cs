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

    public int Rounds => Sharing.Rounds + (Counted ? Counting.Rounds : 0);

    private PartialAucTeam Sharing => new(this);

    private EmpiricalArea Counting => new(From, To);

    [MethodImpl(AggressiveOptimization)]
    public void Evaluate<TMemory, TInt, TReal>(TMemory m, Resample resample, Column<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        for (int lane = 0; lane < TInt.Count; lane += TReal.Count)
        {
            Resample lanes = resample.Lane(lane);
            Stretch window = FindWindows<TMemory, TReal>(m, lanes, scratch);
            TwoSums<TReal> cases = SumCases<TMemory, TReal>(m, lanes, new(0, IsEmpirical ? 0 : lanes.Cases.Places));
            Conclude(m, lanes, SumShares(m, lanes, window, scratch, cases, new(scratch)), scratch, output.Lane(lane));
            if (Outputs > LikelihoodRatio)
            {
                TReal ratio = EmpiricalLikelihood<TMemory, TReal>.At(m, new(scratch), EstimateOf(m, lanes)).Ratio;
                TReal.Store(ratio, ref m[output.Lane(lane), LikelihoodRatio]);
            }
        }

        if (Counted)
        {
            Counting.Evaluate<TMemory, TInt, TReal>(m, resample, scratch, output);
        }
    }

    public int PartRows(int cells) => Sharing.PartRows(cells);

    public Crew Members(int round, Team team) =>
        round < Sharing.Rounds ? Sharing.Members(round, team) : Counting.Members(round - Sharing.Rounds, team);

    public void Map<TMemory>(TMemory m, Resample resample, int round, Team team) where TMemory : struct, IMemory
    {
        if (round < Sharing.Rounds)
        {
            Sharing.Map(m, resample, round, team);
            return;
        }

        Counting.Map(m, resample, round - Sharing.Rounds, team);
    }

    public void Join<TMemory>(TMemory m, Resample resample, int round, Team team, Column<double> output)
        where TMemory : struct, IMemory
    {
        if (round < Sharing.Rounds)
        {
            Sharing.Join(m, resample, round, team, output);
            return;
        }

        Counting.Join(m, resample, round - Sharing.Rounds, team, output);
    }

    public double EstimateOf<TMemory>(TMemory m, Resample resample) where TMemory : struct, IMemory =>
        m[Estimates, resample.Series * Outputs];

    /// <summary>
    /// Stores each lane's range of places, and returns their union. Loops add exact zeros outside a lane's own.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public Stretch FindWindows<TMemory, TReal>(TMemory m, Resample resample, Column<double> scratch)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        int first = resample.Controls.Places, end = 0;
        for (int lane = 0; lane < TReal.Count; lane++)
        {
            Stretch window = Find(m, resample.Sample.Controls, resample.Controls.Lane(lane));
            m[scratch.Lane(lane), Shares.FirstPlace] = window.Start;
            m[scratch.Lane(lane), Shares.LastPlace] = window.End - 1;
            (first, end) = (Math.Min(first, window.Start), Math.Max(end, window.End));
        }

        return new(first, end);
    }

    /// <summary>The sums of some resampled cases' scores and of their squares, to which a model is refitted.</summary>
    [MethodImpl(AggressiveOptimization)]
    public TwoSums<TReal> SumCases<TMemory, TReal>(TMemory m, Resample resample, Stretch stretch)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        Column<int> totals = resample.Cases.Totals;
        Column<double> cases = Models.Cases[resample.Series];
        TReal drawn = TReal.Load(ref m[totals, stretch.Start]), sum = 0, squares = 0;
        for (int i = stretch.Start; i < stretch.End; i++)
        {
            TReal through = TReal.Load(ref m[totals, i + 1]), score = m[cases, Contents.FirstPlace(m, resample.Series, 0, i)];
            TReal weighted = (through - drawn) * score;
            sum += weighted;
            squares += weighted * score;
            drawn = through;
        }

        return new(sum, squares);
    }

    /// <param name="windows">Where <see cref="FindWindows"/> stored them.</param>
    [MethodImpl(AggressiveInlining)]
    public ShareSums<TReal> SumShares<TMemory, TReal>(
        TMemory m, Resample resample, Stretch stretch, Column<double> windows, TwoSums<TReal> cases, Shares shares)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal> => IsEmpirical
        ? Trapezoids<TMemory, TReal>(m, resample, stretch, shares)
        : Survivals(m, resample, stretch, windows, cases, shares);

    /// <summary>Adds the controls that have no share, and gives the area and the variance of the shares.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Conclude<TMemory, TReal>(
        TMemory m, Resample resample, ShareSums<TReal> sums, Column<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        TReal controls = TReal.Load(ref m[resample.Controls.Totals, resample.Controls.Places]), area = sums.Sum / controls;
        sums.Add(m, controls - sums.Count, 0);
        m[scratch, Shares.RowCount] = sums.Rows;
        TReal.Store(area, ref m[output, Area]);
        if (Outputs > ShareVariance)
        {
            TReal variance = TReal.Max(sums.Squares - (sums.Sum * area), 0) / TReal.Max(controls - 1, 1);
            TReal.Store(variance, ref m[output, ShareVariance]);
        }
    }

    /// <summary>The places of the controls with a share: whole ties, and for a model Sun's closed window of quantiles.</summary>
    private Stretch Find<TMemory>(TMemory m, Ranked ranked, Counts controls) where TMemory : struct, IMemory
    {
        int total = controls.Total(m);
        bool empirical = IsEmpirical;
        int lowest = empirical ? Math.Max((int)(total * (1 - To)), 1) : QuantilePosition.Type7(total, 1 - To).NextRank;
        int highest = empirical ? Math.Min((int)(total * (1 - From)) + 2, total) : QuantilePosition.Type7(total, 1 - From).Rank;
        return new(ranked.TieStart(m, controls.Select(m, lowest)), ranked.TieEnd(m, controls.Select(m, highest)));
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
        TMemory m, Resample resample, Stretch stretch, Column<double> windows, TwoSums<TReal> cases, Shares shares)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        Column<int> controlTotals = resample.Controls.Totals;
        int series = resample.Series;
        Column<double> controls = Models.Controls[series];
        TReal drawn = TReal.Load(ref m[resample.Cases.Totals, resample.Cases.Places]), sum = cases.First, squares = cases.Second;

        // A resample of one repeated case has no spread; the floor makes its survival function a step.
        bool normal = Models.Model == CaseModel.Normal;
        TReal mean = sum / drawn, location = normal ? mean : 0;
        TReal scale = normal ? TReal.Sqrt(TReal.Max((squares / drawn) - (mean * mean), 1e-12)) : TReal.Max(mean, 1e-100);
        TReal precision = 1 / scale;
        TReal first = TReal.Load(ref m[windows, Shares.FirstPlace]);
        TReal last = TReal.Load(ref m[windows, Shares.LastPlace]);
        var sums = new ShareSums<TReal>(shares, KeptControls > 0);
        CaseModels models = Models;
        for (int i = stretch.Start; i < stretch.End; i++)
        {
            TReal score = m[controls, Contents.FirstPlace(m, series, 1, i)], place = (double)i;
            TReal share = models.Survival((score - location) * precision);
            TReal count = TReal.Load(ref m[controlTotals, i + 1]) - TReal.Load(ref m[controlTotals, i]);
            sums.Add(m, TReal.IfLess(place, first, 0, TReal.IfLess(last, place, 0, count)), share);
        }

        return sums;
    }
}
