namespace GpuRoc.Kernels;

/// <summary>How much each subject moves a statistic.</summary>
internal interface IInfluence
{
    /// <summary>The value of the subject at a sorted place of class 0 (cases) or 1, from 0 to the class's range.</summary>
    double Of<TMemory>(TMemory m, Ranked group, Ranked other, int kind, int place) where TMemory : struct, IMemory;

    double Range(int kind);
}

/// <summary>One class's subject at each sorted place, and each subject's cluster.</summary>
internal readonly record struct Membership(Column<int> Subjects, Column<int> Clusters);

/// <summary>The clusters of one series, from which it finds the design effect of any statistic.</summary>
/// <param name="Clusters">Their number; 0 if the rows are independent.</param>
/// <param name="Sums">Scratch for each cluster's sum and size in one class, and its deviation in both.</param>
internal readonly record struct Dependence(int Clusters, Membership Cases, Membership Controls, Column<double> Sums)
{
    public const int RowsEach = 3;

    // Tuned on the atlas: an unseen subject's weight, its correlation with its cluster, and an unseen cluster's squared
    // deviation in units of the subjects' variance.
    private const double UnseenSubject = 0.5, UnseenCorrelation = 0.35, UnseenCluster = 0.25;

    public DesignEffect Of<TMemory, TInfluence>(TMemory m, Sample sample, TInfluence influence)
        where TMemory : struct, IMemory
        where TInfluence : struct, IInfluence
    {
        if (Clusters == 0)
        {
            return new(Ratio: 1, Freedom: 0);
        }

        Column<double> sums = Sums, sizes = Sums.From(Clusters), totals = Sums.From(2 * Clusters);
        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            m[totals, cluster] = 0;
        }

        double independent = 0, clustered = 0, weights = 0, noise = 0;
        for (int kind = 0; kind < 2; kind++)
        {
            Ranked group = sample.Class(kind), other = sample.Class(1 - kind);
            (Column<int> subjects, Column<int> units) = kind == 0 ? Cases : Controls;
            for (int row = 0; row < 2 * Clusters; row++)
            {
                m[sums, row] = 0;
            }

            Influence values = default;
            for (int place = 0; place < group.Count; place++)
            {
                double value = influence.Of(m, group, other, kind, place);
                int cluster = m[units, m[subjects, place]], weight = group.WeightAt(m, place);
                values.Add(value, weight);
                m[sums, cluster] += weight * value;
                m[sizes, cluster] += weight;
            }

            double count = group.Size, concentration = 0, seen = 0;
            for (int cluster = 0; cluster < Clusters; cluster++)
            {
                // A cluster pulls the mean towards itself, and so hides part of its own deviation (Bell and McCaffrey 2002).
                double share = m[sizes, cluster] / count, deviation = (m[sums, cluster] / count) - (share * values.Mean);
                deviation /= Math.Sqrt(Math.Max(1 - share, 1e-6));
                m[totals, cluster] += deviation;
                seen += deviation * deviation;
                concentration += share * share;
            }

            // What the sample has missed may be subjects who come together, or a whole cluster that is unlike the rest.
            double unseen = UnseenSubject * influence.Range(kind) * influence.Range(kind) / (count * count);
            double company = concentration - (1 / count);
            double together = (unseen * (1 + (UnseenCorrelation * count * company)))
                + (UnseenCluster * company * company * values.Squares / count);
            independent += (values.Squares / (count * Math.Max(count - 1, 1))) + unseen;
            clustered += together;
            weights += seen + together;
            noise += (seen + together) / Math.Max((1 / concentration) - 1, 1);
        }

        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            clustered += m[totals, cluster] * m[totals, cluster];
        }

        return new(clustered / independent, weights / noise);
    }
}
