using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GpuRoc;

/// <summary>A smooth curve, with a straight part at either end where a floor or a ceiling ties the scores.</summary>
internal sealed class ContinuousCurve : TrueCurve
{
    /// <summary>The curve is traced by a normal score z, which has no mass to speak of beyond this.</summary>
    private const double Far = 7.5;

    private readonly ClassLaws laws;
    private readonly bool mirrored;
    private readonly Tie low, high;

    public ContinuousCurve(ClassLaws laws, bool mirrored)
    {
        (this.laws, this.mirrored) = (laws, mirrored);
        RocPoint all = new(double.NegativeInfinity, 0, 1), none = new(double.PositiveInfinity, 1, 0);
        RocPoint floor = laws.Marker.Floor is { } least ? laws.At(least) : all;
        RocPoint ceiling = laws.Marker.Ceiling is { } most ? laws.At(most) : none;
        (low, high) = (new(all, mirrored ? Mirror(ceiling) : floor), new(mirrored ? Mirror(floor) : ceiling, none));
    }

    public override double Sensitivity(double specificity, CutoffRule rule) =>
        TieAt(specificity)?.Sensitivity(specificity, rule) ?? Height(Normal.InvCDF(0, 1, specificity));

    public override double AchievedByQuantile(double specificity) => TieAt(specificity)?.Positive.Specificity ?? specificity;

    public override double Area(double from, double to)
    {
        (ScoreLaw cases, ScoreLaw controls) = (laws.Cases, laws.Controls);
        if ((from, to) == (0, 1) && cases.Link == controls.Link && !cases.HasShape && !controls.HasShape
            && !laws.Marker.IsCensored)
        {
            double auc = Normal.CDF(0, 1, (cases.Location - controls.Location) / double.Hypot(cases.Scale, controls.Scale));
            return auc - (laws.Marker.ControlLike * (auc - 0.5));
        }

        double ScoreAt(double rate) => Math.Clamp(-Normal.InvCDF(0, 1, rate), -Far, Far);
        double start = ScoreAt(Math.Min(to, 1 - low.Negative.Specificity));
        double end = ScoreAt(Math.Max(from, 1 - high.Positive.Specificity));
        double smooth = start < end ? Integrate.GaussKronrod(z => Height(z) * Normal.PDF(0, 1, z), start, end, 1e-11, 12, 31) : 0;
        return low.Area(from, to) + smooth + high.Area(from, to);
    }

    public override RocPoint Point(ThresholdStatistic choice)
    {
        (double floor, double ceiling) = (low.Negative.Cutoff, high.Positive.Cutoff);
        if (choice.Rule == ThresholdRule.Given)
        {
            return choice.Given <= floor ? low.Positive : choice.Given > ceiling ? high.Negative : laws.At(choice.Given);
        }

        // The loss may have two valleys, so a grid finds the deeper one and ever finer grids close in on it.
        RocPoint At(double z) => laws.At(Math.Clamp(laws.Controls.Score(z), floor, ceiling));
        double best = 0;
        for (double step = Far / 100; step > 1e-9; step /= 50)
        {
            double[] nearby = [.. Enumerable.Range(-100, 201).Select(i => Math.Clamp(best + (i * step), -Far, Far))];
            best = nearby.MinBy(z => Loss(choice, At(z)));
        }

        // A floor or a ceiling can cut away all of the curve that beats calling everyone alike.
        return laws.Marker.IsCensored ? new[] { At(best), low.Positive, high.Negative }.MinBy(point => Loss(choice, point))
            : At(best);
    }

    private Tie? TieAt(double specificity) =>
        specificity <= low.Negative.Specificity ? low : specificity > high.Positive.Specificity ? high : null;

    private double Height(double z) => !mirrored ? laws.At(laws.Controls.Score(z)).Sensitivity
        : laws.Controls.Cdf(laws.Marker.ControlLike > 0 ? laws.Quantile(Normal.CDF(0, 1, -z), 1) : laws.Cases.Score(-z));
}
