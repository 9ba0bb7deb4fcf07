namespace GpuRoc.Kernels;

/// <summary>Describes the strata of series that each have their own numbers of clusters of each kind.</summary>
/// <param name="Catalogue">One stratum for each number of clusters.</param>
internal readonly record struct UnitStrataKernel(SizeTable Sizes, int Markers, Strata Catalogue, Strata Strata) : IKernel
{
    public Demand Demand => Demand.Integers;

    public int Items(Launch launch) => launch.DataSets * Markers;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        Units units = Sizes.UnitsOf(m, work.Item);
        for (int stratum = 0, first = 0; stratum < Units.Strata; first += units.In(stratum++))
        {
            Column<int> fields = Strata.Directory[work.Item].From(stratum * Stratum.Fields);
            for (int field = 0; field < Stratum.Fields; field++)
            {
                m[fields, field] = field == 0 ? first : m[Catalogue.Directory[0], (units.In(stratum) * Stratum.Fields) + field];
            }
        }
    }
}
