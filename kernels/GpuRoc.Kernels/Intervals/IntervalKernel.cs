namespace GpuRoc.Kernels;

/// <summary>The intervals of each data set: by method, level, output and <see cref="Field"/>.</summary>
internal readonly record struct IntervalTable(Grid<double> Values, int Outputs)
{
    public Column<double> Of(int dataSet, int slot) => Values[dataSet].From(slot * Outputs * (int)Field.Count);
}

/// <summary>Applies a rule to each data set, for every method and level.</summary>
internal readonly record struct IntervalKernel<TRule>(TRule Rule, Request Request, IntervalTable Table) : IKernel
    where TRule : struct, IIntervalRule
{
    public Demand Demand => new(true, 0, Rule.ScratchRows);

    public int Items(Launch launch) => launch.DataSets;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        LimitRule limits = Request.LimitsOf(m, work.Item);
        for (int index = 0; index < Request.Slots; index++)
        {
            var method = (IntervalMethod)m[Request.Methods, index / Request.LevelCount];
            int level = index % Request.LevelCount;
            var slot = new Slot(
                method, level, m[Request.Criticals, level], m[Request.Tails, level], limits, Table.Of(work.Item, index));
            Rule.Write(m, work.Item, slot, work.Reals);
        }
    }
}
