namespace GpuRoc.Kernels;

/// <summary>
/// The influence values of a partial AUC, found in one pass. They are the limit of the jackknife's, and give both Sun's normal
/// approximation and BCa's acceleration.
/// </summary>
/// <param name="ModelVariance">The variance of a case's value if the model holds.</param>
internal readonly record struct PartialAucInfluence(Influence Cases, Influence Controls, double ModelVariance)
{
    private const double RootHalf = 0.7071067811865476;

    /// <summary>For a model. Unless they are estimated, the window's ends count as known, as in Sun's tables.</summary>
    public static PartialAucInfluence OfModel<TMemory>(
        TMemory m, PartialAucStatistic statistic, int series, Sample sample, Column<double> workings, bool estimatedEnds)
        where TMemory : struct, IMemory
    {
        CaseModels models = statistic.Models;
        bool normal = models.Model == CaseModel.Normal;
        int first = (int)m[workings, Shares.FirstPlace], last = (int)m[workings, Shares.LastPlace];
        int count = sample.Controls.Size;
        double top = estimatedEnds ? SurvivalAt(m, models, series, sample, statistic.From) : 0;
        double bottom = estimatedEnds ? SurvivalAt(m, models, series, sample, statistic.To) : 0;

        // Raising the upper end of the window adds area and raising the lower end removes it, hence the opposite signs.
        Influence controls = default, cases = default;
        controls.Add(bottom - top, sample.Controls.Before(m, first));
        controls.Add(0, count - sample.Controls.Before(m, last + 1));
        double location = 0, scale = 0;
        for (int i = first; i <= last; i++)
        {
            double u = m[models.Controls[series], i], share = m[Shares.In(m, workings).Values, i - first];
            int weight = sample.Controls.WeightAt(m, i);
            controls.Add(share - top, weight);
            location += weight * (normal ? Scalar.NormalDensity(u) : u * share) / count;
            scale += normal ? weight * RootHalf * u * Scalar.NormalDensity(u) / count : 0;
        }

        for (int i = 0; i < sample.Cases.Count; i++)
        {
            double u = m[models.Cases[series], i];
            cases.Add((location * u) + (scale * RootHalf * u * u), sample.Cases.WeightAt(m, i));
        }

        return new(cases, controls, (location * location) + (scale * scale));
    }

    /// <summary>
    /// For the trapezoid: a case's value is the part of the range beyond it, and a control's the curve's height there.
    /// </summary>
    public static PartialAucInfluence OfTrapezoid<TMemory>(TMemory m, PartialAucStatistic statistic, Resample original)
        where TMemory : struct, IMemory
    {
        Ranked cases = original.Sample.Cases, controls = original.Sample.Controls;
        var curve = new SensitivityStatistic(default, 1, CutoffRule.Interpolate);
        double lowest = curve.At(m, original, 1 - statistic.From), highest = curve.At(m, original, 1 - statistic.To);
        Influence ofCases = Clamped(m, cases, controls, statistic.From, statistic.To, -1);
        Influence ofControls = Clamped(m, controls, cases, lowest, highest, 1);
        return new(ofCases, ofControls, 0);
    }

    public double Variance(Sample sample) =>
        (Controls.Squares / (sample.Controls.Size - 1) / sample.Controls.Size) + (ModelVariance / sample.Cases.Size);

    private static double SurvivalAt<TMemory>(TMemory m, CaseModels models, int series, Sample sample, double rate)
        where TMemory : struct, IMemory =>
        models.Survival<Real1>(models.Standardise(m, series, sample.Controls.Quantile(m, 1 - rate))).Value;

    /// <summary>The share of the other class above each subject, held within bounds and averaged over any tie.</summary>
    private static Influence Clamped<TMemory>(TMemory m, Ranked group, Ranked other, double least, double most, int sign)
        where TMemory : struct, IMemory
    {
        Influence influence = default;
        for (int i = 0; i < group.Count; i++)
        {
            influence.Add(sign * group.Standing(m, i, other).Within(least, most), group.WeightAt(m, i));
        }

        return influence;
    }
}
