namespace GpuRoc.Kernels;

/// <summary>
/// The bootstrap distribution of a sensitivity at B = ∞: a mixture of binomials over the distribution of the cut-off.
/// </summary>
/// <param name="Cutoffs">The mixing distribution.</param>
/// <param name="Distributions">Receives the moments and, if it has rows, the whole distribution.</param>
internal readonly record struct ExactBootstrapKernel(
    int Cases, CutoffDistribution Cutoffs, Column<double> Estimates, BootstrapDistributions Distributions)
    : IKernel
{
    /// <summary>Binomial terms below this share of the largest are left out.</summary>
    private const double Negligible = 1e-18;

    public Demand Demand => new(true, 0, Distributions.Rows);

    public int Items(Launch launch) => launch.DataSets;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int series = work.Item, least = Cutoffs.Least(m, series), most = Cutoffs.Most(m, series);
        Column<double> weights = Cutoffs.Weights[series];
        double estimate = m[Estimates, series], shift = 0, squares = 0, binomial = 0;
        for (int positives = least; positives <= most; positives++)
        {
            double share = (double)positives / Cases, weight = m[weights, positives];
            shift += weight * (share - estimate);
            squares += weight * (share - estimate) * (share - estimate);
            binomial += weight * share * (1 - share);
        }

        m[Distributions.Moments.Mean, series] = estimate + shift;
        m[Distributions.Moments.Variance, series] = Math.Max(squares - (shift * shift), 0) + (binomial / Cases);
        m[Distributions.Moments.Infinite, series] = 0;
        m[Distributions.Moments.Below, series] = Distributions.Rows > 0 ? Tabulate(m, series, work.Reals) : 0;
    }

    /// <summary>Fills the table, and returns the share of the distribution below the estimate.</summary>
    private double Tabulate<TMemory>(TMemory m, int series, Column<double> terms) where TMemory : struct, IMemory
    {
        Column<double> table = Distributions.Cumulative[series];
        for (int count = 0; count <= Cases; count++)
        {
            m[table, count] = 0;
        }

        for (int positives = Cutoffs.Least(m, series); positives <= Cutoffs.Most(m, series); positives++)
        {
            double weight = m[Cutoffs.Weights[series], positives];
            if (weight > 0)
            {
                AddBinomial(m, table, terms, positives, weight);
            }
        }

        double cumulative = 0, halvesBelow = 0;
        for (int count = 0; count <= Cases; count++)
        {
            double share = (double)count / Cases;
            halvesBelow += m[table, count] * Moments.HalvesBelow(share, m[Estimates, series]);
            cumulative += m[table, count];
            m[table, count] = cumulative;
            m[Distributions.Values[series], count] = share;
        }

        return 0.5 * halvesBelow;
    }

    /// <summary>Builds the binomial terms outwards from the mode by their ratios, and then scales them to the weight.</summary>
    private void AddBinomial<TMemory>(TMemory m, Column<double> table, Column<double> terms, int mode, double weight)
        where TMemory : struct, IMemory
    {
        double odds = (double)mode / Math.Max(Cases - mode, 1), total = 1, term = 1;
        int low = mode, high = mode;
        m[terms, mode] = 1;
        for (; mode > 0 && high < Cases && term > Negligible; high++)
        {
            term *= odds * (Cases - high) / (high + 1);
            m[terms, high + 1] = term;
            total += term;
        }

        for (term = 1; mode < Cases && low > 0 && term > Negligible; low--)
        {
            term *= low / (odds * (Cases - low + 1));
            m[terms, low - 1] = term;
            total += term;
        }

        double scale = weight / total;
        for (int count = low; count <= high; count++)
        {
            m[table, count] += scale * m[terms, count];
        }
    }
}
