namespace GpuRoc;

/// <summary>
/// Wires one statistic's kernels into a batch, in three calls: the constructor adds the estimates, then come the replicates if
/// any are drawn, and last the intervals.
/// </summary>
internal abstract class Estimator(Batch batch)
{
    protected Batch Batch => batch;

    /// <summary>The scale of the first output, whose <see cref="Scaling.Most"/> is its largest usual value.</summary>
    public virtual Scaling Scale => Scaling.Proportion;

    /// <summary>Covariances between markers that need no bootstrap, if the statistic has them.</summary>
    public virtual Covariances? Covariances => null;

    /// <summary>What it can tell apart in a resample. By default, the corners of the whole curve.</summary>
    public virtual Focus Focus => new();

    /// <summary>Adds the steps for up to <paramref name="capacity"/> replicates a launch.</summary>
    public abstract ReplicateBuffer AddResampling(int capacity);

    /// <param name="distributions">The distributions of the drawn replicates; unused if none are drawn.</param>
    public abstract IntervalTable AddIntervals(BootstrapDistributions distributions);

    /// <summary>Adds the table of calibrated limits that a comparison works from, if the statistic can be compared.</summary>
    public virtual Grid<double> AddLimitTable() => default;

    /// <summary>Adds what only this statistic knows to an analysis's row.</summary>
    public virtual RocInterval Describe(RocInterval row, DataSetResult result, int output) => row;

    /// <summary>What a reader should know about one series of an analysis.</summary>
    public virtual IEnumerable<Caution> Cautions(HostMemory m, int series) => [];

    /// <summary>Whether a series has large ties where the statistic looks, which explains why an interval is in doubt.</summary>
    public virtual bool IsCoarse(HostMemory m, int series) => false;

    /// <summary>Adds what an analysis has to say about a data set beyond its rows.</summary>
    public virtual void Conclude(DataSetResult result)
    {
    }
}
