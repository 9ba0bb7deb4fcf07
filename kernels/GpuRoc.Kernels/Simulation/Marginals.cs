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
    public const int Farthest = 7;

    public const int Nodes = (2 * Farthest * StepsPerUnit) + 1;

    /// <summary>The distribution of one class, 0 for cases and 1 for controls.</summary>
    [MethodImpl(AggressiveInlining)]
    public Marginal Of<TMemory>(TMemory m, int set, int marker, int index) where TMemory : struct, IMemory
    {
        int distribution = (2 * marker) + index, table = m[Shapes, distribution];
        return new(
            m[Locations[set], distribution], m[Scales, distribution], m[Bounds, 2 * marker], m[Bounds, (2 * marker) + 1],
            (Link)m[Links, distribution], table >= 0, Tables.From(table), CutCount, Cuts[set].From(marker * CutCount));
    }
}

/// <summary>One of the <see cref="Marginals"/>.</summary>
internal readonly record struct Marginal(
    double Location, double Scale, double Floor, double Ceiling, Link Link, Flag Shaped, Column<double> Table, int CutCount,
    Column<double> Cuts)
{
    [MethodImpl(AggressiveInlining)]
    public TReal Score<TMemory, TReal>(TMemory m, TReal z, Local<double> scratch)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        TReal x = TReal.MultiplyAdd(Scale, Shaped ? Shape(m, Table, z, scratch) : z, Location);
        if (Link != Link.Identity)
        {
            x = Functions<TReal>.Exp(Link == Link.Exp ? x : 0 - x);
            x = Link == Link.Exp ? x : 1 / (1 + x);
        }

        TReal category = 1;
        for (int cut = 0; cut < CutCount; cut++)
        {
            category += TReal.IfLess(m[Cuts, cut], x, 1, 0);
        }

        return CutCount > 0 ? category : TReal.Min(TReal.Max(x, Floor), Ceiling);
    }

    [MethodImpl(AggressiveOptimization)]
    private static TReal Shape<TMemory, TReal>(TMemory m, Column<double> table, TReal z, Local<double> scratch)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        TReal.Store(z, ref m[scratch, 0]);
        for (int lane = 0; lane < TReal.Count; lane++)
        {
            m[scratch.Lane(lane), 0] = Interpolate(m, table, m[scratch.Lane(lane), 0]);
        }

        return TReal.Load(ref m[scratch, 0]);
    }

    [MethodImpl(AggressiveInlining)]
    private static double Interpolate<TMemory>(TMemory m, Column<double> table, double z) where TMemory : struct, IMemory
    {
        double place = (Scalar.Clamp(z, -Marginals.Farthest, Marginals.Farthest) + Marginals.Farthest) * Marginals.StepsPerUnit;
        int node = Math.Min((int)place, Marginals.Nodes - 2);
        double t = place - node, start = m[table, 2 * node], rise = m[table, (2 * node) + 2] - start;
        double early = m[table, (2 * node) + 1] - rise, late = m[table, (2 * node) + 3] - rise;
        return start + (t * (rise + ((1 - t) * (((1 - t) * early) - (t * late)))));
    }
}
