namespace GpuRoc.Kernels;

/// <summary>
/// Calibrated limits at a cut-off, in the order of <see cref="AtCutoff"/>. Where the data chose it, any other that is not clearly
/// worse may be the best. Each of those gives limits with what is left of z².
/// </summary>
/// <param name="Estimates">The <see cref="AtCutoff"/> values of each sample.</param>
internal readonly record struct CalibratedCutoff(ThresholdStatistic Choice, Column<double> Estimates) : ICalibrated
{
    public int Outputs => (int)AtCutoff.Cutoff + 1;

    /// <summary>The design effect of each class's rate.</summary>
    public int ScratchRows => 4;

    public void Widen<TMemory>(
        TMemory m, int series, Sample sample, Dependence dependence, LimitCurve limits, Column<double> scratch)
        where TMemory : struct, IMemory
    {
        double cutoff = m[Estimates, (series * (int)AtCutoff.Count) + (int)AtCutoff.Cutoff];
        var chosen = new Negatives(sample.Cases.CountBelow(m, cutoff), sample.Controls.CountBelow(m, cutoff));
        Negatives below = chosen.InSubjects(m, sample);
        for (int kind = 0; kind < 2; kind++)
        {
            DesignEffect effect = dependence.Of(m, sample, new Positive(kind, kind == 0 ? chosen.Cases : chosen.Controls));
            m[scratch, 2 * kind] = effect.Ratio;
            m[scratch, (2 * kind) + 1] = effect.Freedom;
        }

        for (int node = 0; node < limits.Count; node++)
        {
            double z = m[limits.Criticals, node];
            double caseRows = new DesignEffect(m[scratch, 0], m[scratch, 1]).At(z);
            double controlRows = new DesignEffect(m[scratch, 2], m[scratch, 3]).At(z);
            bool given = Choice.Rule == ThresholdRule.Given;
            for (int side = -1; side <= (given ? -1 : 1); side += 2)
            {
                // Walking inwards from one end, the first cut-off that each share of z² allows is the furthest.
                Negatives at = given ? chosen : side < 0 ? new(0, 0) : new(sample.Cases.Count, sample.Controls.Count);
                for (int step = given ? 0 : Budget.Steps; step >= 0; step--)
                {
                    var budget = Budget.Of(z, step);
                    while (at.Count != chosen.Count
                        && IsWorse(sample, at.InSubjects(m, sample), below, caseRows, controlRows, budget.Cutoff))
                    {
                        at = side < 0 ? Raised(m, sample, at) : Lowered(m, sample, at);
                    }

                    Include(m, sample, at, caseRows, controlRows, budget.Rates, limits, node);
                }
            }
        }
    }

    private static void Include<TMemory>(
        TMemory m, Sample sample, Negatives at, double caseRows, double controlRows, double z, LimitCurve limits, int node)
        where TMemory : struct, IMemory
    {
        double cases = sample.Cases.Size, controls = sample.Controls.Size;
        Negatives below = at.InSubjects(m, sample);
        double positives = 1 - (below.Cases / cases), negatives = below.Controls / controls;
        var sensitivity = new Rate(positives, UnseenSubjects.Rate(positives, cases / caseRows, z).Holding(positives));
        var specificity = new Rate(negatives, UnseenSubjects.Rate(negatives, controls / controlRows, z).Holding(negatives));
        for (int output = 0; output < (int)AtCutoff.Cutoff; output++)
        {
            Interval interval = output == (int)AtCutoff.Sensitivity ? sensitivity.Limits
                : output == (int)AtCutoff.Specificity ? specificity.Limits
                : Rate.LikelihoodRatio(sensitivity, specificity, output == (int)AtCutoff.PositiveRatio, 0);
            limits.Include(m, output, node, interval.Lower, interval.Upper);
        }

        limits.Include(m, (int)AtCutoff.Cutoff, node, Key.Score(Highest(m, sample, at)), Key.Score(Lowest(m, sample, at)));
    }

    /// <summary>
    /// If two cut-offs are equally good, the subjects between them are cases and controls in a known proportion. This is the
    /// score test of that proportion, with Cornish and Fisher's term for skew.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private bool IsWorse(Sample sample, Negatives other, Negatives chosen, double caseRows, double controlRows, double z)
    {
        double cases = sample.Cases.Size, controls = sample.Controls.Size, weight = Choice.Weight;
        double noise = 0;
        if (Choice.Rule == ThresholdRule.Closest)
        {
            // The distance to the corner weighs each kind of error by its own rate, which is itself a count.
            double missed = (0.5 * (other.Cases + chosen.Cases) / caseRows) + (2 / 3.0);
            double flagged = ((controls - (0.5 * (other.Controls + chosen.Controls))) / controlRows) + (2 / 3.0);
            weight *= flagged * controlRows * cases / (missed * caseRows * controls);
            noise = 2 * ((1 / missed) + (1 / flagged));
        }

        double a = Math.Abs(other.Cases - chosen.Cases) / caseRows, b = Math.Abs(other.Controls - chosen.Controls) / controlRows;
        double odds = weight * cases * controlRows / (controls * caseRows), share = odds / (1 + odds);
        double variance = (a + b) * share * (1 - share), sign = other.Count > chosen.Count ? 1 : -1;
        double excess = sign * (a - ((a + b) * share)), skewed = excess - (sign * (1 - (2 * share)) * ((z * z) - 1) / 6);

        // The term is a correction. Where it outweighs the excess, too few subjects lie between to show anything.
        return skewed > 0 && skewed < 2 * excess && skewed * skewed > z * z * variance * (1 + (noise * variance));
    }

    /// <summary>The key of the highest negative score.</summary>
    private static long Highest<TMemory>(TMemory m, Sample sample, Negatives at) where TMemory : struct, IMemory => Math.Max(
        at.Cases > 0 ? m[sample.Cases.Keys, at.Cases - 1] : -Key.Infinity,
        at.Controls > 0 ? m[sample.Controls.Keys, at.Controls - 1] : -Key.Infinity);

    /// <summary>The key of the lowest positive score.</summary>
    private static long Lowest<TMemory>(TMemory m, Sample sample, Negatives at) where TMemory : struct, IMemory => Math.Min(
        at.Cases < sample.Cases.Count ? m[sample.Cases.Keys, at.Cases] : Key.Infinity,
        at.Controls < sample.Controls.Count ? m[sample.Controls.Keys, at.Controls] : Key.Infinity);

    private static Negatives Raised<TMemory>(TMemory m, Sample sample, Negatives at) where TMemory : struct, IMemory
    {
        long key = Lowest(m, sample, at);
        return new(Past(m, sample.Cases, at.Cases, key), Past(m, sample.Controls, at.Controls, key));
    }

    private static Negatives Lowered<TMemory>(TMemory m, Sample sample, Negatives at) where TMemory : struct, IMemory
    {
        long key = Highest(m, sample, at);
        return new(Before(m, sample.Cases, at.Cases, key), Before(m, sample.Controls, at.Controls, key));
    }

    private static int Past<TMemory>(TMemory m, Ranked group, int place, long key) where TMemory : struct, IMemory =>
        place < group.Count && m[group.Keys, place] == key ? group.TieEnd(m, place) : place;

    private static int Before<TMemory>(TMemory m, Ranked group, int place, long key) where TMemory : struct, IMemory =>
        place > 0 && m[group.Keys, place - 1] == key ? group.TieStart(m, place - 1) : place;

    /// <summary>A cut-off, as the places below it or else as their subjects.</summary>
    private readonly record struct Negatives(int Cases, int Controls)
    {
        public int Count => Cases + Controls;

        [MethodImpl(AggressiveInlining)]
        public Negatives InSubjects<TMemory>(TMemory m, Sample sample) where TMemory : struct, IMemory =>
            new(sample.Cases.Before(m, Cases), sample.Controls.Before(m, Controls));
    }

    /// <summary>The influence on one class's share of positives, which start at a sorted place.</summary>
    private readonly record struct Positive(int Kind, int First) : IInfluence
    {
        public double Of<TMemory>(TMemory m, Ranked group, Ranked other, int kind, int place) where TMemory : struct, IMemory =>
            kind == Kind && place >= First ? 1.0 : 0.0;

        public double Range(int kind) => kind == Kind ? 1.0 : 0.0;
    }
}
