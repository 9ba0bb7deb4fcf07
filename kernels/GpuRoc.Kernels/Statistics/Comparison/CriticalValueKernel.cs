namespace GpuRoc.Kernels;

/// <summary>Correlation-aware critical values for each data set, by family and then level. Its lanes are directions.</summary>
internal readonly record struct CriticalValueKernel(
    Covariances Covariances, Contrasts Contrasts, Directions Directions, Request Request, Grid<double> Weights,
    Grid<double> Criticals) : ILaneKernel
{
    /// <summary>A variance given to markers that have none, so that they count as independent of the rest.</summary>
    private const double Floor = 1e-18;

    public Demand Demand => new(true, 0, ((Markers + Directions.Rank) * Directions.Rank) + Markers + 2 + Contrasts.Count);

    private int Markers => Covariances.Size;

    public int Items(Launch launch, int width) => launch.DataSets;

    public MaximumDistribution Distribution(int dataSet, int family) =>
        new(Weights[dataSet].From(family * Directions.Nodes), Directions.Steps, Directions.Rank, Contrasts.Side);

    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int dataSet = work.Item, rank = Directions.Rank;
        Column<double> factor = work.Reals, triangle = factor.From(Markers * rank), point = triangle.From(rank * rank);
        Column<double> precisions = point.From(Markers + 2);
        Factor(m, dataSet, factor, triangle);
        Precisions(m, dataSet, factor, precisions);
        Tabulate<TMemory, TReal>(m, dataSet, factor, point, precisions);
        for (int index = 0; index < Contrasts.Families * Request.LevelCount; index++)
        {
            int level = index % Request.LevelCount;
            m[Criticals[dataSet], index] =
                Distribution(dataSet, index / Request.LevelCount).Critical<TMemory, TReal>(m, Request.Level(m, level));
        }
    }

    /// <summary>Finds G, by column, with GG′ the covariance within the span: the basis times a Cholesky factor.</summary>
    private void Factor<TMemory>(TMemory m, int dataSet, Column<double> factor, Column<double> triangle)
        where TMemory : struct, IMemory
    {
        int rank = Directions.Rank;
        for (int j = 0; j < rank; j++)
        {
            Column<double> column = factor.From(j * Markers);
            for (int a = 0; a < Markers; a++)
            {
                m[column, a] = Dot(m, Directions.Basis.From(j), rank, dataSet, a);
            }

            double pivot = 0;
            for (int i = j; i < rank; i++)
            {
                double entry = 0;
                for (int a = 0; a < Markers; a++)
                {
                    entry += m[Directions.Basis, (a * rank) + i] * m[column, a];
                }

                double whole = entry;
                for (int p = 0; p < j; p++)
                {
                    entry -= m[triangle, (i * rank) + p] * m[triangle, (j * rank) + p];
                }

                pivot = i > j ? pivot : entry > 1e-12 * whole && whole > 0 ? Math.Sqrt(entry) : 0;
                m[triangle, (i * rank) + j] = pivot > 0 ? entry / pivot : 0;
            }

            for (int a = 0; a < Markers; a++)
            {
                double sum = 0;
                for (int i = j; i < rank; i++)
                {
                    sum += m[Directions.Basis, (a * rank) + i] * m[triangle, (i * rank) + j];
                }

                m[column, a] = sum;
            }
        }
    }

    /// <summary>A row of the covariance matrix times a basis vector.</summary>
    private double Dot<TMemory>(TMemory m, Column<double> vector, int stride, int dataSet, int a) where TMemory : struct, IMemory
    {
        double sum = Floor * m[vector, a * stride];
        for (int b = 0; b < Markers; b++)
        {
            sum += Covariances.At(m, dataSet, a, b) * m[vector, b * stride];
        }

        return sum;
    }

    /// <summary>A contrast of markers that rank alike has only rounding error for a variance, and can never miss.</summary>
    private void Precisions<TMemory>(TMemory m, int dataSet, Column<double> factor, Column<double> precisions)
        where TMemory : struct, IMemory
    {
        for (int contrast = 0; contrast < Contrasts.Count; contrast++)
        {
            double variance = 0, uncorrelated = 0;
            for (int term = m[Contrasts.Starts, contrast]; term < m[Contrasts.Starts, contrast + 1]; term++)
            {
                int a = m[Contrasts.Markers, term];
                uncorrelated += m[Contrasts.Weights, term] * m[Contrasts.Weights, term] * Covariances.At(m, dataSet, a, a);
            }

            for (int j = 0; j < Directions.Rank; j++)
            {
                double loading = Contrasts.Apply(m, contrast, factor.From(j * Markers));
                variance += loading * loading;
            }

            m[precisions, contrast] = variance > 1e-8 * uncorrelated ? 1 / Math.Sqrt(variance) : 0;
        }
    }

    /// <summary>Each direction stands for its opposite too, which doubles the sample of a one-sided family at no cost.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Tabulate<TMemory, TReal>(
        TMemory m, int dataSet, Column<double> factor, Column<double> point, Column<double> precisions)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        Contrasts contrasts = Contrasts;
        Column<double> weights = Weights[dataSet].Dense, vectors = Directions.Vectors.Dense;
        int rank = Directions.Rank, markers = Markers, steps = Directions.Steps, nodes = Directions.Nodes;
        for (int node = 0; node < contrasts.Families * nodes; node++)
        {
            m[weights, node] = 0;
        }

        Column<double> places = point.From(markers);
        for (int first = 0, count = Directions.Count; first < count; first += TReal.Count)
        {
            for (int a = 0; a < markers; a++)
            {
                TReal sum = 0;
                for (int j = 0; j < rank; j++)
                {
                    sum += TReal.Load(ref m[vectors, (j * count) + first]) * m[factor, (j * markers) + a];
                }

                TReal.Store(sum, ref m[point, a]);
            }

            for (int family = 0, contrast = 0; family < contrasts.Families; family++)
            {
                TReal largest = -1, opposite = -1;
                for (int end = contrast + contrasts.FamilySize; contrast < end; contrast++)
                {
                    TReal standardised = contrasts.Apply<TMemory, TReal>(m, contrast, point) * m[precisions, contrast];
                    largest = TReal.Max(largest, standardised);
                    opposite = TReal.Max(opposite, 0 - standardised);
                }

                largest = contrasts.Side == Side.Two ? TReal.Max(largest, opposite) : largest;
                TReal.Store((TReal.Min(largest, 1) + 1) * (double)steps, ref m[places, 0]);
                TReal.Store((TReal.Min(opposite, 1) + 1) * (double)steps, ref m[places, 1]);
                Bin(m, weights.From(family * nodes), places, Math.Min(TReal.Count, count - first));
            }
        }
    }

    /// <summary>Shares each maximum's weight between its two nearest nodes, which keeps the distribution's mean.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Bin<TMemory>(TMemory m, Column<double> weights, Column<double> places, int lanes)
        where TMemory : struct, IMemory
    {
        // With two sides a direction and its opposite have one maximum.
        int last = (2 * Directions.Steps) - 1, rows = Contrasts.Side == Side.Two ? 1 : 2;
        double share = 0.5 / Directions.Count, again = 2 - rows;
        for (int lane = 0; lane < lanes; lane++)
        {
            for (int row = 0; row < rows; row++)
            {
                double place = m[places.Lane(lane), row];
                int node = Math.Min((int)place, last);
                double lower = share * (node + 1 - place), upper = share * (place - node);
                Column<double> pair = weights.Dense.From(node);
                m[pair, 0] = m[pair, 0] + lower + (again * lower);
                m[pair, 1] = m[pair, 1] + upper + (again * upper);
            }
        }
    }
}
