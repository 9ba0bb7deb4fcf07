namespace GpuRoc.Kernels;

/// <summary>
/// The distribution of the largest of some standardised normal contrasts. A normal vector is a chi radius times a direction, so
/// the maximum is that radius times the direction's own maximum, a number from −1 to 1 whose distribution is tabulated on a grid.
/// </summary>
/// <param name="Weights">The probabilities at 2 × <paramref name="Steps"/> + 1 even nodes from −1 to 1.</param>
/// <param name="Steps">The steps from 0 to 1.</param>
/// <param name="Rank">The dimension of the normal vector.</param>
/// <param name="Side">The side on which the error rate is spent.</param>
internal readonly record struct MaximumDistribution(Column<double> Weights, int Steps, int Rank, Side Side)
{
    /// <summary>The chance that the maximum exceeds a value, and the density there.</summary>
    public Tangent Tail<TMemory>(TMemory m, double value) where TMemory : struct, IMemory
    {
        double tail = 0, density = 0;
        for (int node = -Steps; node <= Steps; node++)
        {
            double weight = m[Weights, node + Steps];
            if (weight > 0 && node * value > 0)
            {
                double stretch = (double)Steps / node;
                Tangent chi = ChiTail(Rank, value * stretch);
                tail += weight * (node > 0 ? chi.Value : 1 - chi.Value);
                density += weight * chi.Slope * Math.Abs(stretch);
            }
            else if (node > 0 || (node == 0 && value < 0))
            {
                tail += weight;
            }
        }

        // Contrasts without variance put the whole distribution at 0, which would make any difference, even none, significant.
        double sides = Side == Side.Two ? 2 : 1, single = Math.Min(sides * Scalar.NormalCdf(-value), 1);
        return tail < 0.99 * single ? new(single, sides * Scalar.NormalDensity(value)) : new(tail, density);
    }

    public double Critical<TMemory>(TMemory m, double level) where TMemory : struct, IMemory =>
        Root.Find(m, new Shortfall(this, Scalar.Log(1 - level)), 0, 40, 2.5);

    /// <summary>The tail and the density of the chi distribution, by the recurrence that adds two degrees of freedom.</summary>
    [MethodImpl(NoInlining)]
    private static Tangent ChiTail(int rank, double x)
    {
        x = Math.Min(x, 37);
        bool odd = (rank & 1) == 1;
        double gauss = Scalar.Exp(-0.5 * x * x), tail = odd ? 2 * Scalar.NormalCdf(-x) : gauss;
        double density = odd ? 0.7978845608028654 * gauss : x * gauss;
        for (int freedom = odd ? 1 : 2; freedom < rank; freedom += 2)
        {
            double term = density * x / freedom;
            tail += term;
            density = term * x;
        }

        return new(tail, density);
    }

    private readonly record struct Shortfall(MaximumDistribution Distribution, double LogError) : IRising
    {
        public Tangent At<TMemory>(TMemory m, double x) where TMemory : struct, IMemory
        {
            Tangent tail = Distribution.Tail(m, x);
            return new(LogError - Scalar.Log(tail.Value), tail.Slope / Math.Max(tail.Value, 1e-300));
        }
    }
}
