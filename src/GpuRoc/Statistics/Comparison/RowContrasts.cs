namespace GpuRoc;

/// <summary>Contrasts of a batch's averages, from the covariances of their influences.</summary>
internal sealed class RowContrasts(RowBatch batch, Comparison comparison) : RowEstimator(batch)
{
    private ContrastStage stage = null!;

    public override IntervalTable AddIntervals(BootstrapDistributions distributions)
    {
        (Layout layout, int count) = (Batch.Layout, Batch.Averages.Count);
        var tables = new RowTableKernel(
            Batch.Influences.Evidences, count, layout.Grid<double>(Batch.DataSets * count, 2 * CalibratedContrast.Nodes),
            layout.Grid<double>(Batch.DataSets, 2 * count));
        Batch.Finishing.AddRange(Batch.Settings.Computes(IntervalMethod.Calibrated) ? [Step.Of(tables)] : []);
        var compared = new Compared(
            Batch.Estimates, Batch.AddCovariances(), distributions, !comparison.BetweenGroups,
            Batch.Sorted.Sizes, Batch.Plan.Scale, tables.Tables)
        {
            Corrections = tables.Corrections,
            Freedom = Batch.Design.Freedom,
        };
        string[] names = [.. Batch.Averages.Select(average => average.Name)];
        stage = new(
            Batch.Finishing, layout, Batch.Settings, Batch.DataSets, Batch.Request, names, compared, Batch.Real is not null);
        return stage.Table;
    }

    protected override RocInterval Explain(RocInterval row, DataSetResult result, int output)
    {
        row = new ContrastTests(stage, comparison, result.Memory).Describe(row, output);
        if (comparison is { Of: GivenRate, BetweenGroups: false, Contrasts: ContrastFamily.Pairwise or ContrastFamily.Reference }
            && Batch.Design.Freedom == 0)
        {
            Marker[] pair = Array.ConvertAll(stage.Set.Rows[output], term => result.Data.Markers[term.Marker]);
            row = row with { McNemarP = GivenRate.McNemar((ListedRows)Rows, pair[0], pair[1]) };
        }
        return row.Method == IntervalMethod.Bootstrap ? NotingRedrawn(row, result.Memory, 0)
            : row is { Method: IntervalMethod.Wald, CriticalValue: { } critical } && Batch.Design.Freedom is > 0 and var freedom
                ? row with { CriticalValue = Student.Critical(result.Memory, critical, freedom), DegreesOfFreedom = freedom }
            : row;
    }

    public override void Conclude(DataSetResult result)
    {
        new ContrastTests(stage, comparison, result.Memory).Conclude(result);
        if (comparison.Traits.TakesClasses)
        {
            ClassEstimator.Warn(result, Rows);
        }
    }
}
