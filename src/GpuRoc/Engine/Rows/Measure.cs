namespace GpuRoc;

/// <summary>All of a <see cref="RowBootstrapKernel{TWalk}"/> but its walk.</summary>
internal sealed record RowResampling(
    Draws Draws, RowLists Lists, Averages Averages, int Longest, int Outputs, Grid<double> Replicates)
{
    public Step By<TWalk>(TWalk walk) where TWalk : struct, IWalk =>
        Step.OfLanes(new RowBootstrapKernel<TWalk>(Draws, Lists, Averages, walk, Longest, Outputs, Replicates));
}

/// <summary>An <see cref="IMeasure{TSelf}"/> on the host: its kernels, and its value in a population.</summary>
internal abstract class Measure
{
    public abstract Outline Outline { get; }

    public abstract bool ReadsScores { get; }

    /// <summary>A faster bootstrap for rows that all weigh the same, if it has one.</summary>
    public Func<RowResampling, Step>? Counting { get; private init; }

    public static Measure Of<TMeasure>(TMeasure measure, Func<RowResampling, Step>? counting = null)
        where TMeasure : struct, IMeasure<TMeasure> => new Typed<TMeasure>(measure) { Counting = counting };

    public abstract Step Estimating(RowSamples samples);

    public abstract Step Influencing(Influences influences, bool smooths);

    public abstract Step Resampling(RowResampling resampling, Column<double> scales);

    public abstract Step Joining(Tiles tiles, Grid<double> sums, Column<double> replicates);

    /// <param name="markers">The curves that are pooled, each with the share of the rows that are its cases.</param>
    public abstract double In((TrueCurve Curve, double Share)[] markers);

    private sealed class Typed<TMeasure>(TMeasure measure) : Measure where TMeasure : struct, IMeasure<TMeasure>
    {
        /// <summary>The steps in which a smooth part of a curve is passed, so that its own steps add next to nothing.</summary>
        private const int Steps = 100;

        public override Outline Outline => measure.Outline;

        public override bool ReadsScores => measure.ReadsScores;

        public override Step Estimating(RowSamples samples) => Step.Of(new RowEstimateKernel<TMeasure>(samples, measure));

        public override Step Influencing(Influences influences, bool smooths) =>
            Step.Of(new InfluenceKernel<TMeasure>(influences, measure, smooths));

        public override Step Resampling(RowResampling resampling, Column<double> scales) =>
            resampling.By(new Weighted<TMeasure>(measure, scales));

        public override Step Joining(Tiles tiles, Grid<double> sums, Column<double> replicates) =>
            Step.Of(new TileJoinKernel<TMeasure>(tiles, measure, sums, replicates));

        public override double In((TrueCurve Curve, double Share)[] markers)
        {
            Weights<Real1> Above(double cutoff) => markers.Aggregate(default(Weights<Real1>), (sum, marker) =>
                marker.Curve.At(cutoff) is var point
                    ? sum + new Weights<Real1>(marker.Share * point.Sensitivity, (1 - marker.Share) * (1 - point.Specificity))
                    : sum);
            var totals = new Weights<Real1>(markers.Sum(marker => marker.Share), markers.Sum(marker => 1 - marker.Share));
            (Weights<Real1> passed, Sums<Real1> sums, double last) = (default, default, double.MaxValue);
            foreach (double cutoff in markers.SelectMany(marker => marker.Curve.Cutoffs).Distinct().OrderDescending())
            {
                // Between a tie and the next cut-off, nobody has a score.
                Weights<Real1> through = Above(cutoff);
                int steps = Math.BitIncrement(cutoff) == last || Above((cutoff / 2) + (last / 2)).Equals(passed) ? 1 : Steps;
                var step = new Weights<Real1>(
                    (through.Cases - passed.Cases) / (double)steps, (through.Controls - passed.Controls) / (double)steps);
                for (int taken = 0; taken < steps; taken++, passed += step)
                {
                    double score =
                        steps == 1 || last == double.MaxValue ? cutoff : last + ((cutoff - last) * (taken + 0.5) / steps);
                    sums = measure.Join(sums, measure.Terms(measure.Prepare(totals), new(score, passed, step)));
                }

                (passed, last) = (through, cutoff);
            }

            return measure.Value(sums, totals).Value;
        }
    }
}
