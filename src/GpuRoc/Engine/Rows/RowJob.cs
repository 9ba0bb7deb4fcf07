namespace GpuRoc;

/// <summary>One set of real weighted rows.</summary>
internal sealed class RowJob : PipelineJob
{
    public RowJob(Settings settings, RowSet rows, long budget, int threads = 1, int tileCells = Tiles.Length)
    {
        // A model's classes are each judged by themselves.
        ClassSize[][] sizes = rows.Sizes.Length > rows.Averages.Length ? [] : rows.Sizes;
        int held = settings.Statistic.Mirrored ? 0 : 1, cases = Math.Max(rows.Sizes.Min(own => own[1 - held].Rows), 1);
        var shape = new Shape(cases, Math.Max(rows.Sizes.Min(own => own[held].Rows), 1), rows.Sizes.Length, true, null, 1);
        Batch = new(
            Layout, settings, shape, 1, settings.Key(), rows.Design, rows.Averages, rows.In(Layout),
            rows.Sizes.Max(own => own[0].Rows + own[1].Rows), tooFew: sizes.Any(own => own.Min(size => size.Units) < 2))
        {
            IsReal = true,
            Cells = settings.Drawn > 0 ? rows.Cells() : null,
            TileCells = tileCells,
        };
        Prepare(budget, threads, Batch.AddResampling, 1);
        Intervals = settings.Statistic.IntervalsOf(Batch);
        Scrutiny = settings.ScrutinyIn(Layout, Intervals.Add(Distributions));
    }

    public RowBatch Batch { get; }

    public RowIntervals Intervals { get; }

    public override Pipeline Pipeline => Batch;
}
