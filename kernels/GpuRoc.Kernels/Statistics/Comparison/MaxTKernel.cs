namespace GpuRoc.Kernels;

/// <summary>
/// Critical values from the bootstrap distribution of the largest standardised contrast, by family and then level.
/// </summary>
/// <param name="DistributionsPerDataSet">The markers, or the points of a curve.</param>
/// <param name="Centres">What each distribution's replicates are measured from.</param>
/// <param name="Cases">Each data set's cases, if its rates need a <see cref="FloorOf"/>; otherwise 0.</param>
/// <param name="Errors">Receives each contrast's bootstrap standard error.</param>
/// <param name="Maxima">Receives each family's maxima, in no order.</param>
/// <param name="Phase">In a team, what a member finds: a contrast's error, a replicate's maximum or a level's value.</param>
internal readonly record struct MaxTKernel(
    BootstrapDistributions Distributions, int DistributionsPerDataSet, Column<double> Centres, Column<int> Cases,
    Contrasts Contrasts, Request Request, Grid<double> Errors, Grid<double> Maxima, Grid<double> Criticals, int Phase = 0)
    : IKernel, ITeamwork, IPhase
{
    private const int Scaling = 0, Maximising = 1, Reading = 2;

    public Demand Demand => new(true, 0, Distributions.Rows);

    /// <summary>Each contrast's centre and precision.</summary>
    public Demand TeamDemand => new(true, 0, 2 * Contrasts.FamilySize);

    public bool Float64 => true;

    public int Items(Launch launch) => launch.DataSets * Contrasts.Families;

    public Column<double> MaximaOf(int dataSet, int family) => Maxima[(dataSet * Contrasts.Families) + family];

    /// <summary>What is added to each variance, so that a rare move of a steady count does not set the maximum.</summary>
    public double FloorOf<TMemory>(TMemory m, int dataSet) where TMemory : struct, IMemory
    {
        double oneCase = m[Cases, dataSet] > 0 ? 1.0 / m[Cases, dataSet] : 0;
        return oneCase * oneCase;
    }

    public void Plan(IPhases phases)
    {
        phases.Add(this with { Phase = Scaling }, Contrasts.FamilySize);
        phases.Add(this with { Phase = Maximising }, Distributions.Rows);
        new OrderKernel(Maxima, Distributions.Rows, Contrasts.Families).Plan(phases);
        phases.Add(this with { Phase = Reading }, Request.LevelCount);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item / Contrasts.Families, first = work.Item % Contrasts.Families * Contrasts.FamilySize;
        Contrasts contrasts = Contrasts;
        Column<double> maxima = Maxima[work.Item], deviations = work.Reals;
        int rows = Distributions.Rows;
        for (int b = 0; b < rows; b++)
        {
            m[maxima, b] = -1e100;
        }

        for (int contrast = first; contrast < first + contrasts.FamilySize; contrast++)
        {
            double precision = Precision(m, dataSet, contrast, deviations, keep: true);
            for (int b = 0; b < rows; b++)
            {
                m[maxima, b] = Real1.Max(m[maxima, b], contrasts.Extremity(m[deviations, b] * precision)).Value;
            }
        }

        for (int level = 0; level < Request.LevelCount; level++)
        {
            Read(m, work.Item, level, sorted: false);
        }
    }

    public void Share<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item / Contrasts.Families, first = work.Item % Contrasts.Families * Contrasts.FamilySize;
        if (Phase == Scaling)
        {
            m[work.Reals, 2 * work.Member] = Centre(m, dataSet, first + work.Member);
            m[work.Reals, (2 * work.Member) + 1] = Precision(m, dataSet, first + work.Member, default, keep: false);
        }
        else if (Phase == Maximising)
        {
            double maximum = -1e100;
            for (int place = 0; place < Contrasts.FamilySize; place++)
            {
                double deviation = Replicate(m, dataSet, first + place, work.Member) - m[work.Reals, 2 * place];
                maximum = Real1.Max(maximum, Contrasts.Extremity(deviation * m[work.Reals, (2 * place) + 1])).Value;
            }

            m[Maxima[work.Item], work.Member] = maximum;
        }
        else
        {
            Read(m, work.Item, work.Member, sorted: true);
        }
    }

    private double Centre<TMemory>(TMemory m, int dataSet, int contrast) where TMemory : struct, IMemory =>
        Contrasts.Apply(m, contrast, Centres.From(dataSet * DistributionsPerDataSet));

    [MethodImpl(AggressiveInlining)]
    private double Replicate<TMemory>(TMemory m, int dataSet, int contrast, int b) where TMemory : struct, IMemory =>
        Contrasts.Apply(m, contrast, Distributions.Values.Across(dataSet * DistributionsPerDataSet, b));

    /// <summary>Stores a contrast's standard error, and returns its inverse, or 0 if it has none.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double Precision<TMemory>(TMemory m, int dataSet, int contrast, Column<double> deviations, bool keep)
        where TMemory : struct, IMemory
    {
        MaxTKernel local = this;
        double centre = Centre(m, dataSet, contrast), squares = 0;
        double bias = Contrasts.Apply(m, contrast, Distributions.Moments.Mean.From(dataSet * DistributionsPerDataSet)) - centre;
        int rows = Distributions.Rows;
        for (int b = 0; b < rows; b++)
        {
            double deviation = local.Replicate(m, dataSet, contrast, b) - centre;
            squares += (deviation - bias) * (deviation - bias);
            if (keep)
            {
                m[deviations, b] = deviation;
            }
        }

        double variance = (squares / (rows - 1)) + FloorOf(m, dataSet);
        double error = variance < Moments.NoVariance ? 0 : Math.Sqrt(variance);
        m[Errors[dataSet], contrast] = error;
        return error > 0 ? 1 / error : 0;
    }

    private void Read<TMemory>(TMemory m, int item, int level, bool sorted) where TMemory : struct, IMemory =>
        m[Criticals[item / Contrasts.Families], (item % Contrasts.Families * Request.LevelCount) + level] =
            Selection.Quantile(m, Maxima[item], Distributions.Rows, Request.Level(m, level), sorted);
}
