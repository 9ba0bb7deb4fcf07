namespace GpuRoc.Cli.Tests.Graphics;

public class StudyPlotTests
{
    private static readonly Scenario Cell = new(new Auc(), new Population(MarkerLaws.Binormal(0.8)), 25, 50) { Name = "normal" };

    private static readonly CoverageRow Row =
        new(Cell) { Method = IntervalMethod.Wald, Level = 0.95, Runs = 10_000, Coverage = 0.9035, MeanLength = 0.2 };

    [Fact]
    public void Coverage_is_drawn_against_the_range_that_Yue_gives_for_ten_thousand_runs()
    {
        Picture picture = Draw(Row);

        Assert.Equal(0.9035, Values(picture, "value")[0], 1e-4);
        Assert.Equal(0.9457, Values(picture, "band").Min(), 1e-4);
        Assert.Equal(0.9543, Values(picture, "band").Max(), 1e-4);
    }

    [Fact]
    public void Boxes_show_the_quartiles_against_the_range_for_the_runs_of_one_set()
    {
        Scenario drawn = Cell with { Runs = 1000, Population = new Population(new DrawnAucs(1, 0.5, 0.9, 100)) };
        Picture picture = Draw(new CoverageRow(drawn)
        {
            Level = 0.95,
            Runs = 100_000,
            Coverage = 0.939,
            MeanLength = 0.3,
            CoverageQuartiles = new(0.9, 0.93, 0.94, 0.955, 0.97),
            LowerErrorQuartiles = new(0.01, 0.02, 0.03, 0.04, 0.05),
            LengthQuartiles = new(0.1, 0.2, 0.3, 0.4, 0.5),
        });

        Assert.Equal([0.9, 0.97], Values(picture, "whisker"));
        Assert.Equal([0.93, 0.955], Values(picture, "box").Distinct());
        Assert.Equal([0.94], Values(picture, "value"));
        Assert.Equal([0.9365, 0.9635], Values(picture, "band").Distinct());
        Assert.Equal(3, picture.Shapes("box").Count);
    }

    [Fact]
    public void Levels_get_their_own_axes_and_runs_without_an_interval_are_mentioned()
    {
        Picture picture = Draw(Row, Row with { Level = 0.9, Coverage = null, MeanLength = null, Undefined = 10_000 });

        Assert.Equal(2, picture.Shapes("nominal").Count);
        Assert.Equal(2, picture.Shapes("value").Count);
        Assert.Contains("AUC, 90% intervals", picture.Texts);
        Assert.Contains("Runs without an interval are left out, in 1 of 2 results.", picture.Texts);
    }

    [Fact]
    public void Ten_methods_can_be_told_apart_without_colour()
    {
        Picture picture = Draw([.. Enum.GetValues<IntervalMethod>().Take(10).Select(method => Row with { Method = method })]);

        var symbols = picture.Paths("value")
            .Select(path => (path.Attribute("d").Value.Split('m')[1], path.Attribute("fill").Value == "white"));
        Assert.Equal(10, symbols.Distinct().Count());
    }

    [Fact]
    public void A_plan_marks_the_size_found_and_the_goal()
    {
        static PlanStep Step(int cases, double achieved) =>
            new(new CoverageRow(Cell with { Cases = cases }) { Level = 0.95, Coverage = 0.9481 }) { Achieved = achieved };
        var result = new PlanResult(Step(72, 0.81)) { Wanted = 0.8, Steps = [Step(20, 0.3), Step(60, 0.7), Step(100, 0.9)] };

        var picture = new Picture(Plots.Plan(new StudyPlan(Cell.Statistic, Cell.Population, PlanGoal.LowerLimit, 0.7), result));

        (double x, double y) = picture.Shapes("chosen").Single()[0];
        Assert.Equal(72, picture.Across(x, "20", "60"), 0.01);
        Assert.Equal(0.81, picture.Up(y), 1e-3);
        Assert.Equal(0.8, picture.Up(picture.Shapes("wanted").Single()[0].Y), 1e-3);
        Assert.Equal(3, picture.Shapes("tried").Count);
        Assert.Contains("72 cases and 50 controls", picture.Texts);
        Assert.Contains("Chance of a lower limit above 0.7", picture.Texts);
    }

    private static Picture Draw(params CoverageRow[] rows) => new(Plots.Coverage(new SimulationResult { Rows = rows }));

    private static double[] Values(Picture picture, string role) =>
        [.. picture.Shapes(role)[0].Select(spot => Math.Round(picture.Across(spot.X, "0.90", "0.96"), 4))];
}
