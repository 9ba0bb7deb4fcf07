namespace GpuRoc;

/// <summary>A survey's ROC curve: its weighted points, and the sensitivity's own limits at each specificity.</summary>
internal sealed class SurveyCurve(RowBatch batch) : RowIntervals(batch)
{
    /// <summary>A job of weighted rows has one measure, so each specificity is a job. The first also finds the points.</summary>
    public static RocResult Analyze(RocData data, Settings settings, RunOptions? run, CancellationToken cancellation)
    {
        var curve = (Curve)settings.Statistic;
        int count = curve.Specificities.Count;
        RocResult At(double specificity, int index) => RowAnalysis.Run(
            data, index == 0 ? settings : settings.For(curve.At(specificity)),
            run?.Progress is { } progress ? run with { Progress = new ProgressPart(progress, index, count) } : run, cancellation);
        RocResult[] results = [.. curve.Specificities.Select(At)];

        // Of the warnings that many points share, those of the first are enough.
        var warnings = results.SelectMany(result => result.Warnings.GroupBy(warning => (warning.Kind, warning.Marker)));
        return results[0] with
        {
            Intervals = [.. results[0].Intervals.SelectMany((_, place) => results.Select(result => result.Intervals[place]))],
            Warnings = [.. warnings.DistinctBy(alike => alike.Key).SelectMany(alike => alike)],
        };
    }

    public override void Conclude(DataSetResult result, RowSet rows)
    {
        (double Score, Weights<Real1> Passed)[] cutoffs = [.. Cutoffs(result, rows).Reverse()];
        Weights<Real1> all = cutoffs[0].Passed;
        RocPoint PointOf((double Score, Weights<Real1> Passed) at) =>
            new(at.Score, 1 - (at.Passed.Controls.Value / all.Controls.Value), at.Passed.Cases.Value / all.Cases.Value);
        result.Curve = CurvePoints.Through([.. cutoffs.Select(PointOf)], result.Data.Markers[0], result.Data.Group);
    }
}
