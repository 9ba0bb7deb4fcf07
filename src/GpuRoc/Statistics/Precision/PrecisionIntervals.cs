namespace GpuRoc;

/// <summary>Adds the precision-recall curve to a marker's intervals.</summary>
internal sealed class PrecisionIntervals(RowBatch batch, Precision precision) : RowIntervals(batch)
{
    public override void Conclude(DataSetResult result, RowSet rows)
    {
        (double cases, double controls) = (rows.Sizes[0][0].Weight, rows.Sizes[0][1].Weight);
        var terms = new Terms<Real1>(Batch.Plan.Measure, new(cases, controls));
        List<PrecisionPoint> points = [];
        foreach ((double score, Weights<Real1> passed) in Cutoffs(result, rows))
        {
            points.Add(new(score, Math.Min(passed.Cases.Value / cases, 1), terms.PrecisionOf(passed).Value));
        }

        result.PrecisionCurve = new()
        {
            Marker = result.Data.Markers[0].Name,
            Group = result.Data.Group,
            Prevalence = precision.Prevalence ?? cases / (cases + controls),
            Points = points.AsReadOnly(),
        };
    }
}
