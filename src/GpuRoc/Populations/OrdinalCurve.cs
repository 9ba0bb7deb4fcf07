namespace GpuRoc;

/// <summary>A polygon, with a point for each category as the lowest positive one and a last where none is.</summary>
internal sealed class OrdinalCurve : TrueCurve
{
    private readonly RocPoint[] points;

    public OrdinalCurve(ClassDistributions classes, int count, bool mirrored)
    {
        Cuts = [.. Enumerable.Range(1, count - 1).Select(i => classes.Quantile((double)i / count, 0.5))];
        points =
        [
            new(double.NegativeInfinity, 0, 1),
            .. Cuts.Select((cut, i) => classes.At(cut) with { Cutoff = i + 1.5 }),
            new(double.PositiveInfinity, 1, 0),
        ];
        points = mirrored ? [.. points.Reverse().Select(Mirror)] : points;
    }

    public override double[] Cuts { get; }

    public override IEnumerable<double> Cutoffs => Enumerable.Range(1, points.Length).Select(category => (double)category);

    public override double Sensitivity(double specificity, CutoffRule rule) => TieAt(specificity).Sensitivity(specificity, rule);

    public override double AchievedByQuantile(double specificity) => TieAt(specificity).Positive.Specificity;

    public override double Area(double from, double to) =>
        points.Zip(points.Skip(1), (a, b) => new Tie(a, b).Area(from, to)).Sum();

    public override RocPoint At(double cutoff) => points[(int)Math.Clamp(Math.Ceiling(cutoff) - 1, 0, points.Length - 1)];

    public override RocPoint Best(Func<RocPoint, double> loss) => points.MinBy(loss);

    private Tie TieAt(double specificity)
    {
        int reaching = Math.Max(Array.FindIndex(points, point => point.Specificity >= specificity), 1);
        return new(points[reaching - 1], points[reaching]);
    }
}
