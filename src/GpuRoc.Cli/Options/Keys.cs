namespace GpuRoc.Cli.Options;

/// <summary>Every setting. The names are permanent: scripts, study files and checkpoints hold them.</summary>
internal static class Keys
{
    private const string Comparisons = "comparisons", Areas = "the partial AUC", Thresholds = "the threshold statistic";
    private const string GivenMarkers = "markers given by their distributions or AUCs";
    private const string CountedClusters = "a given number of clusters", ReaderStudies = "reader studies";

    // What is estimated
    public static readonly Key Statistic = new("statistic", "auc|pauc|sensitivity|specificity",
        "What is estimated. Default: auc.");
    public static readonly Key Of = Statistic with { Name = "of", OnlyFor = Comparisons };
    public static readonly Key Specificity = new("specificity", "P[,P...]",
        "The specificities at which to estimate sensitivity.", KeyShape.List, OnlyFor: "sensitivity and curves");
    public static readonly Key Sensitivity = new("sensitivity", "P[,P...]",
        "The sensitivities at which to estimate specificity.", KeyShape.List, OnlyFor: "specificity");
    public static readonly Key Cutoff = new("cutoff", "auto|quantile|step|interpolate",
        "How a target rate becomes a cut-off. Default: auto, Zhou and Qin's quantile unless ties call for interpolation.",
        OnlyFor: "sensitivity, specificity, curves and thresholds");
    public static readonly Key Fpr = new("fpr", "FROM,TO",
        "A range of false-positive rates; repeatable.", KeyShape.Rows, OnlyFor: Areas);
    public static readonly Key Tpr = new("tpr", "FROM,TO",
        "A range of true-positive rates; repeatable.", KeyShape.Rows, OnlyFor: Areas);
    public static readonly Key Model = new("model", "empirical|normal|exponential",
        "The model for the cases. Default: empirical, the trapezoid area.", OnlyFor: Areas);
    public static readonly Key Power = new("power", "A|auto",
        "The Box-Cox power of the normal model; 0 is the logarithm, auto fits it.", OnlyFor: "the normal model of a partial AUC");
    public static readonly Key Scale = new("scale", "raw|normalized|mcclish",
        "The scale of a partial AUC. Default: raw.", OnlyFor: Areas);
    public static readonly Key Variance = new("variance", "corrected|tables",
        "The variance of na and hbel1; tables is Sun's. Default: corrected.", OnlyFor: "the na and hbel1 methods");
    public static readonly Key Rule = new("rule", "youden|closest|given",
        "How the cut-off is chosen. Default: youden.", OnlyFor: Thresholds);
    public static readonly Key GivenCutoff = new("cutoff", "SCORE",
        "A cut-off fixed beforehand. A score equal to it is positive.");
    public static readonly Key Cost = new("cost", "RATIO",
        "The cost of a false negative over that of a false positive.", OnlyFor: "a threshold that is chosen, not given");
    public static readonly Key Prevalence = new("prevalence", "P",
        "The prevalence where the test will be used. Adds predictive values.", OnlyFor: "thresholds and precision");
    public static readonly Key Points = new("points", "",
        "Print the curve's points, and not its limits. JSON always has both.", KeyShape.Switch);

    public static readonly Key Null =
        new("null", "A", "Test the AUC against this value. Each row gets a p-value.", OnlyFor: "one AUC");
    public static readonly Key Recall = new("recall", "P[,P...]",
        "The recalls at which to estimate precision. Default: the average over all.", KeyShape.List, OnlyFor: "precision");
    public static readonly Key AtPrevalence = new("prevalence", "P",
        "The prevalence where the test will be used. Default: the sample's, with its sampling error.", OnlyFor: "precision");
    public static readonly Key Interpolation = new("interpolation", "step|best|trapezoid|integral",
        "How precision is read off the curve: best for a recall, the last two for the area. Default: step.",
        OnlyFor: "precision");
    public static readonly Key Average = new("average", "macro|weighted|hand-till|micro|hand-till-weighted",
        "How the classes' values become one. Default: macro.", OnlyFor: "several classes or labels");
    public static readonly Key Softmax =
        new("softmax", "", "The scores are logits: rank the probabilities that they give.", KeyShape.Switch);
    public static readonly Key Fixed = new("fixed", "none|readers|subjects",
        "Confine the conclusions to these readers, or these subjects. Default: none.", OnlyFor: ReaderStudies);
    public static readonly Key Covariance = new("covariance", "jackknife|delong|unbiased|bootstrap",
        "How the readers' covariances over subjects are found. Default: jackknife.", OnlyFor: ReaderStudies);

