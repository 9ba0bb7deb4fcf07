namespace GpuRoc.Kernels;

/// <summary>The partial AUC of a resample, and what Sun's (2008) intervals need to know of it.</summary>
/// <param name="From">The smallest false-positive rate.</param>
/// <param name="To">The largest.</param>
/// <param name="Models">The fitted models, unless the area is empirical.</param>
/// <param name="Outputs">How many of the area, the variance of the shares and the likelihood ratio are wanted.</param>
/// <param name="KeptControls">The controls' cells if the shares are kept in scratch, or else 0.</param>
/// <param name="Estimates">The outputs for the samples themselves.</param>
internal readonly record struct PartialAucStatistic(
    double From, double To, CaseModels Models, int Outputs, int KeptControls, Column<double> Estimates,
    CellContents Contents = default) : IStatistic
{
    public const int Area = 0, ShareVariance = 1, LikelihoodRatio = 2;

    public int ScratchRows => Shares.Header + (2 * (KeptControls + 1));

    [MethodImpl(AggressiveOptimization)]
    public void Evaluate<TMemory, TReal>(TMemory m, Resample resample, Column<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        // Each lane has its own range of places; the loops cover their union, and add exact zeros outside a lane's own.
        int first = resample.Controls.Places, last = 0;
        for (int lane = 0; lane < TReal.Count; lane++)
        {
            Window window = Find(m, resample.Sample.Controls, resample.Controls.Lane(lane));
            m[scratch.Lane(lane), Shares.FirstPlace] = window.First;
            m[scratch.Lane(lane), Shares.LastPlace] = window.Last;
            first = Math.Min(first, window.First);
            last = Math.Max(last, window.Last);
        }

        var shares = new Shares(scratch);
        ShareSums<TReal> sums = Models.Model == CaseModel.Empirical
            ? Trapezoids<TMemory, TReal>(m, resample, new(first, last), shares)
            : Survivals<TMemory, TReal>(m, resample, new(first, last), shares);
        TReal controls = TReal.Load(ref m[resample.Controls.Totals, resample.Controls.Places]), area = sums.Sum / controls;
        sums.Add(m, controls - sums.Count, 0);
        m[scratch, Shares.RowCount] = sums.Rows;
        TReal.Store(area, ref m[output, Area]);
        if (Outputs > ShareVariance)
        {
            TReal variance = TReal.Max(sums.Squares - (sums.Sum * area), 0) / TReal.Max(controls - 1, 1);
            TReal.Store(variance, ref m[output, ShareVariance]);
        }

        if (Outputs > LikelihoodRatio)
        {
            TReal ratio = EmpiricalLikelihood<TMemory, TReal>.At(m, shares, m[Estimates, resample.Series * Outputs]).Ratio;
            TReal.Store(ratio, ref m[output, LikelihoodRatio]);
        }
    }

    /// <summary>The places of the controls with a share: whole ties, and for a model Sun's closed window of quantiles.</summary>
    private Window Find<TMemory>(TMemory m, Ranked ranked, Counts controls) where TMemory : struct, IMemory
    {
        int total = controls.Total(m);
        bool empirical = Models.Model == CaseModel.Empirical;
        int lowest = empirical ? Math.Max((int)(total * (1 - To)), 1) : QuantilePosition.Type7(total, 1 - To).NextRank;
        int highest = empirical ? Math.Min((int)(total * (1 - From)) + 2, total) : QuantilePosition.Type7(total, 1 - From).Rank;
        return new(ranked.TieStart(m, controls.Select(m, lowest)), ranked.TieEnd(m, controls.Select(m, highest)) - 1);
    }

    /// <summary>Tied controls span one segment of the curve, and split the area under its part within the range.</summary>
    [MethodImpl(AggressiveOptimization)]
    private ShareSums<TReal> Trapezoids<TMemory, TReal>(TMemory m, Resample resample, Window window, Shares shares)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        var sums = new ShareSums<TReal>(shares, KeptControls > 0);
        Ranked ranked = resample.Sample.Controls;
        Column<int> controlTotals = resample.Controls.Totals, caseTotals = resample.Cases.Totals;
        TReal controls = TReal.Load(ref m[controlTotals, ranked.Count]);
        TReal cases = TReal.Load(ref m[caseTotals, resample.Cases.Places]);
        TReal from = controls * From, to = controls * To;
        for (int start = window.First; start <= window.Last;)
        {
            int end = ranked.TieEnd(m, start);
            TReal left = controls - TReal.Load(ref m[controlTotals, end]);
            TReal right = controls - TReal.Load(ref m[controlTotals, start]);
            TReal low = TReal.Max(left, from), high = TReal.Min(right, to);
            TReal count = TReal.IfLess(1e-9, high - low, right - left, 0);
            TReal notAbove = TReal.Load(ref m[caseTotals, m[ranked.AtOrBelow, start]]);
            TReal tied = notAbove - TReal.Load(ref m[caseTotals, m[ranked.Below, start]]), size = TReal.Max(count, 1);
            TReal height = ((cases - notAbove) * size) + (tied * (((low + high) * 0.5) - left));
            sums.Add(m, count, (high - low) * height / (size * size * cases));
            start = end;
        }

        return sums;
    }

    /// <summary>Refits the model to the resampled cases. A control's share is the chance that a case exceeds it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private ShareSums<TReal> Survivals<TMemory, TReal>(TMemory m, Resample resample, Window window, Shares shares)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        Column<int> caseTotals = resample.Cases.Totals, controlTotals = resample.Controls.Totals;
        int series = resample.Series;
        Column<double> cases = Models.Cases[series], controls = Models.Controls[series];
        TReal drawn = 0, sum = 0, squares = 0;
        for (int i = 0; i < resample.Cases.Places; i++)
        {
            TReal through = TReal.Load(ref m[caseTotals, i + 1]), score = m[cases, Contents.FirstPlace(m, series, 0, i)];
            TReal weighted = (through - drawn) * score;
            sum += weighted;
            squares += weighted * score;
            drawn = through;
        }

        // A resample of one repeated case has no spread; the floor makes its survival function a step.
        bool normal = Models.Model == CaseModel.Normal;
        TReal mean = sum / drawn, location = normal ? mean : 0;
        TReal scale = normal ? TReal.Sqrt(TReal.Max((squares / drawn) - (mean * mean), 1e-12)) : TReal.Max(mean, 1e-100);
        TReal precision = 1 / scale;
        TReal first = TReal.Load(ref m[shares.Scratch, Shares.FirstPlace]);
        TReal last = TReal.Load(ref m[shares.Scratch, Shares.LastPlace]);
        var sums = new ShareSums<TReal>(shares, KeptControls > 0);
        CaseModels models = Models;
        for (int i = window.First; i <= window.Last; i++)
        {
            TReal score = m[controls, Contents.FirstPlace(m, series, 1, i)], place = (double)i;
            TReal share = models.Survival((score - location) * precision);
            TReal count = TReal.Load(ref m[controlTotals, i + 1]) - TReal.Load(ref m[controlTotals, i]);
            sums.Add(m, TReal.IfLess(place, first, 0, TReal.IfLess(last, place, 0, count)), share);
        }

        return sums;
    }
}

/// <summary>The first and last sorted place of the controls within a range of false-positive rates.</summary>
internal readonly record struct Window(int First, int Last);
