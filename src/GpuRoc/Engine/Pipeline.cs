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

    /// <summary>The cells of a class in a tile. It is part of the random stream.</summary>
    public int TileCells { get; set; } = Tiles.Length;

    public Request Request { get; protected init; }

    public Column<double> Estimates { get; protected init; }

    /// <summary>Steps on the sorted scores that are parallel over subjects and need no fp64.</summary>
    public List<Step> Ranking { get; } = [];

    /// <summary>Steps that give the estimates, one thread for each series.</summary>
    public List<Step> Estimating { get; } = [];

    /// <summary>Steps that give bootstrap replicates. They may be run many times over.</summary>
    public List<Step> Resampling { get; } = [];

    /// <summary>Steps that mend the replicates, once all are there.</summary>
    public List<Step> Mending { get; } = [];

    /// <summary>Steps that give the intervals.</summary>
    public List<Step> Finishing { get; } = [];

    /// <summary>The threads that share its set-up on the host. A small batch is done before a second could start.</summary>
    public int Threads { get => (long)dataSets * shape.Markers * shape.Subjects < 20_000 ? 1 : field; init; } = 1;

    /// <summary>The pipeline of some real data sets.</summary>
    public static Pipeline Of(Settings settings, DataSet[] dataSets, RandomKey key, int threads = 1)
    {
        // Groups are independent, and so are their draws. Those of a survey share its units, and compared ones have their keys.
        var layout = new Layout();
        if (dataSets[0] is { Group: not null, Rows: not { Design.Surveyed: true } } && settings.Traits.Scope != Scope.Groups)
        {
            key = key.Apart(
                layout.Holding(Array.ConvertAll(dataSets, data => (int)(Settings.Hash(data.Group!) % int.MaxValue))));
        }

        return dataSets[0].Rows is { } rows
            ? RowBatch.Of(layout, settings, rows, key, threads)
            : new Batch(layout, settings, dataSets[0].Shape, dataSets.Length, key, dataSets) { Threads = threads };
    }

    /// <summary>Adds the steps that give the statistic's estimates.</summary>
    public abstract Estimator AddEstimator();

    /// <summary>Puts whatever is not a constant of the layout in the arena.</summary>
    public virtual void Load(HostWorkspace host, int threads = 1)
    {
    }

    /// <summary>Summarises the drawn replicates of every estimate.</summary>
    public virtual BootstrapDistributions AddMoments(Grid<double> replicates) =>
        Finishing.AddMoments(Layout, DataSets, Distributions / DataSets, replicates, Settings.Drawn, Estimates);

    public IntervalTable AddIntervals<TRule>(TRule rule) where TRule : struct, IIntervalRule =>
        Finishing.AddIntervals(Layout, DataSets, Request, rule);
}
