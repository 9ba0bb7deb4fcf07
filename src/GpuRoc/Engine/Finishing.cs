namespace GpuRoc;

/// <summary>Steps that follow the bootstrap, whatever the statistic.</summary>
internal static class Finishing
{
    public static Moments Moments(this Layout layout, int laws) =>
        new(layout.Column<double>(laws), layout.Column<double>(laws), layout.Column<double>(laws), layout.Column<double>(laws));

    /// <summary>Summarises replicates that are all kept.</summary>
    public static BootstrapLaws AddMoments(
        this List<Step> steps, Layout layout, int dataSets, int lawsEach, Grid<double> replicates, int count,
        Column<double> estimates)
    {
        var laws = new BootstrapLaws(layout.Moments(dataSets * lawsEach), count, replicates, false, default, default);
        steps.Add(Step.Of(new MomentsKernel(laws, lawsEach, estimates)));
        return laws;
    }

    public static Covariances Covariances(this Layout layout, int dataSets, int size) =>
        new(layout.Grid<double>(dataSets, new Covariances(default, size).Pairs), size);

    public static MaxTKernel AddMaxT(
        this List<Step> steps, Layout layout, int dataSets, BootstrapLaws laws, int lawsEach, Column<double> centres,
        Contrasts contrasts, Request request, double floor = 0)
    {
        Grid<double> errors = layout.Grid<double>(dataSets, contrasts.Count);
        Grid<double> criticals = layout.Grid<double>(dataSets, contrasts.Families * request.LevelCount);
        Grid<double> maxima = layout.Grid<double>(dataSets, (long)contrasts.Families * laws.Rows, Content.Unordered);
        var kernel = new MaxTKernel(laws, lawsEach, centres, floor, contrasts, request, errors, maxima, criticals);
        steps.Add(Step.Of(kernel));
        return kernel;
    }

    public static IntervalTable AddIntervals<TRule>(
        this List<Step> steps, Layout layout, int dataSets, Request request, TRule rule)
        where TRule : struct, IIntervalRule
    {
        long rows = (long)request.Cells * rule.Outputs * (int)Field.Count;
        var table = new IntervalTable(layout.Grid<double>(dataSets, rows), rule.Outputs);
        steps.Add(Step.Of(new IntervalKernel<TRule>(rule, request, table)));
        return table;
    }
}
