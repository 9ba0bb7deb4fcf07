namespace GpuRoc.Cli.Tests.Graphics;

public class ForestPlotTests
{
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void Contrasts_lie_where_the_axis_says_with_zero_and_the_margin_marked()
    {
        RocInterval row = Row(Quantity.Auc, 0.0108, -0.2018, 0.2395) with { Marker = null, Contrast = "alb - kg" };
        var picture = new Picture(Plots.Intervals([row], new Comparison { Margin = 0.35 }));
        double Value(string role, int end = 0) => picture.Across(picture.Shapes(role).Single()[end].X, "0.0", "0.2");

        Assert.Equal(-0.2018, Value("interval"), 1e-4);
        Assert.Equal(0.2395, Value("interval", 1), 1e-4);
        Assert.Equal(0.0108, Value("estimate"), 1e-4);
        Assert.Equal(0, Value("neutral"), 1e-4);
        Assert.Equal(-0.35, Value("margin"), 1e-4);
        Assert.Contains("0.0108 (−0.2018, 0.2395)", picture.Texts);
        Assert.Contains("Difference in AUC", picture.Texts);
    }

    [Fact]
    public void Only_contrasts_that_exclude_zero_are_filled()
    {
        RocInterval[] rows =
            [Row(Quantity.Auc, 0.1, 0.01, 0.2), Row(Quantity.Auc, 0, -0.1, 0.1), Row(Quantity.Auc, -0.1, -0.2, -0.01)];
        var picture = new Picture(Plots.Intervals([.. rows.Select((row, i) => row with { Contrast = $"c{i}" })]));

        Assert.Equal([false, true, false], picture.Paths("estimate").Select(path => path.Attribute("fill").Value == "white"));
    }

    [Fact]
    public void In_a_comparison_with_the_best_an_upper_limit_of_zero_is_a_finding()
    {
        RocInterval[] rows = [Row(Quantity.Auc, -0.2, -0.3, 0), Row(Quantity.Auc, 0.2, 0, 0.3)];
        var picture = new Picture(Plots.Intervals(
            [.. rows.Select((row, i) => row with { Contrast = $"c{i}" })], new Comparison { Contrasts = ContrastFamily.Best }));

        Assert.Equal([false, true], picture.Paths("estimate").Select(path => path.Attribute("fill").Value == "white"));
        Assert.Contains("Worse than the best", picture.Texts);
    }

    [Fact]
    public void Ratios_have_a_log_axis_and_limits_off_it_are_arrows()
    {
        const Quantity Ratio = Quantity.PositiveLikelihoodRatio;
        var picture = new Picture(Plots.Intervals([Row(Ratio, Infinity, 8, Infinity), Row(Ratio, 3, 0, 6)]));

        Assert.Equal(8, picture.Across(picture.Shapes("interval")[0][0].X, "1", "10", log: true), 0.01);
        Assert.Equal(3, picture.Across(picture.Shapes("estimate").Single()[0].X, "1", "10", log: true), 0.01);
        Assert.Equal([1, -1], picture.Shapes("arrow").Select(arrow => Math.Sign(arrow[1].X - arrow[0].X)));
        Assert.Contains("∞ (8.0000, ∞)", picture.Texts);
    }

    [Fact]
    public void The_open_end_of_a_one_sided_interval_is_an_arrow_that_does_not_squash_the_rest()
    {
        RocInterval row = Row(Quantity.Auc, 0.05, -0.02, 1) with { Contrast = "a - b" };
        var picture = new Picture(Plots.Intervals([row], new Comparison(), Side.Lower));

        Assert.InRange(picture.Across(picture.Shapes("arrow").Single()[1].X, "0.00", "0.02"), 0.06, 0.1);
        Assert.Contains("(one-sided 95% CI)", picture.Texts);
    }

    [Fact]
    public void A_row_without_an_interval_says_so()
    {
        var picture = new Picture(Plots.Intervals([Row(Quantity.Auc, 2 / 3.0, null, null)]));

        Assert.Empty(picture.Shapes("interval"));
        Assert.Single(picture.Shapes("estimate"));
        Assert.Contains("0.6667 (no interval)", picture.Texts);
    }

    [Fact]
    public void Cutoffs_of_different_markers_never_share_an_axis()
    {
        var picture = new Picture(Plots.Intervals(
            [Row(Quantity.Cutoff, 150, 100, 200), Row(Quantity.Cutoff, 0.15, 0.1, 0.2) with { Marker = "other" }]));

        Assert.Equal(2, picture.Texts.Count(text => text == "Cut-off"));
        Assert.Equal(picture.Shapes("estimate")[0][0].X, picture.Shapes("estimate")[1][0].X, 0.02);
    }

    [Fact]
    public void Rows_are_named_by_what_sets_them_apart()
    {
        RocInterval row = Row(Quantity.Sensitivity, 0.6, 0.5, 0.7) with { Target = 0.9, Group = "men" };
        var picture = new Picture(Plots.Intervals([row, row with { Method = IntervalMethod.Bca }]));

        Assert.Equal(["m (men), BTII", "m (men), BCa"], picture.Texts.Where(text => text.Contains("men")));
        Assert.Contains("Sensitivity at specificity 0.9", picture.Texts);
    }

    [Fact]
    public void Any_limits_at_all_stay_on_the_canvas()
    {
        double?[] values = [null, 0, 1, -1, 1e-320, 1e-200, 1 + 1e-15, 12345678.9, 1e250, double.MaxValue, Infinity, -Infinity];
        Quantity[] quantities = Enum.GetValues<Quantity>();
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            Quantity quantity = quantities[random.Next(quantities.Length)];
            RocInterval[] rows = [.. Enumerable.Range(0, random.Next(1, 3))
                .Select(_ => random.GetItems(values, 3).Order().ToArray())
                .Select(three => Row(quantity, three[1], three[0], three[2]))];
            string svg = Plots.Intervals(rows, null, (Side)random.Next(3));

            var picture = new Picture(svg);
            double width = (double)picture.Named("rect").Single().Attribute("width");
            Assert.DoesNotMatch("NaN|Infinity", svg);
            Assert.InRange(picture.Shapes("x-tick").Count, 2, 16);
            Assert.All(picture.Shapes("interval").SelectMany(shape => shape), spot => Assert.InRange(spot.X, 0, width));
        }
    }

    private static RocInterval Row(Quantity quantity, double? estimate, double? lower, double? upper) =>
        new() { Quantity = quantity, Marker = "m", Level = 0.95, Estimate = estimate, Lower = lower, Upper = upper };
}
