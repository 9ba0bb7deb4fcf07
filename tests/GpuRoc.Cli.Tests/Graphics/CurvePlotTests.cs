namespace GpuRoc.Cli.Tests.Graphics;

public class CurvePlotTests
{
    private static readonly EmpiricalCurve Small = new()
    {
        Marker = "m",
        Points = [new(1, 0, 1), new(2, 0.6, 1), new(3, 0.6, 0.7), new(4, 0.9, 0.3), new(5, 1, 0)],
    };

    [Fact]
    public void The_curve_is_sensitivity_against_one_minus_specificity() =>
        Assert.Equal([(1, 1), (0.4, 1), (0.4, 0.7), (0.1, 0.3), (0, 0)], Read(Draw(Small), "curve").Single());

    [Fact]
    public void Limits_and_the_band_lie_at_their_specificities()
    {
        Picture picture = Draw(Small,
            Limit(IntervalMethod.Btii, 0.8, 0.3, 0.6), Limit(IntervalMethod.Btii, 0.5, 0.7, 0.95),
            Limit(IntervalMethod.Band, 0.8, 0.2, 0.7), Limit(IntervalMethod.Band, 0.5, 0.6, 1.1));

        Assert.Equal([(0.5, 0.7), (0.2, 0.3)], Read(picture, "lower").Single());
        Assert.Equal([(0.5, 0.95), (0.2, 0.6)], Read(picture, "upper").Single());
        Assert.Equal([(0.5, 0.6), (0.2, 0.2), (0.2, 0.7), (0.5, 1)], Read(picture, "band").Single());
    }

    [Fact]
    public void An_undefined_limit_leaves_a_gap_and_a_lone_one_is_still_visible()
    {
        Picture picture = Draw(Small,
            Limit(IntervalMethod.Btii, 0.5, 0.7, 0.9), Limit(IntervalMethod.Btii, 0.6, 0.6, 0.9),
            Limit(IntervalMethod.Btii, 0.7, null, null), Limit(IntervalMethod.Btii, 0.8, 0.3, 0.6));

        Assert.Equal([[(0.5, 0.7), (0.4, 0.6)], [(0.21, 0.3), (0.19, 0.3)]], Read(picture, "lower"));
    }

    [Fact]
    public void The_key_names_only_what_is_drawn()
    {
        string[] texts = [.. Draw(Small, Limit(IntervalMethod.Btii, 0.5, 0.7, 0.9) with { Level = 0.9 }).Texts];

        Assert.Contains("90% pointwise limits", texts);
        Assert.DoesNotContain(texts, text => text.Contains("band") || text.Contains("Binormal"));
    }

    [Fact]
    public void The_binormal_fit_encloses_its_known_area()
    {
        var fit = Read(Draw(Small with { BinormalIntercept = 1.25, BinormalSlope = 0.75 }), "binormal").Single();

        // Φ(1.25 / √(1 + 0.75²)) = Φ(1).
        Assert.Equal(0.8413, fit.Zip(fit.Skip(1), (a, b) => (b.X - a.X) * (a.Y + b.Y) / 2).Sum(), 0.001);
    }

    [Fact]
    public void Each_group_gets_its_own_limits()
    {
        var picture = new Picture(Plots.Curves(new RocResult([Small with { Group = "men" }, Small with { Group = "women" }])
        {
            Intervals = [Limit(IntervalMethod.Band, 0.5, 0.6, 0.9) with { Group = "women" }],
        }));

        var women = picture.Shapes("frame")[2];
        Assert.All(picture.Shapes("band").Single(), spot => Assert.InRange(spot.X, women[0].X, women[1].X));
        Assert.Contains("m (women)", picture.Texts);
        Assert.Equal(2, picture.Paths("overlay").Select(path => (string)path.Attribute("stroke-dasharray")).Distinct().Count());
    }

    [Fact]
    public void Curves_beyond_the_limit_are_left_out_with_a_note()
    {
        var picture = new Picture(Plots.Curves(new RocResult([.. Enumerable.Repeat(Small, 1500)])));

        Assert.Equal(200, picture.Shapes("curve").Count);
        Assert.Contains("The first 200 of 1,500 curves are drawn.", picture.Texts);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(2_000)]
    [InlineData(1_000_000)]
    public void Thinning_keeps_the_file_small_and_moves_no_point_visibly(int subjects)
    {
        var random = new Random(subjects);
        List<RocPoint> points = [new(0, 0, 1)];
        for (int cases = subjects / 2, controls = 0; cases > 0 || controls < subjects / 2;)
        {
            bool control = cases == 0 || (controls < subjects / 2 && random.NextDouble() > 0.1 + (1.5 * controls / subjects));
            (cases, controls) = control ? (cases, controls + 1) : (cases - 1, controls);
            points.Add(new(0, 2.0 * controls / subjects, 2.0 * cases / subjects));
        }

        string svg = Plots.Curves(new RocResult([Small with { Points = points }]));

        Assert.InRange(svg.Length, 0, 20_000);
        var picture = new Picture(svg);
        var (frame, line) = (picture.Shapes("frame").Single(), picture.Shapes("curve").Single());
        double size = frame[1].X - frame[0].X;
        foreach (RocPoint point in points.Where((_, i) => i % (1 + (subjects / 5_000)) == 0))
        {
            var spot = (frame[1].X - (size * point.Specificity), frame[2].Y - (size * point.Sensitivity));
            Assert.InRange(line.Zip(line.Skip(1), (a, b) => Distance(spot, a, b)).Min(), 0, 0.25);
        }
    }

    private static double Distance((double X, double Y) p, (double X, double Y) a, (double X, double Y) b)
    {
        bool beside = ((p.X - a.X) * (b.X - a.X)) + ((p.Y - a.Y) * (b.Y - a.Y)) > 0
            && ((p.X - b.X) * (a.X - b.X)) + ((p.Y - b.Y) * (a.Y - b.Y)) > 0;
        return beside
            ? Math.Abs(((p.X - a.X) * (b.Y - a.Y)) - ((p.Y - a.Y) * (b.X - a.X))) / double.Hypot(b.X - a.X, b.Y - a.Y)
            : Math.Min(double.Hypot(p.X - a.X, p.Y - a.Y), double.Hypot(p.X - b.X, p.Y - b.Y));
    }

    private static RocInterval Limit(IntervalMethod method, double specificity, double? lower, double? upper) =>
        new() { Marker = "m", Method = method, Level = 0.95, Target = specificity, Lower = lower, Upper = upper };

    private static Picture Draw(EmpiricalCurve curve, params RocInterval[] limits) =>
        new(Plots.Curves(new RocResult([curve]) { Intervals = limits }));

    private static List<(double X, double Y)[]> Read(Picture picture, string role) =>
        [.. picture.Shapes(role).Select(shape => shape
            .Select(spot => (Math.Round(picture.Across(spot.X, "0.0", "0.8"), 4), Math.Round(picture.Up(spot.Y), 4))).ToArray())];
}
