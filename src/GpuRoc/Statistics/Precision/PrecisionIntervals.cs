namespace GpuRoc;

/// <summary>Adds the precision-recall curve to a marker's intervals.</summary>
internal sealed class PrecisionIntervals(RowBatch batch, Precision precision) : RowIntervals(batch)
{
    public override void Conclude(DataSetResult result, RowSet rows)
    {
        (double cases, double controls) = (rows.Sizes[0][0].Weight, rows.Sizes[0][1].Weight);
        var terms = new Terms<Real1>(new(0, 1, Height.Precision, Batch.Plan.Measure.Odds), new(cases, controls));
        List<PrecisionPoint> points = [];
        foreach ((double score, Weights<Real1> passed) in Cutoffs(result, rows))
        {
            // All the rows so far, taken as one tie, have a term of their cases times the precision.
            double hits = passed.Cases.Value;
            points.Add(new(score, Math.Min(hits / cases, 1), hits > 0 ? terms.Of(default, passed).Value / hits : 0));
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
