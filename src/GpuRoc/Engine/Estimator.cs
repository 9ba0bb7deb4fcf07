namespace GpuRoc;

/// <summary>
/// Wires one statistic's kernels into a pipeline, in three calls: the constructor adds the estimates, then come the replicates if
/// any are drawn, and last the intervals.
/// </summary>
internal abstract class Estimator
{
    /// <summary>The scale of the first output, whose <see cref="Scaling.Most"/> is its largest usual value.</summary>
    public virtual Scaling Scale => Scaling.Proportion;

    /// <summary>Adds the steps for up to <paramref name="capacity"/> replicates a launch.</summary>
    public abstract ReplicateBuffer AddResampling(int capacity);

    /// <param name="distributions">The distributions of the drawn replicates; unused if none are drawn.</param>
    public abstract IntervalTable AddIntervals(BootstrapDistributions distributions);

    /// <summary>Notes what a reader should know about the data set at some place in a finished batch.</summary>
    public abstract void Examine(DataSetResult result, HostMemory m, int place);

    /// <summary>The distributions of a data set's estimates.</summary>
    public abstract IEnumerable<ReplicateTap> Taps(DataSet data, int place);

    /// <summary>Adds what only this statistic knows to an analysis's row.</summary>
    public virtual RocInterval Describe(RocInterval row, DataSetResult result, int output) => row;

    /// <summary>Adds what an analysis has to say about a data set beyond its rows.</summary>
    public virtual void Conclude(DataSetResult result)
    {
    }
}

/// <summary>The estimator of a statistic's fast path.</summary>
internal abstract class CellEstimator(Batch batch) : Estimator
{
    public Batch Batch => batch;

    /// <summary>Covariances between markers that need no bootstrap, if the statistic has them.</summary>
    public virtual Covariances? Covariances => null;

    /// <summary>What it can tell apart in a resample. By default, the corners of the whole curve.</summary>
    public virtual Focus Focus => new();

    /// <summary>Adds the table of calibrated limits that a comparison works from, if the statistic can be compared.</summary>
    public virtual Grid<double> AddLimitTable() => default;

    /// <summary>What only this statistic has to say of one series.</summary>
    public virtual IEnumerable<Caution> Cautions(HostMemory m, int series) => [];

    /// <summary>Whether a series has large ties where the statistic looks, which explains why an interval is in doubt.</summary>
    public virtual bool IsCoarse(HostMemory m, int series) => false;

    public sealed override IEnumerable<ReplicateTap> Taps(DataSet data, int place) =>
        from marker in data.Markers.Index()
        from tap in OutputTaps()
        select tap with
        {
            Distribution =
                (((place * data.Markers.Count) + marker.Index) * (batch.Distributions / batch.Series)) + tap.Distribution,
            Named = tap.Named with { Marker = marker.Item.Name, Group = data.Group },
        };

    public sealed override void Examine(DataSetResult result, HostMemory m, int place)
    {
        DataSet data = batch.Real[place];
        for (int marker = 0; marker < data.Markers.Count; marker++)
        {
            int series = (place * data.Markers.Count) + marker;
            (Ranked cases, Ranked controls) = batch.Samples.Of(m, series);
            long doubled = 0;
            for (int i = 0; i < cases.Count; i++)
            {
                doubled += (long)cases.WeightAt(m, i) * cases.Placement(m, i, controls);
            }

            result.Remark(
                data with { Markers = [data.Markers[marker]] }, 0.5 * doubled / (cases.Weight * controls.Weight),
                constant: cases.TieEnd(m, 0) == cases.Count && m[cases.AtOrBelow, 0] - m[cases.Below, 0] == controls.Count,
                [TieRule.CautionOn(batch.Settings, data.Scores[marker][1]), .. Cautions(m, series)]);
            result.Coarse |= IsCoarse(m, series);
        }

        result.Clusters = Math.Min(result.Clusters, batch.Settings.Clustered ? batch.Shape.Units.Fewest : int.MaxValue);
    }

    /// <summary>
    /// The same for any one series, by its outputs. By default there is one for each rate that is held, or else one.
    /// </summary>
    protected virtual IEnumerable<ReplicateTap> OutputTaps() => (batch.Settings.Traits.Held?.Targets.Cast<double?>() ?? [null])
        .Select((target, output) =>
            new ReplicateTap(output, new() { Quantity = batch.Settings.Traits.QuantityOf(0), Target = target }, Scale.Apply));
}
