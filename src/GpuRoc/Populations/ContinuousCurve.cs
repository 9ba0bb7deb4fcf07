using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GpuRoc;

/// <summary>A smooth curve, with a straight part at either end where a floor or a ceiling ties the scores.</summary>
internal sealed class ContinuousCurve : TrueCurve
{
    /// <summary>The curve is traced by a normal score z, which has no mass to speak of beyond this.</summary>
    private const double Far = 7.5;

    private readonly ClassDistributions classes;
    private readonly bool mirrored;
    private readonly Tie low, high;

    public ContinuousCurve(ClassDistributions classes, bool mirrored)
    {
        (this.classes, this.mirrored) = (classes, mirrored);
        RocPoint all = new(double.NegativeInfinity, 0, 1), none = new(double.PositiveInfinity, 1, 0);
        RocPoint floor = classes.Marker.Floor is { } least ? classes.At(least) : all;
        RocPoint ceiling = classes.Marker.Ceiling is { } most ? classes.At(most) : none;
        (low, high) = (new(all, mirrored ? Mirror(ceiling) : floor), new(mirrored ? Mirror(floor) : ceiling, none));
    }

    public override IEnumerable<double> Cutoffs =>
    [
        .. from step in Enumerable.Range(-300, 601)
           from scores in new[] { classes.Cases, classes.Controls }
           select scores.Score(step / 50.0),
        .. new[] { classes.Marker.Floor,
        classes.Marker.Ceiling }.OfType<double>().SelectMany(end => new[] { end, Math.BitIncrement(end) }),
    ];

    public override double Sensitivity(double specificity, CutoffRule rule) =>
        TieAt(specificity)?.Sensitivity(specificity, rule) ?? Height(Normal.InvCDF(0, 1, specificity));

    public override double AchievedByQuantile(double specificity) => TieAt(specificity)?.Positive.Specificity ?? specificity;

    public override double Area(double from, double to)
    {
        (ScoreDistribution cases, ScoreDistribution controls) = (classes.Cases, classes.Controls);
        if ((from, to) == (0, 1) && cases.Link == controls.Link && !cases.HasShape && !controls.HasShape
            && !classes.Marker.IsCensored)
        {
            double auc = Normal.CDF(0, 1, (cases.Location - controls.Location) / double.Hypot(cases.Scale, controls.Scale));
            return auc - (classes.Marker.ControlLike * (auc - 0.5));
        }

        double ScoreAt(double rate) => Math.Clamp(-Normal.InvCDF(0, 1, rate), -Far, Far);
        double start = ScoreAt(Math.Min(to, 1 - low.Negative.Specificity));
        double end = ScoreAt(Math.Max(from, 1 - high.Positive.Specificity));
        double smooth = start < end ? Integrate.GaussKronrod(z => Height(z) * Normal.PDF(0, 1, z), start, end, 1e-11, 12, 31) : 0;
        return low.Area(from, to) + smooth + high.Area(from, to);
    }

    public override RocPoint At(double cutoff) =>
        cutoff <= low.Negative.Cutoff ? low.Positive : cutoff > high.Positive.Cutoff ? high.Negative : classes.At(cutoff);

    public override RocPoint Best(Func<RocPoint, double> loss)
    {
        // The loss may have two valleys, so a grid finds the deeper one and ever finer grids close in on it.
        RocPoint Traced(double z) => classes.At(Math.Clamp(classes.Controls.Score(z), low.Negative.Cutoff, high.Positive.Cutoff));
        double best = 0;
        for (double step = Far / 100; step > 1e-9; step /= 50)
        {
            double[] nearby = [.. Enumerable.Range(-100, 201).Select(i => Math.Clamp(best + (i * step), -Far, Far))];
            best = nearby.MinBy(z => loss(Traced(z)));
        }

        // A floor or a ceiling can cut away all of the curve that beats calling everyone alike.
        return classes.Marker.IsCensored ? new[] { Traced(best), low.Positive, high.Negative }.MinBy(loss) : Traced(best);
    }

    private Tie? TieAt(double specificity) =>
        specificity <= low.Negative.Specificity ? low : specificity > high.Positive.Specificity ? high : null;

    private double Height(double z) => !mirrored ? classes.At(classes.Controls.Score(z)).Sensitivity
        : classes.Controls.Cdf(classes.Marker.ControlLike > 0 ? classes.Quantile(Normal.CDF(0, 1, -z), 1)
        : classes.Cases.Score(-z));
}
