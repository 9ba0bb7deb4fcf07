namespace GpuRoc.Cli.Options;

/// <summary>
/// The settings that are no one statistic's. The names are permanent: scripts, study files and checkpoints hold them.
/// </summary>
internal static class Keys
{
    private const string GivenMarkers = "markers given by their distributions or AUCs";
    private const string CountedClusters = "a given number of clusters", ReaderStudies = "reader studies";

    // What is estimated
    public static readonly Key Statistic = new("statistic", "auc|pauc|sensitivity|specificity",
        "What is estimated. Default: auc.");
    public static readonly Key Of = Statistic with { Name = "of", OnlyFor = "comparisons" };
    public static readonly Key Points =
        new("points", "", "Print the curve's points, and not its limits. JSON always has both.", KeyShape.Switch);

    // Intervals
    public static readonly Key Method = new("method", "NAME[,NAME...]", "The interval method.", KeyShape.List);
    public static readonly Key Level = new("level", "P[,P...]", "The confidence level. Default: 0.95.", KeyShape.List);
    public static readonly Key Side = new("side", "two|lower|upper", "Which limits to compute. Default: two.");
    public static readonly Key Resamples = new("resamples", "N|exact",
        "Bootstrap resamples. Default: exact where the bootstrap distribution has a closed form, else 10000.",
        OnlyFor: "methods that bootstrap");
    public static readonly Key Seed = new("seed", "N", "The seed of every random draw. Default: 1.");
    public static readonly Key Clip = new("clip", "yes|no",
        "Whether limits are clipped to the range of the statistic. Default: yes.");

    // Simulated populations
    public static readonly Key Cases = new("cases", "DIST[,DIST...]",
        "Each marker's cases: normal(mean, sd), lognormal(mu, sigma), exponential(rate), gamma(shape, rate), beta(a, b) "
        + "or t(location, scale, df).",
        KeyShape.List);
    public static readonly Key Population =
        new("population", "FILE", "Draw the studies from this data file's rows, or clusters. Its own value is the truth.");

    public static readonly Key Controls = new("controls", "DIST[,DIST...]",
        "The controls' scores: one distribution, or one for each marker.", KeyShape.List,
        OnlyFor: "cases given as distributions");
    public static readonly Key Auc = new("auc", "A[,A...]", "Binormal markers with these AUCs.", KeyShape.List);
    public static readonly Key CaseVariance = new("case_variance", "V[,V...]",
        "The variance of binormal cases; that of controls is 1. Default: 1.", KeyShape.List,
        OnlyFor: "markers given by their AUCs");
    public static readonly Key AucRange = new("auc_range", "FROM,TO",
        "Binormal markers with AUCs drawn uniformly from this range.", KeyShape.Rows);
    public static readonly Key Markers = new("markers", "N", "The number of markers with drawn AUCs.", OnlyFor: "drawn AUCs");
    public static readonly Key Sets = new("sets", "N", "The number of sets of AUCs to draw.", OnlyFor: "drawn AUCs");
    public static readonly Key Correlation = new("correlation", "R[,R...]",
        "The correlation of any two markers; or, repeated, the rows of a matrix. Default: 0.",
        KeyShape.Rows, OnlyFor: "several assumed markers");
    public static readonly Key CaseCorrelation = new("case_correlation", "R",
        "The correlation among cases, where it differs.", OnlyFor: "several equally correlated markers");
    public static readonly Key Categories = new("categories", "N", "Round the scores to this many ordinal categories.");
    public static readonly Key ControlLike = new("control_like", "P[,P...]",
        "The share of cases whose scores follow the controls' distribution. Default: 0.", KeyShape.List, OnlyFor: GivenMarkers);
    public static readonly Key Floor = new("floor", "S[,S...]",
        "A detection limit: lower scores are recorded as this.", KeyShape.List, OnlyFor: GivenMarkers);
    public static readonly Key Ceiling = new("ceiling", "S[,S...]",
        "The top of the scale: higher scores are recorded as this.", KeyShape.List, OnlyFor: GivenMarkers);
    public static readonly Key Clusters = new("clusters", "N", "Spread each class over this many clusters.");
    public static readonly Key ClusterSpread = new("cluster_spread", "SD",
        "The standard deviation of the clusters' log sizes. Default: 0.", OnlyFor: CountedClusters);
    public static readonly Key ClusterClasses = new("cluster_classes", "mixed|separate",
        "Whether cases and controls share their clusters. Default: mixed.", OnlyFor: CountedClusters);
    public static readonly Key ClusterSize = new("cluster_size", "N",
        "Put this many cases and as many controls in each cluster.");
    public static readonly Key ClusterCorrelation = new("cluster_correlation", "R",
        "The correlation of two subjects in a cluster. Default: 0.", OnlyFor: "clusters");

