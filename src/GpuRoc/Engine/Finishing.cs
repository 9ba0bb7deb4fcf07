namespace GpuRoc;

/// <summary>Steps that follow the bootstrap, whatever the statistic.</summary>
internal static class Finishing
{
    public static Moments Moments(this Layout layout, int count) =>
        new(layout.Column<double>(count), layout.Column<double>(count), layout.Column<double>(count),
            layout.Column<double>(count));

    /// <summary>Summarises replicates that are all kept.</summary>
    public static BootstrapDistributions AddMoments(
        this List<Step> steps, Layout layout, int dataSets, int distributionsEach, Grid<double> replicates, int count,
        Column<double> estimates, bool inOrder = false)
    {
        var distributions =
            new BootstrapDistributions(layout.Moments(dataSets * distributionsEach), count, replicates, false, default, default);
        steps.Add(Step.Of(new MomentsKernel(distributions, distributionsEach, estimates, inOrder)));
        return distributions;
    }

    public static Covariances Covariances(this Layout layout, int dataSets, int size) =>
        new(layout.Grid<double>(dataSets, new Covariances(default, size).Pairs), size);

    public static MaxTKernel AddMaxT(
        this List<Step> steps, Layout layout, int dataSets, BootstrapDistributions distributions, int distributionsEach,
        Column<double> centres, Contrasts contrasts, Request request, Column<int>? cases = null)
    {
        Grid<double> errors = layout.Grid<double>(dataSets, contrasts.Count);
        Grid<double> criticals = layout.Grid<double>(dataSets, contrasts.Families * request.LevelCount);
        Grid<double> maxima = layout.Grid<double>(dataSets * contrasts.Families, distributions.Rows, Content.Unordered);
        var kernel = new MaxTKernel(
            distributions, distributionsEach, centres, cases ?? layout.Repeated(0), contrasts, request, errors, maxima,
            criticals);
        steps.Add(Step.Of(kernel));
        return kernel;
    }

    public static IntervalTable AddIntervals<TRule>(
        this List<Step> steps, Layout layout, int dataSets, Request request, TRule rule)
        where TRule : struct, IIntervalRule
    {
        long rows = (long)request.Slots * rule.Outputs * (int)Field.Count;
        var table = new IntervalTable(layout.Grid<double>(dataSets, rows), rule.Outputs);
        steps.Add(Step.Of(new IntervalKernel<TRule>(rule, request, table)));
        return table;
    }
}
