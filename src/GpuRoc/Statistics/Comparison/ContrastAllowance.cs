namespace GpuRoc;

/// <summary>What the calibrated method needs to know of a comparison's design. Its constants were tuned on the atlas.</summary>
internal static class ContrastAllowance
{
    /// <summary>With no more controls than this in the range, the bootstrap is blind, and so is Student's test.</summary>
    private const double FewInRange = 4;

    public static CalibratedContrast In(Layout layout, Comparison comparison, Compared compared)
    {
        bool rates = comparison.Traits.Held is not null || (comparison.ByRows && comparison.RowPlan.Measure.Outline.IsPoint);
        bool bootstrapped = compared.Covariances is null;
        double cases = compared.Shapes.Min(shape => shape.Cases), controls = compared.Shapes.Min(shape => shape.Controls);
        double atZero = comparison.Traits.Reach is { } reach
            ? Math.Clamp(FewInRange / (reach.Share * controls), rates ? 0.4 : 0.2, 1)
            : 0.08;
        Grid<double> corrections = compared.Corrections
            ?? layout.Constant<double>([.. compared.Shapes.SelectMany(shape => Correction(shape, bootstrapped))], 0);
        return new(compared.Calibrated, corrections, compared.Paired, atZero, rates ? 0.7 / (cases * cases) : 0);
    }

    /// <summary>
    /// The factor that makes a marker's variance unbiased, and its degrees of freedom (Satterthwaite 1946), if the classes vary
    /// alike. DeLong's and Obuchowski's variances have that factor already, for units of one size.
    /// </summary>
    private static double[] Correction(Shape shape, bool bootstrapped)
    {
        double bias = 0, noise = 0, whole = (1 / shape.EffectiveUnits(0)) + (1 / shape.EffectiveUnits(1));
        for (int index = 0; index < 2; index++)
        {
            double units = shape.EffectiveUnits(index), share = 1 / units / whole, freedom = Math.Max(units - 1, 1);
            bias += share * units / freedom * (bootstrapped ? 1 : 1 - (1.0 / Math.Max(shape.Units(index), 2)));

            // Classes that share clusters do not vary independently, so their degrees of freedom do not add up.
            noise += (shape.Clusters is { AreMixed: true } ? share : share * share) / freedom;
        }

        return [bias, 1 / noise];
    }
}
