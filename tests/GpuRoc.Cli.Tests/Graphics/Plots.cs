using GpuRoc.Cli.Graphics;

namespace GpuRoc.Cli.Tests.Graphics;

/// <summary>Results as SVG documents, as the commands draw them.</summary>
internal static class Plots
{
    public static string Curves(RocResult result) => CurvePlot.Draw(result).ToString();

    public static string Intervals(IReadOnlyList<RocInterval> rows, Statistic statistic = null, Side side = Side.Two) =>
        TopicList.Of(statistic ?? new Auc())
            .Plot(new(null, [new(TopicList.Of(statistic ?? new Auc()), new() { Intervals = rows })], side)).ToString();

    public static string Coverage(SimulationResult result) =>
        new CoveragePlot(result.Rows, row => TopicList.Of(row.Scenario.Statistic).CoverageTitle(row)).Draw().ToString();

    public static string Plan(StudyPlan plan, PlanResult result) =>
        PlanPlot.Draw(plan, result, TopicList.Of(plan.Statistic).Title).ToString();
}
