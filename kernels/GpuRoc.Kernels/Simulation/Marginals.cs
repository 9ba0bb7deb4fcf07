namespace GpuRoc.Kernels;

/// <summary>The function from a marker's own scale to its scores.</summary>
internal enum Link
{
    Identity,
    Exp,
    Expit,
}

/// <summary>
/// Turns a standard normal draw into a score: link(location + scale × shape(z)). Every distribution goes this way, so any markers
/// can be correlated, and no draw is rejected.
/// </summary>
/// <param name="Links">The link of each marker and class.</param>
/// <param name="Shapes">Where each one's table starts in <paramref name="Tables"/>; −1 if its shape is z itself.</param>
/// <param name="Tables">Values and slopes of the shapes at even steps of z, for cubic Hermite interpolation.</param>
/// <param name="Scales">The scale of each marker and class.</param>
/// <param name="Locations">The location of each marker and class, for each set of AUCs.</param>
/// <param name="CutCount">One less than the number of ordinal categories; 0 for continuous scores.</param>
/// <param name="Cuts">The boundaries between categories of each marker, for each set.</param>
/// <param name="Bounds">Each marker's floor and ceiling.</param>
/// <param name="Mixed">Whether any cases look like controls.</param>
/// <param name="ControlLike">For each marker, the normal draw below which a case does.</param>
internal readonly record struct Marginals(
    Column<int> Links, Column<int> Shapes, Column<double> Tables, Column<double> Scales, Grid<double> Locations,
    int CutCount, Grid<double> Cuts, Column<double> Bounds, Flag Mixed, Column<double> ControlLike)
{
    public const int StepsPerUnit = 32;

    /// <summary>The tables cover z within plus or minus this.</summary>
    public const int Reach = 7;

    public const int Nodes = (2 * Reach * StepsPerUnit) + 1;

    /// <summary>The score of one class, 0 for cases and 1 for controls.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Score<TMemory>(TMemory m, int set, int marker, int index, double z) where TMemory : struct, IMemory
    {
        int distribution = (2 * marker) + index, table = m[Shapes, distribution];
        double x =
            m[Locations[set], distribution] + (m[Scales, distribution] * (table < 0 ? z : Interpolate(m, Tables.From(table), z)));
        var link = (Link)m[Links, distribution];
        x = link == Link.Identity ? x : link == Link.Exp ? Scalar.Exp(x) : Scalar.Expit(x);
        return CutCount > 0
            ? Category(m, Cuts[set].From(marker * CutCount), x)
            : Scalar.Clamp(x, m[Bounds, 2 * marker], m[Bounds, (2 * marker) + 1]);
    }

    private static double Interpolate<TMemory>(TMemory m, Column<double> table, double z) where TMemory : struct, IMemory
    {
        double place = (Scalar.Clamp(z, -Reach, Reach) + Reach) * StepsPerUnit;
        int node = Math.Min((int)place, Nodes - 2);
        double t = place - node, start = m[table, 2 * node], rise = m[table, (2 * node) + 2] - start;
        double early = m[table, (2 * node) + 1] - rise, late = m[table, (2 * node) + 3] - rise;
        return start + (t * (rise + ((1 - t) * (((1 - t) * early) - (t * late)))));
    }

    private int Category<TMemory>(TMemory m, Column<double> cuts, double x) where TMemory : struct, IMemory
    {
        int below = 0;
        for (int span = CutCount + 1; span > 1; span -= span >> 1)
        {
            below += m[cuts, below + (span >> 1) - 1] < x ? span >> 1 : 0;
        }

        return below + 1;
    }
}
