namespace GpuRoc.Kernels;

/// <summary>
/// Critical values from the bootstrap distribution of the largest standardised contrast, by family and then level.
/// </summary>
/// <param name="DistributionsPerDataSet">The markers, or the points of a curve.</param>
/// <param name="Centres">What each distribution's replicates are measured from.</param>
/// <param name="Cases">Each data set's cases, if its rates need a <see cref="FloorOf"/>; otherwise 0.</param>
/// <param name="Errors">Receives each contrast's bootstrap standard error.</param>
/// <param name="Maxima">Receives each family's maxima, in no order.</param>
internal readonly record struct MaxTKernel(
    BootstrapDistributions Distributions, int DistributionsPerDataSet, Column<double> Centres, Column<int> Cases,
    Contrasts Contrasts, Request Request, Grid<double> Errors, Grid<double> Maxima, Grid<double> Criticals) : IKernel, ITeamwork
{
    public Demand Demand => new(true, 0, Distributions.Rows);

    public int Span => 16 * Distributions.Rows;

    public int Items(Launch launch) => launch.DataSets * Contrasts.Families;

    public Column<double> MaximaOf(int dataSet, int family) => Maxima[(dataSet * Contrasts.Families) + family];

    /// <summary>What is added to each variance, so that a rare move of a steady count does not set the maximum.</summary>
    public double FloorOf<TMemory>(TMemory m, int dataSet) where TMemory : struct, IMemory
    {
        double oneCase = m[Cases, dataSet] > 0 ? 1.0 / m[Cases, dataSet] : 0;
        return oneCase * oneCase;
    }

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item / Contrasts.Families, family = work.Item % Contrasts.Families;
        (Contrasts contrasts, Column<double> maxima, Local<double> deviations) = (Contrasts, Maxima[work.Item], work.LocalReals);
        int rows = work.IsIdle ? 0 : Distributions.Rows, first = family * contrasts.FamilySize;
        for (int b = m.Member; b < rows; b += m.Members)
        {
            m[maxima, b] = -1e100;
        }

        for (int contrast = first; contrast < first + contrasts.FamilySize; contrast++)
        {
            double error = Deviate(m, dataSet, contrast, deviations), precision = error > 0 ? 1 / error : 0;
            if (m.Member == 0 && rows > 0)
            {
                m[Errors[dataSet], contrast] = error;
            }

            for (int b = m.Member; b < rows; b += m.Members)
            {
                m[maxima, b] = Real1.Max(m[maxima, b], contrasts.Extremity(m[deviations, b] * precision)).Value;
            }
        }

        if (m.HasTeam)
        {
            OrderKernel.Sort(m, work, maxima, Distributions.Rows);
        }

        for (int level = m.Member; rows > 0 && level < Request.LevelCount; level += m.Members)
        {
            m[Criticals[dataSet], (family * Request.LevelCount) + level] =
                Selection.Quantile(m, maxima, rows, Request.Level(m, level), sorted: m.HasTeam);
        }
    }

    /// <summary>Stores how far a contrast's replicates lie from its centre, and returns its standard error.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double Deviate<TMemory>(TMemory m, int dataSet, int contrast, Local<double> deviations)
        where TMemory : struct, IMemory
    {
        (Contrasts contrasts, Grid<double> values, int first) =
            (Contrasts, Distributions.Values, dataSet * DistributionsPerDataSet);
        double centre = contrasts.Apply(m, contrast, Centres.From(first)), squares = 0;
        double bias = contrasts.Apply(m, contrast, Distributions.Moments.Mean.From(first)) - centre;
        int rows = Distributions.Rows;
        for (int b = m.Member; b < rows; b += m.Members)
        {
            double deviation = m[deviations, b] = contrasts.Apply(m, contrast, values.Across(first, b)) - centre;
            squares += (deviation - bias) * (deviation - bias);
        }

        double variance = (Team.Sum<TMemory, Real1>(m, squares, 0).First.Value / (rows - 1)) + FloorOf(m, dataSet);
        return variance < Moments.NoVariance ? 0 : Math.Sqrt(variance);
    }
}
