namespace GpuRoc.Kernels;

/// <summary>What is computed at a cut-off. Up to <see cref="NegativeRatio"/>, these are also the first intervals.</summary>
internal enum AtCutoff
{
    Sensitivity,
    Specificity,
    PositiveRatio,
    NegativeRatio,
    Cutoff,

    /// <summary>The resample's sensitivity at its own cut-off, minus the sample's there.</summary>
    SensitivityOptimism,
    SpecificityOptimism,
    Count,
}

/// <summary>The cut-off that a resample chooses, and its rates there.</summary>
/// <param name="Weight">The weight of specificity, where sensitivity has 1.</param>
internal readonly record struct ThresholdStatistic(
    ThresholdRule Rule, double Weight, double Given, CellContents Contents = default) : IStatistic
{
    public int Outputs => (int)AtCutoff.Count;

    public int ScratchRows => 1;

    public bool CanBeCompared => false;

    /// <summary>A ratio of rates. In a resample, 0 / 0 is a test that says nothing.</summary>
    public static double Ratio(double a, double b) => b > 0 ? a / b : a > 0 ? double.PositiveInfinity : 1;

    /// <summary>What the choice minimises, given the shares of cases missed and of controls flagged.</summary>
    [MethodImpl(AggressiveInlining)]
    public TReal Loss<TReal>(TReal missed, TReal flagged) where TReal : struct, IRealLanes<TReal> =>
        Rule == ThresholdRule.Youden ? missed + (flagged * Weight) : (missed * missed) + (flagged * flagged * Weight);

    public void Evaluate<TMemory, TInt, TReal>(TMemory m, Resample resample, Local<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        var candidates = new Stretch(0, Rule == ThresholdRule.Given ? 0 : resample.Cases.Places);
        for (int lane = 0; lane < TInt.Count; lane += TReal.Count)
        {
            Choice<TReal> best = Choose<TMemory, TReal>(m, resample.Lane(lane), resample.Sample.Cases.TiesOf(m, candidates));
            if (m.HasTeam)
            {
                Part all = Team.Scan(m, default(BestChoice), Part.OfReals(best.Loss, best.Place)).Total;
                best = new(all.FirstReal, all.SecondReal);
            }

            if (m.Member == 0)
            {
                TReal.Store(best.OrNobody(resample.Cases.Places), ref m[scratch.Lane(lane), 0]);
            }
        }

        for (int lane = 0; m.Member == 0 && lane < TInt.Count; lane++)
        {
            Describe(m, resample.Lane(lane), (int)m[scratch.Lane(lane), 0], output.Lane(lane));
        }
    }

    /// <param name="place">The lowest positive case's cell; past the last if there is none, or if the cut-off is given.</param>
    private void Describe<TMemory>(TMemory m, Resample resample, int place, Column<double> values) where TMemory : struct, IMemory
    {
        double cutoff = Rule == ThresholdRule.Given ? Given : CutoffBelow(m, resample, place);
        Sample cells = resample.Sample, sample = Contents.SampleOf(m, resample);

        // A chosen cut-off may lie inside a cell, though never among its draws.
        bool chosen = place < cells.Cases.Count;
        int caseCells = chosen ? place : cells.Cases.CountBelow(m, cutoff);
        int controlCells = chosen ? m[cells.Cases.Below, place] : cells.Controls.CountBelow(m, cutoff);
        int cases = sample.Cases.Before(m, sample.Cases.CountBelow(m, cutoff));
        int controls = sample.Controls.Before(m, sample.Controls.CountBelow(m, cutoff));
        double sensitivity = resample.Cases.ShareFrom(m, caseCells), flagged = resample.Controls.ShareFrom(m, controlCells);
        double specificity = (double)resample.Controls.Before(m, controlCells) / resample.Controls.Total(m);
        m[values, (int)AtCutoff.Sensitivity] = sensitivity;
        m[values, (int)AtCutoff.Specificity] = specificity;
        m[values, (int)AtCutoff.PositiveRatio] = Ratio(sensitivity, flagged);
        m[values, (int)AtCutoff.NegativeRatio] = Ratio(1 - sensitivity, specificity);
        m[values, (int)AtCutoff.Cutoff] = cutoff;
        m[values, (int)AtCutoff.SensitivityOptimism] =
            sensitivity - ((double)(sample.Cases.Size - cases) / sample.Cases.Size);
        m[values, (int)AtCutoff.SpecificityOptimism] = specificity - ((double)controls / sample.Controls.Size);
    }

    /// <summary>Halfway between the lowest case drawn from a cell and the next lower score drawn, as in pROC.</summary>
    private double CutoffBelow<TMemory>(TMemory m, Resample resample, int place) where TMemory : struct, IMemory
    {
        Sample sample = resample.Sample;
        if (place == sample.Cases.Count)
        {
            return double.PositiveInfinity;
        }

        int cases = resample.Cases.Before(m, place), controls = resample.Controls.Before(m, m[sample.Cases.Below, place]);
        if (cases + controls == 0)
        {
            return double.NegativeInfinity;
        }

        double lower = double.NegativeInfinity, upper = Contents.End(m, resample, 0, place, highest: false);
        for (int kind = 0; kind < 2; kind++)
        {
            int below = kind == 0 ? cases : controls;
            if (below > 0)
            {
                int cell = (kind == 0 ? resample.Cases : resample.Controls).Select(m, below);
                lower = Math.Max(lower, Contents.End(m, resample, kind, cell, highest: true));
            }
        }

        double middle = Scalar.IsFinite(lower) ? (0.5 * lower) + (0.5 * upper) : upper;
        return middle > lower ? middle : upper;
    }

    /// <summary>The best cut-off among a stretch of cases.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Choice<TReal> Choose<TMemory, TReal>(TMemory m, Resample resample, Stretch stretch)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        Ranked ranked = resample.Sample.Cases;
        Local<int> caseTotals = resample.Cases.Totals, controlTotals = resample.Controls.Totals;
        TReal perCase = 1 / TReal.Load(ref m[caseTotals, ranked.Count]);
        TReal perControl = 1 / TReal.Load(ref m[controlTotals, resample.Controls.Places]);
        var best = new Choice<TReal>(double.MaxValue, 0);
        for (int start = stretch.Start; start < stretch.End;)
        {
            int end = ranked.TieEnd(m, start);
            TReal missed = TReal.Load(ref m[caseTotals, start]);
            TReal loss = Loss(missed * perCase, 1 - (TReal.Load(ref m[controlTotals, m[ranked.Below, start]]) * perControl));
            loss = TReal.IfLess(missed, TReal.Load(ref m[caseTotals, end]), loss, double.MaxValue);
            best = best.Against(loss, (double)start);
            start = end;
        }

        return best;
    }
}

/// <summary>The best cut-off so far, by the place of its lowest positive case. Among equals, the most sensitive wins.</summary>
internal readonly record struct Choice<TReal>(TReal Loss, TReal Place) where TReal : struct, IRealLanes<TReal>
{
    private const double Rounding = 1e-13;

    [MethodImpl(AggressiveInlining)]
    public Choice<TReal> Against(TReal loss, TReal place) =>
        new(TReal.Min(loss, Loss), TReal.IfLess(loss + Rounding, Loss, place, Place));

    /// <summary>The place, unless it is better to call nobody positive, which has a loss of 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public TReal OrNobody(int places) => TReal.IfLess(1 + Rounding, Loss, (double)places, Place);
}

/// <summary>Joins the members' choices.</summary>
internal readonly struct BestChoice : IJoin
{
    public bool IsDouble => true;

    public Part None => Part.OfReals<Real1>(double.MaxValue, 0);

    public Part Join(Part earlier, Part later)
    {
        Choice<Real1> best = new Choice<Real1>(earlier.FirstReal, earlier.SecondReal).Against(later.FirstReal, later.SecondReal);
        return Part.OfReals(best.Loss, best.Place);
    }
}
