namespace GpuRoc.Kernels;

/// <summary>What a <see cref="CalibratedContrast"/> needs to know of a design. Its constants were tuned on the atlas.</summary>
/// <param name="Tail">
/// The share of the controls in the tail that the statistic looks into; −1 if it takes the whole curve.
/// </param>
/// <param name="OfRates">Whether rates are compared, and not areas.</param>
/// <param name="Corrects">Whether the corrections follow from the sizes too. Weighted rows have their own.</param>
/// <param name="Bootstrapped">Whether the variances are the bootstrap's.</param>
internal readonly record struct AllowanceKernel(
    SizeTable Sizes, int Markers, double Tail, Flag OfRates, Flag Corrects, Flag Bootstrapped, CalibratedContrast Contrast)
    : IKernel
{
    /// <summary>With no more controls than this in the range, the bootstrap is blind, and so is Student's test.</summary>
    private const double FewInRange = 4;

    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int cases = int.MaxValue, controls = int.MaxValue;
        for (int marker = 0; marker < Markers; marker++)
        {
            int series = (work.Item * Markers) + marker;
            cases = Math.Min(cases, Math.Max(Sizes.Subjects(m, series, 0), 1));
            controls = Math.Min(controls, Math.Max(Sizes.Subjects(m, series, 1), 1));
            if (Corrects)
            {
                Correct(m, series, Contrast.Corrections[work.Item].From(2 * marker));
            }
        }

        Column<double> allowance = Contrast.Allowances[work.Item];
        m[allowance, 0] = Tail >= 0 ? Scalar.Clamp(FewInRange / (Tail * controls), OfRates ? 0.4 : 0.2, 1) : 0.08;
        m[allowance, 1] = OfRates ? 0.7 / ((double)cases * cases) : 0;
    }

    /// <summary>
    /// The factor that makes a marker's variance unbiased, and its degrees of freedom (Satterthwaite 1946), if the classes vary
    /// alike. DeLong's and Obuchowski's variances have that factor already, for units of one size.
    /// </summary>
    private void Correct<TMemory>(TMemory m, int series, Column<double> correction) where TMemory : struct, IMemory
    {
        (Column<double> worths, Units units) = (Sizes.Worths[series], Sizes.UnitsOf(m, series));
        double bias = 0, noise = 0, whole = (1 / m[worths, 0]) + (1 / m[worths, 1]);
        for (int kind = 0; kind < 2; kind++)
        {
            double worth = m[worths, kind], share = 1 / worth / whole, freedom = Math.Max(worth - 1, 1);
            bias += share * worth / freedom * (Bootstrapped ? 1 : 1 - (1.0 / Math.Max(units.Holding(kind), 2)));

            // Classes that share clusters do not vary independently, so their degrees of freedom do not add up.
            noise += (units.Mixed > 0 ? share : share * share) / freedom;
        }

        (m[correction, 0], m[correction, 1]) = (bias, 1 / noise);
    }
}