    public static readonly Key ClassShares = new("class_shares", "P,P[,P...]", "Each class's share of the rows.", KeyShape.List);
    public static readonly Key LabelShares = new("label_shares", "P[,P...]", "The share of rows with each label.", KeyShape.List);
    public static readonly Key Readers = new("readers", "N", "The number of readers.");
    public static readonly Key Algorithms =
        new("algorithms", "N", "How many of the last markers are algorithms. Default: 0.", OnlyFor: ReaderStudies);
    public static readonly Key ReaderBlocks =
        new("reader_blocks", "N", "The blocks of a split plot. Default: 1.", OnlyFor: ReaderStudies);
    public static readonly Key ReaderCorrelation = new("reader_correlation", "R",
        "The correlation of two readers' scores. Default: 0.", OnlyFor: ReaderStudies);
    public static readonly Key ReaderVariance = new("reader_variance", "V",
        "The share of the cases' variance from a reader's skill. Default: 0.", OnlyFor: ReaderStudies);
    public static readonly Key InteractionVariance = new("interaction_variance", "V",
        "The share from a reader's skill in one modality. Default: 0.", OnlyFor: ReaderStudies);
    public static readonly Key WeightSpread = new("weight_spread", "SD", "The standard deviation of a survey's log weights.");
    public static readonly Key WeightCorrelation = new("weight_correlation", "R",
        "Their correlation with the scores. Default: 0.", OnlyFor: "a survey with a weight_spread");
    public static readonly Key Strata = new("strata", "N", "The number of a survey's strata.");

    // Studies
    public static readonly Key Name = new("name", "TEXT", "The scenario's name.");
    public static readonly Key Sizes = new("sizes", "[[CASES, CONTROLS], ...]", "The sample sizes.", KeyShape.Rows);
    public static readonly Key Rows =
        new("rows", "N[,N...]", "The sample sizes.", KeyShape.List, OnlyFor: "several classes or labels");
    public static readonly Key Runs = new("runs", "N", "Simulated data sets for each scenario and size.");
    public static readonly Key Scenario =
        new("scenario", "NAME", "Run only the scenarios of this name; repeatable.", KeyShape.Many);

    // Where the work runs and where the result goes. None of these changes a result.
    public static readonly Key Device = new("device", "NAME",
        "auto, cpu, cuda[:i], opencl[:i] or ilgpu-cpu; cuda:all or a comma list shares the work. Default: auto.");
    public static readonly Key Threads = new("threads", "N", "CPU threads. Default: every processor that the process was given.");
    public static readonly Key Memory = new("memory", "MIB",
        $"Working memory beyond the data, in MiB. Default: {new RunOptions().MemoryBudget >> 20}.");
    public static readonly Key Checkpoint = new("checkpoint", "DIR", "Keep finished work in this folder, and resume from it.");
    public static readonly Key Shard = new("shard", "I/N",
        "Do only part I (from 0) of N, for gpuroc merge to join. Needs --checkpoint.");
    public static readonly Key Format = new("format", "table|json|csv|html",
        "The form of the result. Default: by the output's extension, else table.");
    public static readonly Key Output = new("output", "FILE", "Write the result to this file, and not to standard output.");
    public static readonly Key Also =
        new("also", "FILE", "Write the result to this file too, in the format of its extension; repeatable.", KeyShape.Many);
    public static readonly Key Plot = new("plot", "FILE.svg", "Draw the result too.");

    public static readonly Key Replicates = new("replicates", "FILE",
        "Write the bootstrap replicates to this CSV or Parquet file: a row for each resample, and a column for each estimate.");

    public static readonly Key PerRun = new("per_run", "FILE", "Write every interval of every run to this CSV or Parquet file.");
    public static readonly Key Samples = new("samples", "FILE", "Write the data of every run to this CSV or Parquet file.");
    public static readonly Key ZipPlot = new("zip_plot", "FILE.svg", "Draw the first runs' intervals, sorted by how they miss.");

    public static Key[] ForRuns => [PerRun, Samples, ZipPlot];

    public static Key[] ForExports => [.. ForRuns, Replicates];

    public static Key[] ForIntervals => [Method, Level, Side, Resamples, Seed, Clip];

    public static Key[] ForPopulation =>
    [
        Cases, Controls, Auc, CaseVariance, AucRange, Markers, Sets, Correlation, CaseCorrelation,
        ControlLike, Floor, Ceiling, Categories, ClusterSize, Clusters, ClusterSpread, ClusterClasses, ClusterCorrelation,
    ];

    public static Key[] ForRunning => [Device, Threads, Memory];

    public static Key[] ForOutput => [Format, Output, Also, Plot];

    public static Key[] ForScenario =>
    [
        Name, Population, Sizes, Runs, Statistic, Of, .. ForIntervals, .. ForPopulation, Rows, ClassShares,
        LabelShares, Readers, Algorithms, ReaderBlocks, ReaderCorrelation, ReaderVariance, InteractionVariance, WeightSpread,
        WeightCorrelation, Strata,
    ];
}
