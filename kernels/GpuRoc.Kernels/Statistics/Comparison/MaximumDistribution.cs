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
    [MethodImpl(AggressiveOptimization)]
    public Tangent Tail<TMemory, TReal>(TMemory m, double value)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        double tail = 0, density = 0;
        for (int first = value > 0 ? 1 : -Steps; first <= Steps; first += TReal.Count)
        {
            TReal node = TReal.Indices + (double)first;
            TReal weight = TReal.IfLess((double)Steps, node, 0, TReal.Load(ref m[Weights, first + Steps]));
            if (TReal.AnyLess(0, weight))
            {
                // Where the node and the value differ in sign, the radius does not matter.
                TReal stretch = (double)Steps / TReal.Max(TReal.Max(node, 0 - node), 1), agreement = node * value;
                Chi<TReal> chi = ChiTail(Rank, stretch * Math.Abs(value));
                TReal certain = TReal.IfLess(value < 0 ? -1.0 : 0.0, node, 1, 0);
                TReal chance = TReal.IfLess(0, agreement, TReal.IfLess(0, node, chi.Tail, 1 - chi.Tail), certain);
                tail = TReal.AddInOrder(tail, weight * chance);
                density = TReal.AddInOrder(density, TReal.IfLess(0, agreement, weight * chi.Density * stretch, 0));
            }
        }

        // Contrasts without variance put the whole distribution at 0, which would make any difference, even none, significant.
        double sides = Side == Side.Two ? 2 : 1, single = Math.Min(sides * Scalar.NormalCdf(-value), 1);
        return tail < 0.99 * single ? new(single, sides * Scalar.NormalDensity(value)) : new(tail, density);
    }

    public double Critical<TMemory, TReal>(TMemory m, double level)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal> => Root.Find(m, new Shortfall<TReal>(this, Scalar.Log(1 - level)), 0, 40, 2.5);

    /// <summary>The tail and the density of the chi distribution, by the recurrence that adds two degrees of freedom.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static Chi<TReal> ChiTail<TReal>(int rank, TReal x) where TReal : struct, IRealLanes<TReal>
    {
        x = TReal.Min(x, 37);
        bool odd = (rank & 1) == 1;
        TReal gauss = Functions<TReal>.Exp(x * -0.5 * x), tail = odd ? Functions<TReal>.NormalTail(x) * 2 : gauss;
        TReal density = odd ? gauss * 0.7978845608028654 : x * gauss;
        for (int freedom = odd ? 1 : 2; freedom < rank; freedom += 2)
        {
            TReal term = density * x / (double)freedom;
            tail += term;
            density = term * x;
        }

        return new(tail, density);
    }

    private readonly record struct Chi<TReal>(TReal Tail, TReal Density);

    private readonly record struct Shortfall<TReal>(MaximumDistribution Distribution, double LogError) : IRising
        where TReal : struct, IRealLanes<TReal>
    {
        public Tangent At<TMemory>(TMemory m, double x) where TMemory : struct, IMemory
        {
            Tangent tail = Distribution.Tail<TMemory, TReal>(m, x);
            return new(LogError - Scalar.Log(tail.Value), tail.Slope / Math.Max(tail.Value, 1e-300));
        }
    }
}
