namespace GpuRoc.Cli.Graphics;

/// <summary>Results as SVG documents.</summary>
internal static class Plots
{
    /// <summary>A panel for each curve with its limits, band and binormal fit; a few curves are also drawn together.</summary>
    public static string Curves(RocResult result) => CurvePlot.Draw(result).ToString();

    /// <summary>A forest plot, with an axis for each quantity.</summary>
    /// <param name="rows">The intervals, in the order to draw them.</param>
    /// <param name="statistic">What was asked for. It gives a partial AUC its range and a comparison its margin.</param>
    /// <param name="side">The open end of a one-sided interval is drawn as an arrow.</param>
    public static string Intervals(IReadOnlyList<RocInterval> rows, Statistic? statistic = null, Side side = Side.Two) =>
        new ForestPlot(rows, statistic, side).Draw().ToString();

    /// <summary>Coverage against the range that chance allows, and length; box plots where the AUCs were drawn.</summary>
    public static string Coverage(SimulationResult result) => new CoveragePlot(result.Rows).Draw().ToString();

    /// <summary>What each sample size achieved, against what was wanted.</summary>
    public static string Plan(StudyPlan plan, PlanResult result) => PlanPlot.Draw(plan, result).ToString();
}
