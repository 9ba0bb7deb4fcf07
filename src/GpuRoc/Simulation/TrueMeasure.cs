namespace GpuRoc;

/// <summary>A series' measure in the population.</summary>
internal static class TrueMeasure
{
    /// <summary>The steps in which a smooth part of a curve is passed, so that its own steps add next to nothing.</summary>
    private const int Steps = 100;

    /// <param name="markers">The curves that are pooled, each with the share of the rows that are its cases.</param>
    public static double Of(Measure measure, (TrueCurve Curve, double Share)[] markers)
    {
        if (markers is [var (only, _)] && measure.Held == 1)
        {
            return measure.IsPoint
                ? only.Sensitivity(
                    1 - measure.From, measure.Height == Height.StepSensitivity ? CutoffRule.Step : CutoffRule.Interpolate)
                : only.Area(measure.From, measure.To) / (measure.To - measure.From);
        }

        Weights<Real1> Above(double cutoff) => markers.Select(marker => (marker.Share, Point: marker.Curve.At(cutoff))).Aggregate(
            default(Weights<Real1>),
            (sum, each) =>
                sum + new Weights<Real1>(each.Share * each.Point.Sensitivity, (1 - each.Share) * (1 - each.Point.Specificity)));
        var totals = new Weights<Real1>(markers.Sum(marker => marker.Share), markers.Sum(marker => 1 - marker.Share));
        var terms = new Terms<Real1>(measure, totals);
        (Weights<Real1> passed, Real1 sum, double last) = (default, 0, double.MaxValue);
        foreach (double cutoff in markers.SelectMany(marker => marker.Curve.Cutoffs).Distinct().OrderDescending())
        {
            // Between a tie and the next cut-off, nobody has a score.
            Weights<Real1> through = Above(cutoff);
            int steps = Math.BitIncrement(cutoff) == last || Above((cutoff / 2) + (last / 2)).Equals(passed) ? 1 : Steps;
            var step = new Weights<Real1>(
                (through.Cases - passed.Cases) / (double)steps, (through.Controls - passed.Controls) / (double)steps);
            for (; steps > 0; steps--, passed += step)
            {
                sum = terms.Join(sum, terms.Of(passed, step));
            }

            (passed, last) = (through, cutoff);
        }

        return Terms<Real1>.Value(measure, sum, totals).Value;
    }
}
