using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace GpuRoc;

/// <summary>A marker's ROC curve in the population, mirrored if the statistic is.</summary>
internal abstract class TrueCurve
{
    /// <summary>The boundaries between ordinal categories; none for continuous scores.</summary>
    public virtual double[] Cuts => [];

    public static TrueCurve Of(MarkerLaws laws, Population population, bool mirrored)
    {
        (ScoreLaw cases, ScoreLaw controls) = (ScoreLaw.Of(laws.Cases), ScoreLaw.Of(laws.Controls));
        return population.Categories is { } count ? new Ordinal(cases, controls, count, mirrored)
            : mirrored ? new Continuous(controls, cases, -1)
            : new Continuous(cases, controls, 1);
    }

    public abstract double Sensitivity(double specificity, CutoffRule rule);

    /// <summary>The specificity that the quantile rule really has when it aims at one.</summary>
    public virtual double AchievedByQuantile(double specificity) => specificity;

    /// <summary>The area between two false-positive rates.</summary>
    public abstract double Area(double from, double to);

    /// <summary>The point that a choice of cut-off aims at.</summary>
    public abstract RocPoint Point(ThresholdStatistic choice);

    private static double Loss(ThresholdStatistic choice, RocPoint point) =>
        choice.Loss<Real1>(1 - point.Sensitivity, 1 - point.Specificity).Value;

    /// <summary>The curve is traced by the controls' normal score z, along which it is smooth.</summary>
    private sealed class Continuous(ScoreLaw cases, ScoreLaw controls, int sign) : TrueCurve
    {
        private const double Far = 7.5;

        public override double Sensitivity(double specificity, CutoffRule rule) => Height(Normal.InvCDF(0, 1, specificity));

        public override double Area(double from, double to)
        {
            if ((from, to) == (0, 1) && cases.Link == controls.Link && !cases.HasShape && !controls.HasShape)
            {
                return Normal.CDF(0, 1, sign * (cases.Location - controls.Location) / double.Hypot(cases.Scale, controls.Scale));
            }

            double ScoreAt(double rate) => Math.Clamp(-Normal.InvCDF(0, 1, rate), -Far, Far);
            return Integrate.GaussKronrod(z => Height(z) * Normal.PDF(0, 1, z), ScoreAt(to), ScoreAt(from), 1e-11, 12, 31);
        }

        public override RocPoint Point(ThresholdStatistic choice)
        {
            RocPoint At(double cutoff) => new(cutoff, controls.Cdf(cutoff), 1 - cases.Cdf(cutoff));
            if (choice.Rule == ThresholdRule.Given)
            {
                return At(choice.Given);
            }

            // The loss may have two valleys, so a grid finds the deeper one and ever finer grids close in on it.
            double best = 0;
            for (double step = Far / 100; step > 1e-9; step /= 50)
            {
                double[] nearby = [.. Enumerable.Range(-100, 201).Select(i => Math.Clamp(best + (i * step), -Far, Far))];
                best = nearby.MinBy(z => Loss(choice, At(controls.Score(z))));
            }

            return At(controls.Score(best));
        }

        private double Height(double z) => sign > 0 ? 1 - cases.Cdf(controls.Score(z)) : cases.Cdf(controls.Score(-z));
    }

    /// <summary>A polygon, with a point for each category as the lowest positive one and a last where none is.</summary>
    private sealed class Ordinal : TrueCurve
    {
        private readonly RocPoint[] points;

        public Ordinal(ScoreLaw cases, ScoreLaw controls, int count, bool mirrored)
        {
            Cuts = [.. Enumerable.Range(1, count - 1).Select(i => MixtureQuantile(cases, controls, (double)i / count))];
            points =
            [
                new(double.NegativeInfinity, 0, 1),
                .. Cuts.Select((cut, i) => new RocPoint(i + 1.5, controls.Cdf(cut), 1 - cases.Cdf(cut))),
                new(double.PositiveInfinity, 1, 0),
            ];
            static RocPoint Mirror(RocPoint point) => new(-point.Cutoff, point.Sensitivity, point.Specificity);
            points = mirrored ? [.. points.Reverse().Select(Mirror)] : points;
        }

        public override double[] Cuts { get; }

        public override double Sensitivity(double specificity, CutoffRule rule)
        {
            int reaching = Math.Max(Array.FindIndex(points, point => point.Specificity >= specificity), 1);
            (RocPoint before, RocPoint enough) = (points[reaching - 1], points[reaching]);
            return rule switch
            {
                CutoffRule.Quantile => before.Sensitivity,
                CutoffRule.Step => enough.Sensitivity,
                _ => Between(before, enough, specificity),
            };
        }

        public override double AchievedByQuantile(double specificity) =>
            Array.FindLast(points, point => point.Specificity < specificity).Specificity;

        public override double Area(double from, double to) => points.Zip(points.Skip(1), (a, b) =>
        {
            double low = Math.Max(a.Specificity, 1 - to), high = Math.Min(b.Specificity, 1 - from);
            return high > low ? (high - low) * Between(a, b, (low + high) / 2) : 0;
        }).Sum();

        public override RocPoint Point(ThresholdStatistic choice) => choice.Rule == ThresholdRule.Given
            ? points[(int)Math.Clamp(Math.Ceiling(choice.Given) - 1, 0, points.Length - 1)]
            : points.MinBy(point => Loss(choice, point));

        private static double Between(RocPoint a, RocPoint b, double specificity) =>
            a.Sensitivity + ((b.Sensitivity - a.Sensitivity) * (specificity - a.Specificity) / (b.Specificity - a.Specificity));

        private static double MixtureQuantile(ScoreLaw cases, ScoreLaw controls, double p)
        {
            double z = Normal.InvCDF(0, 1, p), a = cases.Score(z), b = controls.Score(z);
            double Along(double t) => a + (t * (b - a));
            double Gap(double t) => cases.Cdf(Along(t)) + controls.Cdf(Along(t)) - (2 * p);
            return Brent.TryFindRoot(Gap, 0, 1, 1e-14, 500, out double share) ? Along(share) : a;
        }
    }
}
