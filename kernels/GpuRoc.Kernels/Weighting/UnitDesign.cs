namespace GpuRoc.Kernels;

/// <summary>How the rows were sampled: in independent units, which are numbered stratum by stratum.</summary>
/// <param name="Size">The units, with all their copies.</param>
/// <param name="Starts">Each stratum's first unit, and then the end.</param>
/// <param name="Once">Each unit's number of copies, and a scale of 1.</param>
/// <param name="Portions">The share of each row's weight that one subject has. It is below 1 for a count in a cluster.</param>
internal readonly record struct UnitDesign(
    int Units, int Size, int Strata, RowVariance Variance, Column<int> Starts, Multipliers Once, Column<double> Portions)
{
    /// <summary>The covariance of two statistics from their units' influences, and the sums of a and of a²b.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Products Multiply<TMemory>(TMemory m, Column<double> a, Column<double> b) where TMemory : struct, IMemory
    {
        double covariance = 0, total = 0, third = 0;
        for (int stratum = 0; stratum < Strata; stratum++)
        {
            int first = m[Starts, stratum], end = m[Starts, stratum + 1], size = 0;
            double meanA = 0, meanB = 0, sum = 0;
            for (int unit = first; unit < end; unit++)
            {
                int copies = m[Once.Counts, unit];
                (meanA, meanB, size) = (meanA + (copies * m[a, unit]), meanB + (copies * m[b, unit]), size + copies);
            }

            bool centred = Variance != RowVariance.Reweighted;
            (meanA, meanB) = (centred ? meanA / size : 0, centred ? meanB / size : 0);
            for (int unit = first; unit < end; unit++)
            {
                double copies = m[Once.Counts, unit], product = copies * (m[a, unit] - meanA) * (m[b, unit] - meanB);
                sum += product;
                total += copies * m[a, unit];
                third += product * (m[a, unit] - meanA);
            }

            covariance += sum * Inflation(size);
        }

        return new(covariance, total, third);
    }

    /// <summary>The degrees of freedom of some units, given how many of one size they are worth.</summary>
    public static double Freedom(double worth, int units, int strata) =>
        Math.Max((worth * (1 - ((strata - 1.0) / units))) - 1, 1);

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
