namespace GpuRoc.Kernels;

/// <summary>Sensitivity at each of some specificities.</summary>
internal readonly record struct SensitivityStatistic(Column<double> Specificities, int Outputs, CutoffRule Rule) : IStatistic
{
    public int ScratchRows => 0;

    /// <summary>The order statistics of the controls that set the cut-off.</summary>
    /// <summary>The first positive case, when the controls at two places set the cut-off.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int FirstPositive<TMemory>(
        TMemory m, Sample sample, CutoffRule rule, QuantilePosition position, int lower, int upper)
        where TMemory : struct, IMemory
    {
        if (rule != CutoffRule.Quantile)
        {
            return m[sample.Controls.AtOrBelow, lower];
        }

        int least = m[sample.Controls.Below, lower], most = m[sample.Controls.Below, upper];
        if (least == most)
        {
            return least;
        }

        double cutoff = position.Between(sample.Controls.Score(m, lower), sample.Controls.Score(m, upper));
        return sample.Cases.Search(m, Key.Of(cutoff), least, most);
    }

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

        double sensitivity = resample.Cases.ShareFrom(m, FirstPositive(m, resample.Sample, Rule, position, lower, upper));
        if (Rule != CutoffRule.Interpolate)
        {
            return sensitivity;
        }

        // Cases tied with this control make a sloping segment; walk up it as far as the specificity allows.
        Ranked ranked = resample.Sample.Controls;
        int start = controls.Before(m, ranked.TieStart(m, lower)), end = controls.Before(m, ranked.TieEnd(m, lower));
        double spare = end - Scalar.Product(controls.Total(m), specificity);
        double rise = resample.Cases.ShareFrom(m, m[ranked.Below, lower]) - sensitivity;
        return spare < 1e-9 ? sensitivity : sensitivity + Scalar.Product(spare / (end - start), rise);
    }

    public void Evaluate<TMemory, TReal>(TMemory m, int series, Resample resample, Column<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        for (int lane = 0; lane < TReal.Count; lane++)
        {
            Resample own = resample.Lane(lane);
            for (int point = 0; point < Outputs; point++)
            {
                m[output.Lane(lane), point] = At(m, own, m[Specificities, point]);
            }
        }
    }
}
