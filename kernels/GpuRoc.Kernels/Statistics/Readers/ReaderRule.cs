namespace GpuRoc.Kernels;

/// <summary>The intervals of a reader study: each modality's mean over the readers, and then differences of two.</summary>
/// <param name="Steady">The covariances of the calibrated method, since the jackknife's are erratic for a rate.</param>
/// <param name="Criticals">For each level, the normal critical value of the family of differences.</param>
/// <param name="Pooled">Whether a difference takes its variance from all modalities, or from its own two.</param>
internal readonly record struct ReaderRule(
    ReaderAnova Anova, Covariances Steady, Evidences Evidences, Contrasts Contrasts, Column<double> Criticals, Scaling Scale,
    Flag Pooled) : IIntervalRule
{
    /// <summary>Tuned on the atlas: how much of an unseen subject's effect two modalities do not share.</summary>
    private const double UnseenDiscord = 0.25;

    public int Outputs => Anova.Modalities + Contrasts.Count;

    public int ScratchRows => 2 * (int)Fact.Count;

    public void Write<TMemory>(TMemory m, int dataSet, Slot slot, Column<double> scratch) where TMemory : struct, IMemory
    {
        ReaderSpread spread = default;
        for (int output = 0; output < Outputs; output++)
        {
            bool mean = output < Anova.Modalities;
            spread = SharesSpread(output) ? spread : SpreadOf(m, dataSet, output, slot.Method);
            double z = mean ? slot.Z : m[Criticals, slot.Level];
            var scale = new Scaling(Scale.Slope, mean ? Scale.Offset : 0, 1);
            slot.Put(
                m, output, scale.Apply(Estimate(m, dataSet, output)),
                scale.Apply(Of(m, dataSet, output, slot.Method, spread, z, scratch)),
                scale.Apply(mean ? 0 : -1), scale.Apply(1), Interval.None);
        }
    }

    public double Estimate<TMemory>(TMemory m, int dataSet, int output) where TMemory : struct, IMemory =>
        Anova.Mean(m, dataSet, Modality(m, output, 0))
        - (output < Anova.Modalities ? 0 : Anova.Mean(m, dataSet, Modality(m, output, 1)));

    /// <summary>Whether an output has the spread of the one before it, which takes a pass over all the covariances.</summary>
    public bool SharesSpread(int output) => Pooled && output > Anova.Modalities;

    public ReaderSpread SpreadOf<TMemory>(TMemory m, int dataSet, int output, IntervalMethod method)
        where TMemory : struct, IMemory
    {
        int a = Modality(m, output, 0), b = Modality(m, output, 1);
        bool all = Pooled && a != b;
        var anova = new ReaderAnova(
            Anova.Estimates, method == IntervalMethod.Hillis ? Anova.Covariances : Steady, Anova.Modalities, Anova.Readers,
            Anova.Fixed, Anova.Freedoms);
        return anova.Of(m, dataSet, all ? 0 : a, all ? 1 : b - a, all ? Anova.Modalities : a == b ? 1 : 2);
    }

    public Interval Of<TMemory>(
        TMemory m, int dataSet, int output, IntervalMethod method, ReaderSpread spread, double z, Column<double> scratch)
        where TMemory : struct, IMemory
    {
        double estimate = Estimate(m, dataSet, output), error = spread.StandardError;
        double t = Student.Critical(m, z, spread.Freedom);
        Evidence first = MeanEvidence(m, dataSet, Modality(m, output, 0), scratch);
        Evidence second = MeanEvidence(m, dataSet, Modality(m, output, 1), scratch.From((int)Fact.Count));

        // With fixed subjects, none is unseen.
        if (first.Of(m, Fact.Fewest) < 2 || method == IntervalMethod.Hillis || Anova.Fixed == FixedFactor.Subjects)
        {
            return first.Of(m, Fact.Fewest) < 2 ? Interval.Undefined(Status.TooFew)
                : error > 0 ? Interval.Around(estimate, t, error) : Interval.Undefined(Status.NoVariance);
        }

        if (output < Anova.Modalities)
        {
            return OfMean(m, first, estimate, error, t, z);
        }

        double unseen = 0;
        for (int jump = (int)Fact.Down; jump < (int)Fact.Estimate; jump++)
        {
            double mean = 0.5 * (m[first.Facts, jump] + m[second.Facts, jump]);
            unseen += UnseenDiscord * Evidences.Allowance.Down * mean * mean;
        }

        // An algorithm's estimate is a single one, and as skew as any. So the means' own limits set each side's share.
        double below = 0, above = 0, variances = 0;
        for (int term = 0; !Pooled && term < 2; term++)
        {
            int modality = Modality(m, output, term);
            double mean = Anova.Mean(m, dataSet, modality), ofMean = SpreadOf(m, dataSet, modality, method).StandardError;
            Interval limits = OfMean(m, term == 0 ? first : second, mean, ofMean, t, z);
            double down = (mean - limits.Lower) * (mean - limits.Lower), up = (limits.Upper - mean) * (limits.Upper - mean);
            below += term == 0 ? down : up;
            above += term == 0 ? up : down;
            variances += ofMean * ofMean;
        }

        double pairing = variances > 0 ? Math.Min(error * error / variances, 1) : 1;
        return Interval.Around(estimate, 1, Math.Sqrt((t * t * error * error) + (z * z * unseen)))
            .Holding(new Interval(estimate - Math.Sqrt(pairing * below), estimate + Math.Sqrt(pairing * above), error))
            .WithError(error);
    }

    private Interval OfMean<TMemory>(TMemory m, Evidence evidence, double estimate, double error, double t, double z)
        where TMemory : struct, IMemory
    {
        Interval bent = Transformed.IsDefined(estimate, error) ? Transformed.Of(IntervalMethod.Arcsinh, estimate, error, t)
            : Interval.Around(estimate, t, error);
        double stretch = z > 0 ? t / z : 1;
        return bent.Holding(evidence.Calibrated(m, stretch * stretch * error * error, z, Evidences.Allowance));
    }

    /// <summary>The first or second modality of a difference. A mean has one, which is both.</summary>
    private int Modality<TMemory>(TMemory m, int output, int term) where TMemory : struct, IMemory =>
        output < Anova.Modalities ? output : m[Contrasts.Markers, (2 * (output - Anova.Modalities)) + term];

    /// <summary>A subject whom the sample has missed is missed by all readers, so their jumps are averaged.</summary>
    private Evidence MeanEvidence<TMemory>(TMemory m, int dataSet, int modality, Column<double> facts)
        where TMemory : struct, IMemory
    {
        Influences.Clear(m, facts, (int)Fact.Count);
        double fewest = double.MaxValue;
        for (int reader = 0; reader < Anova.Readers; reader++)
        {
            Evidence seen = Evidences.Of(dataSet, (modality * Anova.Readers) + reader);
            fewest = Math.Min(fewest, seen.Of(m, Fact.Fewest));
            for (int fact = (int)Fact.Down; fact < (int)Fact.Count; fact++)
            {
                m[facts, fact] += m[seen.Facts, fact] / Anova.Readers;
            }
        }

        m[facts, (int)Fact.Fewest] = fewest;
        return new(facts);
    }
}
