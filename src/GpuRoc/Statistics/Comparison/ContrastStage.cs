using MathNet.Numerics.LinearAlgebra;

namespace GpuRoc;

/// <summary>What the last steps of a comparison work from, whether its markers came in one batch or as separate groups.</summary>
/// <param name="Estimates">Each marker's estimate.</param>
/// <param name="Covariances">Their covariances, or null to take the bootstrap's.</param>
/// <param name="Distributions">Their joint replicates, if any were drawn.</param>
/// <param name="Paired">Whether the markers share their subjects.</param>
/// <param name="Sizes">Each marker's subjects and clusters.</param>
/// <param name="Scale">The scale of the results.</param>
/// <param name="Calibrated">Each marker's table of calibrated limits.</param>
internal sealed record Compared(
    Column<double> Estimates, Covariances? Covariances, BootstrapDistributions Distributions, bool Paired, SizeTable Sizes,
    Scaling Scale, Grid<double> Calibrated)
{
    /// <summary>See <see cref="CalibratedContrast"/>. By default they follow from the sizes.</summary>
    public Grid<double>? Corrections { get; init; }

    /// <summary>See <see cref="Mover"/>.</summary>
    public double Freedom { get; init; }
}

/// <summary>The steps from the markers' estimates to simultaneous intervals.</summary>
internal sealed class ContrastStage
{
    /// <param name="fine">Whether this is an analysis, whose critical values are printed.</param>
    public ContrastStage(
        List<Step> steps, Layout layout, Settings settings, int dataSets, Request request, IReadOnlyList<string> names,
        Compared compared, bool fine)
    {
        var comparison = (Comparison)settings.Statistic;
        Set = ContrastSet.Of(comparison, names, settings.Side);
        Basis = Set.Basis();
        Contrasts contrasts = Set.In(layout);
        Covariances covariances = compared.Covariances ?? layout.Covariances(dataSets, names.Count);
        if (compared.Covariances is null)
        {
            steps.Add(Step.Of(new CovarianceKernel(compared.Distributions, names.Count, compared.Paired, covariances)));
        }

        Grid<double> criticals = default;
        ErrorRate = FixedCriticals.ErrorRate(comparison, Set, Basis.ColumnCount);
        if (ErrorRate is not null)
        {
            double[] byLevel = Array.ConvertAll(settings.Levels, level => FixedCriticals.Critical(ErrorRate, level));
            double[] byFamily = [.. Enumerable.Repeat(byLevel, Set.Families).SelectMany(row => row)];
            criticals = Grid<double>.Shared(layout.Constant<double>(byFamily));
        }
        else if (settings.Computed is not [IntervalMethod.Bootstrap])
        {
            Directions directions = SphereDirections.In(layout, Basis, fine);
            criticals = layout.Grid<double>(dataSets, Set.Families * request.LevelCount);
            Covariances assumed = comparison.Critical == CriticalRule.Independent ? Identity(layout, names.Count) : covariances;
            Grid<double> weights = layout.Replicates<double>(dataSets, Set.Families * directions.Nodes);
            Normal = new(assumed, contrasts, directions, request, weights, criticals);
            steps.Add(Step.OfLanes(Normal));
        }

        if (settings.Uses(IntervalMethod.Bootstrap))
        {
            MaxT = steps.AddMaxT(layout, dataSets, compared.Distributions, names.Count, compared.Estimates, contrasts, request);
        }

        var calibrated = new CalibratedContrast(
            compared.Calibrated, compared.Corrections ?? layout.Grid<double>(dataSets, 2 * names.Count), compared.Paired,
            layout.Grid<double>(dataSets, 2));
        if (settings.Computes(IntervalMethod.Calibrated))
        {
            bool rates = settings.Traits.Held is not null || (settings.ByRows && settings.Plan.Measure.Outline.IsPoint);
            steps.Add(Step.Of(new AllowanceKernel(
                compared.Sizes, names.Count, settings.Traits.Reach?.Share ?? -1, rates, Corrects: compared.Corrections is null,
                Bootstrapped: compared.Covariances is null, calibrated)));
        }

        Mover = new(
            compared.Estimates, covariances, compared.Sizes, comparison.Of is Auc, comparison.Of.Traits.Chance, compared.Scale,
            contrasts, calibrated, compared.Freedom, settings.ByRows ? settings.Plan.Measure.Outline.Range : Bounds.Proportion);
        Spare = layout.Column<double>(fine ? Mover.ScratchRows : 0);
        var rule = new ComparisonRule(Mover, request.LevelCount, criticals, MaxT.Criticals, MaxT.Errors);
        Table = steps.AddIntervals(layout, dataSets, request, rule);
    }

    public ContrastSet Set { get; }

    public Matrix<double> Basis { get; }

    public Mover Mover { get; }

    /// <summary>The family-wise error rate at a critical value, where that does not depend on the data.</summary>
    public Func<double, double>? ErrorRate { get; }

    public CriticalValueKernel Normal { get; }

    public MaxTKernel MaxT { get; }

    /// <summary>Scratch for MOVER on the host.</summary>
    public Column<double> Spare { get; }

    public IntervalTable Table { get; }

    private static Covariances Identity(Layout layout, int size)
    {
        double[] entries = new double[new Covariances(default, size).Pairs];
        for (int a = 0; a < size; a++)
        {
            entries[Covariances.Index(a, a)] = 1;
        }

        return new(Grid<double>.Shared(layout.Constant<double>(entries)), size);
    }
}
