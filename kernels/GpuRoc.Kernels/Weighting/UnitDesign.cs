namespace GpuRoc.Kernels;

/// <summary>How the rows were sampled: in independent units, which are numbered stratum by stratum.</summary>
/// <param name="Starts">Each stratum's first unit, and then the end.</param>
/// <param name="Once">Each row's unit, with a count and a scale of 1 for all.</param>
internal readonly record struct UnitDesign(int Units, int Strata, Column<int> Starts, Multipliers Once, RowVariance Variance)
{
    /// <summary>The covariance of two statistics from their units' influences, and the sums of a and of a²b.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Products Multiply<TMemory>(TMemory m, Column<double> a, Column<double> b) where TMemory : struct, IMemory
    {
        double covariance = 0, total = 0, third = 0;
        for (int stratum = 0; stratum < Strata; stratum++)
        {
            int first = m[Starts, stratum], end = m[Starts, stratum + 1];
            double meanA = 0, meanB = 0, sum = 0;
            for (int unit = first; Variance != RowVariance.Reweighted && unit < end; unit++)
            {
                (meanA, meanB) = (meanA + m[a, unit], meanB + m[b, unit]);
            }

            (meanA, meanB) = (meanA / (end - first), meanB / (end - first));
            for (int unit = first; unit < end; unit++)
            {
                double product = (m[a, unit] - meanA) * (m[b, unit] - meanB);
                sum += product;
                total += m[a, unit];
                third += product * (m[a, unit] - meanA);
            }

            covariance += sum * Inflation(end - first);
        }

        return new(covariance, total, third);
    }

    /// <summary>n / (n − 1) for a stratum of n units.</summary>
    public static double Inflation(int units) => (double)units / Math.Max(units - 1, 1);

    public readonly record struct Products(double Covariance, double Total, double Third);
}

/// <summary>How a unit's influence is found.</summary>
internal enum RowVariance
{
    /// <summary>As the sum of its rows' linear influences. Within classes that is DeLong's method.</summary>
    Linear,

    /// <summary>Likewise, but as if it were left out. For single rows of equal weight it is the jackknife.</summary>
    Jackknife,

    /// <summary>By leaving it out and raising the rest of its stratum (JKn), centred on the estimate.</summary>
    Reweighted,
}
