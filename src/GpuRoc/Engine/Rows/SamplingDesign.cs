namespace GpuRoc;

/// <summary>The independent units of some rows. Both units and strata rise with the rows.</summary>
/// <param name="UnitOf">Each row's unit.</param>
/// <param name="Starts">Each stratum's first unit, and then the end.</param>
/// <param name="Clustered">Whether the units are clusters.</param>
/// <param name="Surveyed">Whether the strata are a survey's.</param>
/// <param name="ByClass">Whether they are the classes.</param>
internal sealed record SamplingDesign(int[] UnitOf, int[] Starts, bool Clustered, bool Surveyed, bool ByClass)
{
    /// <summary>With more primary units, leaving out each in turn costs much and changes little.</summary>
    private const int MostReweighted = 256;

    public int Units => Starts[^1];

    public int Strata => Starts.Length - 1;

    /// <summary>The degrees of freedom of a Wald or logit interval; 0 where it is normal.</summary>
    public double Freedom => Clustered || Surveyed ? Math.Max(Units - Strata, 1) : 0;

    /// <summary>The same for clusters of one size that are worth as much as these (Kish 1965).</summary>
    public double EffectiveFreedom
    {
        get
        {
            double squares = !Clustered ? Units : UnitOf.CountBy(unit => unit).Sum(unit => (double)unit.Value * unit.Value);
            return Math.Max(((double)UnitOf.Length * UnitOf.Length / squares * (1 - ((Strata - 1.0) / Units))) - 1, 1);
        }
    }

    /// <summary>
    /// Orders some rows by stratum and cluster, which go by name so that the order of the rows does not matter.
    /// </summary>
    /// <param name="rows">They keep their order within a unit, or without clusters, within a stratum.</param>
    public static SamplingDesign Arrange(
        ref int[] rows, Func<int, string>? stratumOf, string[]? clusters, bool surveyed, bool byClass)
    {
        List<int> ordered = new(rows.Length), units = new(rows.Length), starts = [0];
        IEnumerable<IEnumerable<int>> Split(IEnumerable<int> some, Func<int, string> name) =>
            some.GroupBy(name).OrderBy(part => part.Key, StringComparer.Ordinal);
        int unit = 0;
        foreach (IEnumerable<int> stratum in stratumOf is null ? [rows] : Split(rows, stratumOf))
        {
            foreach (IEnumerable<int> cluster in clusters is null ? [stratum] : Split(stratum, row => clusters[row]))
            {
                foreach (int row in cluster)
                {
                    ordered.Add(row);
                    units.Add(clusters is null ? unit++ : unit);
                }

                unit += clusters is null ? 0 : 1;
            }

            starts.Add(unit);
        }

        rows = [.. ordered];
        return new([.. units], [.. starts], clusters is not null, surveyed, byClass);
    }

    /// <summary>
    /// Clusters are really left out in a survey, as is the custom, and for a mean of several series. There the bias from few
    /// clusters does not average out as the noise does, and the rows' own influences cannot show it.
    /// </summary>
    public UnitDesign In(Layout layout, Measure measure, bool severalSeries) => new(
        Units,
        Strata,
        layout.Constant<int>(Starts),
        new(layout.Constant<int>(UnitOf), layout.Constant([1], 0).Across(0, 0), layout.Constant([1.0], 0).Across(0, 0)),
        ByClass ? RowVariance.Linear
            : Clustered && (Surveyed || severalSeries) && !measure.IsPoint && Units <= MostReweighted ? RowVariance.Reweighted
            : RowVariance.Jackknife);
}
