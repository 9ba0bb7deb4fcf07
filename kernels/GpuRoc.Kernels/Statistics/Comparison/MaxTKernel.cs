namespace GpuRoc.Kernels;

/// <summary>
/// Critical values from the bootstrap distribution of the largest standardised contrast, by family and then level.
/// </summary>
/// <param name="Distributions">The joint replicates.</param>
/// <param name="DistributionsPerDataSet">The markers, or the points of a curve.</param>
/// <param name="Centres">What each distribution's replicates are measured from.</param>
/// <param name="Floor">Added to each variance, so that a rare move of a steady count does not set the maximum.</param>
/// <param name="Errors">Receives each contrast's bootstrap standard error.</param>
/// <param name="Maxima">Receives each family's maxima, in no order.</param>
/// <param name="Criticals">Receives the critical values.</param>
internal readonly record struct MaxTKernel(
    BootstrapDistributions Distributions, int DistributionsPerDataSet, Column<double> Centres, double Floor, Contrasts Contrasts,
    Request Request, Grid<double> Errors, Grid<double> Maxima, Grid<double> Criticals) : IKernel
{
    public Demand Demand => new(true, 0, Distributions.Rows);

    public int Items(Launch launch) => launch.DataSets * Contrasts.Families;

    public Column<double> MaximaOf(int dataSet, int family) => Maxima[dataSet].From(family * Distributions.Rows);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, family = work.Item / work.Launch.DataSets;
        int first = dataSet * DistributionsPerDataSet;
        Contrasts contrasts = Contrasts;
        Column<double> maxima = MaximaOf(dataSet, family), deviations = work.Reals;
        int rows = Distributions.Rows;
        for (int b = 0; b < rows; b++)
        {
            m[maxima, b] = -1e100;
        }

        for (int contrast = family * contrasts.FamilySize; contrast < (family + 1) * contrasts.FamilySize; contrast++)
        {
            double centre = contrasts.Apply(m, contrast, Centres.From(first));
            double bias = contrasts.Apply(m, contrast, Distributions.Moments.Mean.From(first)) - centre, squares = 0;
            for (int b = 0; b < rows; b++)
            {
                double deviation = contrasts.Apply(m, contrast, Distributions.Values.Across(first, b)) - centre;
                m[deviations, b] = deviation;
                squares += (deviation - bias) * (deviation - bias);
            }

            double variance = (squares / (rows - 1)) + Floor, error = variance < Moments.NoVariance ? 0 : Math.Sqrt(variance);
            double precision = error > 0 ? 1 / error : 0;
            m[Errors[dataSet], contrast] = error;
            for (int b = 0; b < rows; b++)
            {
                m[maxima, b] = Real1.Max(m[maxima, b], contrasts.Extremity(m[deviations, b] * precision)).Value;
            }
        }

        for (int level = 0; level < Request.LevelCount; level++)
        {
            double critical = Selection.Quantile(m, maxima, rows, Request.Level(m, level));
            m[Criticals[dataSet], (family * Request.LevelCount) + level] = critical;
        }
    }
}
