namespace GpuRoc;

/// <summary>
/// The steps that take some data sets from sorted scores to intervals. An analysis and a simulation build the same ones; they
/// differ in where the scores come from and in where the steps run.
/// </summary>
internal abstract class Pipeline(Layout layout, Settings settings, Shape shape, int dataSets, RandomKey key)
{
    public Layout Layout => layout;

    public Settings Settings => settings;

    public Shape Shape => shape;

    public int DataSets => dataSets;

    public RandomKey Key => key;

    /// <summary>The number of estimates, each of which may have a bootstrap distribution.</summary>
    public abstract int Distributions { get; }

    /// <summary>The cells in a tile. It is part of the random stream.</summary>
    public int TileCells { get; set; } = Tiles.Length;

    public Request Request { get; protected init; }

    public Column<double> Estimates { get; protected init; }

    /// <summary>Steps on the sorted scores that are parallel over subjects and need no fp64.</summary>
    public List<Step> Ranking { get; } = [];

    /// <summary>Steps that give the estimates, one thread for each series.</summary>
    public List<Step> Estimating { get; } = [];

    /// <summary>Steps that give bootstrap replicates. They may be run many times over.</summary>
    public List<Step> Resampling { get; } = [];

    /// <summary>Steps that give the intervals.</summary>
    public List<Step> Finishing { get; } = [];

    /// <summary>Summarises the drawn replicates of every estimate.</summary>
    public virtual BootstrapDistributions AddMoments(Grid<double> replicates, int? stretch = null) =>
        Finishing.AddMoments(Layout, DataSets, Distributions / DataSets, replicates, Settings.Drawn, Estimates, stretch);

    public IntervalTable AddIntervals<TRule>(TRule rule) where TRule : struct, IIntervalRule =>
        Finishing.AddIntervals(Layout, DataSets, Request, rule);
}
