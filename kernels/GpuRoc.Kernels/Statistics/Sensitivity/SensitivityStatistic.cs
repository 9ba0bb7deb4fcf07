namespace GpuRoc.Kernels;

/// <summary>Sensitivity at each of some specificities.</summary>
internal readonly record struct SensitivityStatistic(
    Column<double> Specificities, int Outputs, CutoffRule Rule, CellContents Contents = default) : IStatistic
{
    public int ScratchRows => 0;

    public bool CanBeCompared => true;

    /// <summary>The first positive case, when the cut-off is a control's score.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int FirstPositive<TMemory>(TMemory m, Ranked controls, CutoffRule rule, int place)
        where TMemory : struct, IMemory => m[rule == CutoffRule.Quantile ? controls.Below : controls.AtOrBelow, place];

    /// <summary>The sensitivity of one resample.</summary>
    public double At<TMemory>(TMemory m, Resample resample, double specificity) where TMemory : struct, IMemory
    {
        Counts controls = resample.Controls;
        QuantilePosition position = QuantilePosition.Of(Rule, controls.Total(m), specificity);
        int lower = controls.Select(m, position.Rank), upper = lower;
        while (controls.Before(m, upper + 1) < position.NextRank)
        {
            upper++;
        }

        double sensitivity = resample.Cases.ShareFrom(m, FirstPositive(m, resample, position, lower, upper));
        if (Rule != CutoffRule.Interpolate)
        {
            return sensitivity;
        }

        // Cases tied with this control make a sloping segment; walk up it as far as the specificity allows.
        Ranked ranked = resample.Sample.Controls;
        int start = controls.Before(m, ranked.TieStart(m, lower)), end = controls.Before(m, ranked.TieEnd(m, lower));
        double spare = end - (controls.Total(m) * specificity);
        double rise = resample.Cases.ShareFrom(m, m[ranked.Below, lower]) - sensitivity;
        return spare < 1e-9 ? sensitivity : sensitivity + (spare / (end - start) * rise);
    }

    public void Evaluate<TMemory, TInt, TReal>(TMemory m, Resample resample, Local<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        for (int lane = 0; lane < TInt.Count; lane++)
        {
            Resample single = resample.Lane(lane);
            for (int point = m.Member; point < Outputs; point += m.Members)
            {
                m[output.Lane(lane), point] = At(m, single, m[Specificities, point]);
            }
        }
    }

    /// <summary>The first positive case, when the controls in two cells set the cut-off.</summary>
    [MethodImpl(AggressiveInlining)]
    private int FirstPositive<TMemory>(TMemory m, Resample resample, QuantilePosition position, int lower, int upper)
        where TMemory : struct, IMemory
    {
        int least = FirstPositive(m, resample.Sample.Controls, Rule, lower), most = m[resample.Sample.Controls.Below, upper];
        if (least >= most)
        {
            return least;
        }

        double below = Contents.End(m, resample, 1, lower, highest: true);
        double above = Contents.End(m, resample, 1, upper, highest: false);
        return resample.Sample.Cases.Search(m, Key.Of(position.Between(below, above)), least, most);
    }
}
