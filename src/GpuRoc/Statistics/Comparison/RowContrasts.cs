namespace GpuRoc;

/// <summary>Contrasts of a batch's averages, from the covariances of their influences.</summary>
internal sealed class RowContrasts(RowBatch batch, Comparison comparison) : RowIntervals(batch)
{
    private ContrastStage stage = null!;

    public override IntervalTable Add(BootstrapDistributions distributions)
    {
        (Layout layout, int count) = (Batch.Layout, Batch.Averages.Count);
        var tables = new RowTableKernel(
            Batch.Evidences, count, layout.Grid<double>(Batch.DataSets * count, 2 * CalibratedContrast.Nodes),
            layout.Grid<double>(Batch.DataSets, 2 * count));
        Batch.Finishing.Add(Step.Of(tables));
        var compared = new Compared(
            Batch.Estimates, Batch.AddCovariances(), distributions, !comparison.BetweenGroups,
            [.. Batch.Averages.Select(_ => Batch.Shape)], Batch.Plan.Scale, tables.Tables)
        {
            Corrections = tables.Corrections,
            Freedom = Batch.Design.Freedom,
        };
        string[] names = [.. Batch.Averages.Select(average => average.Name)];
        stage = new(Batch.Finishing, layout, Batch.Settings, Batch.DataSets, Batch.Request, names, compared, Batch.IsReal);
        return stage.Table;
    }

    public override RocInterval Describe(RocInterval row, DataSetResult result, RowSet rows, int output)
    {
        row = new ContrastTests(stage, comparison, result.Memory).Describe(row, output);
        return row.Method == IntervalMethod.Bootstrap ? NotingRedrawn(row, result.Memory, 0)
            : row is { Method: IntervalMethod.Wald, CriticalValue: { } critical } && Batch.Design.Freedom is > 0 and var freedom
                ? row with { CriticalValue = Student.Critical(result.Memory, critical, freedom), DegreesOfFreedom = freedom }
            : row;
    }

    public override void Conclude(DataSetResult result, RowSet rows)
    {
        new ContrastTests(stage, comparison, result.Memory).Conclude(result);
        if (comparison.TakesClasses)
        {
            ClassIntervals.Warn(result, rows);
        }
    }
}
