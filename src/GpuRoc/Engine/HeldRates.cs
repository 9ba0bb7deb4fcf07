namespace GpuRoc;

/// <summary>The rates that a statistic holds fixed, and the rule that turns them into cut-offs.</summary>
/// <param name="Targets">The rates.</param>
/// <param name="Named">The rule that the user named, if any.</param>
/// <param name="Mirrored">Whether they are sensitivities, and so rates among the cases.</param>
internal sealed record HeldRates(IReadOnlyList<double> Targets, CutoffRule? Named, bool Mirrored)
{
    public CutoffRule Rule => Named ?? CutoffRule.Quantile;

    public string Name => Mirrored ? "sensitivity" : "specificity";

    /// <summary>What a resample's cut-offs tell apart. A quantile may fall between any two cases.</summary>
    public Focus Focus => new(1 - Targets.Max(), 1 - Targets.Min())
    {
        Cases = Rule == CutoffRule.Quantile ? Resolution.Scores : Resolution.Order,
        Controls = Rule == CutoffRule.Quantile ? Resolution.Ends : Resolution.Order,
    };

    public Reach Reach
    {
        get
        {
            double extreme = 0.5;
            foreach (double target in Targets)
            {
                extreme = Math.Abs(target - 0.5) + (target > 0.5 ? 1e-12 : 0) > Math.Abs(extreme - 0.5) ? target : extreme;
            }

            return new(Math.Min(extreme, 1 - extreme), Mirrored, () => Text.Of($"{Name} {extreme}"));
        }
    }

    /// <summary>
    /// Whether a cut-off misses its target by 0.05, or by half the error rate allowed. Without ties it can miss by
    /// one subject, so that much more is let pass.
    /// </summary>
    public static bool IsFar(double achieved, double target, double subjects) =>
        Math.Abs(achieved - target) - (1 / subjects) > 0.999999 * Math.Min(0.05, 0.5 * (1 - target));

    /// <summary>The first target that a rule misses by far, given the rate that it achieves for each.</summary>
    public Miss? FirstMiss(Func<double, double> achieved, double subjects)
    {
        foreach (double target in Targets)
        {
            if (IsFar(achieved(target), target, subjects))
            {
                return new(target, achieved(target));
            }
        }

        return null;
    }

    /// <summary>The first target that ties among these sorted controls make the rule miss by far.</summary>
    public Miss? FirstMiss(SortedScores controls) => Rule == CutoffRule.Interpolate || controls.Size == 0
        ? null
        : FirstMiss(target => Achieved(controls, target), controls.Size);

    /// <summary>The share of the controls that test negative at the cut-off for a target.</summary>
    public double Achieved(SortedScores controls, double target)
    {
        QuantilePosition position = QuantilePosition.Of(Rule, controls.Size, target);
        long lower = controls.KeyAt(position.Rank - 1);
        long cutoff = Rule == CutoffRule.Quantile
            ? Key.Of(position.Between(Key.Score(lower), Key.Score(controls.KeyAt(position.NextRank - 1))))
            : lower + 1;
        return (double)controls.Before(SortedScores.CountBelow(controls.Keys, cutoff)) / controls.Size;
    }

    public string Describe(Miss miss) =>
        Text.Of($"the {Text.Name(Rule)} rule gives a {Name} of {Text.Rate(miss.Achieved)}, not {miss.Target}");

    public sealed record Miss(double Target, double Achieved);
}