    // Comparisons
    public static readonly Key Contrasts = new("contrasts", "pairwise|reference|best",
        "The family of contrasts. Default: pairwise.", OnlyFor: Comparisons);
    public static readonly Key Reference = new("reference", "NAME",
        "The marker or group that the others are compared with.", OnlyFor: "reference contrasts");
    public static readonly Key Contrast = new("contrast", "W,W[,W...]",
        "The weights of a contrast, such as 1,-0.5,-0.5; repeatable.",
        KeyShape.Rows, OnlyFor: "a comparison with no other family of contrasts");
    public static readonly Key Critical = new("critical", "correlated|independent|bonferroni|scheffe",
        "The critical value; independent is Yue's. Default: correlated.",
        OnlyFor: "comparisons by MOVER (arcsinh, logit or wald)");
    public static readonly Key Margin = new("margin", "D",
        "Test non-inferiority: that each contrast is above minus this margin.", OnlyFor: Comparisons);
    public static readonly Key Between = new("between", "markers|groups",
        "What is compared. Default: markers, or the groups of --by if there is one marker.", OnlyFor: Comparisons);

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

    // Plans. Here "power" is the goal, as users expect, so the transform goes by another name.
    public static readonly Key Width = new("width", "W", "Goal: an interval no wider than this.");
    public static readonly Key LowerLimit = new("lower_limit", "L", "Goal: a lower limit above this.");
    public static readonly Key GoalPower = new("power", "P", "Goal: this power to tell markers apart.");
    public static readonly Key BoxCox = Power with { Name = "box_cox" };
    public static readonly Key Assurance = new("assurance", "P",
        "The wanted chance of reaching the goal. Default: 0.8 for a lower limit; for a width, its mean counts.",
        OnlyFor: "a width or a lower limit");
    public static readonly Key ControlsPerCase = new("controls_per_case", "R", "Controls for each case. Default: 1.");
    public static readonly Key MaxCases = new("max_cases", "N", "The largest number of cases to try. Default: 10000.");

    // Where the work runs and where the result goes. None of these changes a result.
    public static readonly Key Device = new("device", "NAME",
        "auto, cpu, cuda[:i], opencl[:i] or ilgpu-cpu; cuda:all or a comma list shares the work. Default: auto.");
    public static readonly Key Threads = new("threads", "N", "CPU threads. Default: every processor that the process was given.");
    public static readonly Key Memory = new("memory", "MIB",
        $"Working memory beyond the data, in MiB. Default: {new RunOptions().MemoryBudget >> 20}.");
    public static readonly Key Checkpoint = new("checkpoint", "DIR", "Keep finished work in this folder, and resume from it.");
    public static readonly Key Shard = new("shard", "I/N",
        "Do only part I (from 0) of N, for gpuroc merge to join. Needs --checkpoint.");
    public static readonly Key Format = new("format", "table|json|csv",
        "The form of the result. Default: by the output's extension, else table.");
    public static readonly Key Output = new("output", "FILE", "Write the result to this file, and not to standard output.");
    public static readonly Key Also =
        new("also", "FILE", "Write the result to this file too, in the format of its extension; repeatable.", KeyShape.Many);
    public static readonly Key Plot = new("plot", "FILE.svg", "Draw the result too.");

    public static Key[] ForArea => [Fpr, Tpr, Model, Power, Scale, Variance];

    public static Key[] ForContrasts => [Contrasts, Reference, Contrast, Critical, Margin, Between];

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
        Name, Sizes, Runs, Statistic, Of, Specificity, Sensitivity, Cutoff, .. ForArea, Rule, Cost, Prevalence,
        .. ForContrasts, .. ForIntervals, .. ForPopulation, Rows, Recall, Interpolation, Average, Fixed, Covariance, ClassShares,
        LabelShares, Readers, Algorithms, ReaderBlocks, ReaderCorrelation, ReaderVariance, InteractionVariance, WeightSpread,
        WeightCorrelation, Strata,
    ];
}
