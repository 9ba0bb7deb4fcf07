namespace GpuRoc;

/// <summary>Where simulated subjects come from. Markers are named "1", "2", … and are joined by a normal copula.</summary>
public sealed record Population
{
    /// <summary>Markers with the given distributions.</summary>
    public Population(params IReadOnlyList<MarkerLaws> markers) => Markers = [.. markers];

    /// <summary>Markers with drawn AUCs.</summary>
    public Population(DrawnAucs drawn) => Drawn = drawn;

    /// <summary>
    /// A population that is given as data. Studies are drawn with replacement from its complete rows, or from its whole clusters,
    /// and its own value is the truth. It takes none of the other settings.
    /// </summary>
    /// <exception cref="RocDataException">The data lack a marker or a class.</exception>
    public Population(RocData data)
    {
        ArgumentNullException.ThrowIfNull(data);
        Cohort = new(data);
        (ClassShares, Multilabel, Readers) = (Cohort.Shares, data.Labels is not null, Cohort.Readers);
    }

    /// <summary>The markers' distributions; empty when the AUCs are drawn, or data are given.</summary>
    public IReadOnlyList<MarkerLaws> Markers { get; } = [];

    /// <summary>How AUCs are drawn, if they are.</summary>
    public DrawnAucs? Drawn { get; }

    /// <summary>The correlation between any two markers within a class. The default is 0.</summary>
    public double Correlation { get; init; }

    /// <summary>The correlation among cases, where it differs from that among controls.</summary>
    public double? CaseCorrelation { get; init; }

    /// <summary>A full correlation matrix for both classes, in place of the equal correlations.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? CorrelationMatrix { get; init; }

    /// <summary>Rounds scores to this many ordinal categories 1, 2, …, equally likely in an even mix of the classes.</summary>
    public int? Categories { get; init; }

    /// <summary>Puts this many cases and as many controls in each cluster, and analyses the data as clustered.</summary>
    public int? ClusterSize { get; init; }

    /// <summary>
    /// Spreads each class over this many clusters, in place of <see cref="ClusterSize"/>, and analyses the data as clustered.
    /// </summary>
    public int? Clusters { get; init; }

    /// <summary>
    /// How unequal the <see cref="Clusters"/> are: the standard deviation of their log sizes. The default is 0.
    /// </summary>
    public double ClusterSpread { get; init; }

    /// <summary>Whether cases and controls each have <see cref="Clusters"/> of their own. By default they share them.</summary>
    public bool SeparateClusters { get; init; }

    /// <summary>The correlation between two subjects of one cluster. The default is 0.</summary>
    public double ClusterCorrelation { get; init; }

    /// <summary>
    /// For a summary over classes, each class's share of the rows. The markers are then each model's scores, class by class,
    /// with a class's own rows as its cases.
    /// </summary>
    public IReadOnlyList<double> ClassShares { get; init; } = [];

    /// <summary>Whether the <see cref="ClassShares"/> are those of labels, which rows have independently.</summary>
    public bool Multilabel { get; init; }

    /// <summary>For a <see cref="ReaderStudy"/>, its number of readers. The markers are then the modalities.</summary>
    public int? Readers { get; init; }

    /// <summary>
    /// How many of the last markers are algorithms, with one score for each subject. The markers' correlation is then that of an
    /// algorithm with each reader. The default is 0.
    /// </summary>
    public int Algorithms { get; init; }

    /// <summary>
    /// Makes a split plot: the readers are dealt into this many blocks, each with subjects of its own, as many as the scenario
    /// says. The default is 1.
    /// </summary>
    public int ReaderBlocks { get; init; } = 1;

    /// <summary>The correlation of two readers' scores for one subject in one modality. The default is 0.</summary>
    public double ReaderCorrelation { get; init; }

    /// <summary>
    /// The share of the variance in cases that comes from a reader's skill in all modalities. The default is 0.
    /// </summary>
    public double ReaderVariance { get; init; }

    /// <summary>The share that comes from a reader's skill in one modality. The default is 0.</summary>
    public double InteractionVariance { get; init; }

    /// <summary>Makes the sample a survey, whose log weights have this standard deviation.</summary>
    public double? WeightSpread { get; init; }

    /// <summary>The correlation of a survey's log weights with the scores, in the population. The default is 0.</summary>
    public double WeightCorrelation { get; init; }

    /// <summary>Makes the sample a survey, whose rows or clusters are dealt into this many strata.</summary>
    public int? Strata { get; init; }

    internal Cohort? Cohort { get; }

    internal bool IsSurvey => WeightSpread is not null || Strata is not null || Cohort?.Data.IsSurvey == true;

    internal int MarkerCount =>
        (Cohort?.Groups ?? Cohort?.Models)?.Length * Math.Max(ClassShares.Count, 1) ?? Drawn?.Markers ?? Markers.Count;

    /// <summary>What its markers, models or modalities are called. Groups that are compared stand for markers.</summary>
    internal string[] Names => Cohort?.Groups ?? NamesOf(MarkerCount / Math.Max(ClassShares.Count, 1));

    /// <summary>The markers that are not algorithms.</summary>
    internal int Modalities => MarkerCount - Algorithms;

    internal bool IsClustered => ClusterSize is not null || Clusters is not null || Cohort?.Data.Clusters is not null;

    internal bool HasTies => Categories is not null || Markers.Any(marker => marker.IsCensored);

    internal bool IsPositive => Categories is not null || (Drawn is null && Markers.All(marker => marker.IsPositive));

    internal static string[] NamesOf(int markers) => [.. Enumerable.Range(1, markers).Select(number => Text.Of($"{number}"))];

    internal void Validate()
    {
        Require.Between(MarkerCount, 1, Limits.ComparedMarkers, "markers");
        Require.That(
            Cohort is null || (this is { Correlation: 0, CaseCorrelation: null, CorrelationMatrix: null, Categories: null }
                && this is { ClusterSize: null, Clusters: null, ClusterCorrelation: 0, WeightSpread: null, Strata: null }
                && this is { Algorithms: 0, ReaderBlocks: 1, ReaderCorrelation: 0, ReaderVariance: 0, InteractionVariance: 0 }
                && ClassShares == Cohort.Shares && Readers == Cohort.Readers),
            "population", "A population that is given as data takes no other settings.");
        Require.That(
            Cohort is not { Groups: not null, Models.Length: > 1 }, "marker",
            "A population's groups are compared on one marker.");
        if (Drawn is not null)
        {
            Require.That(
                Drawn.From >= 0 && Drawn.From < Drawn.To && Drawn.To <= 1,
                "auc_range",
                "The range of AUCs must rise within 0 to 1.");
            Require.Between(Drawn.Sets, 1, Limits.AucSets, "sets");
            _ = MarkerLaws.Binormal(0.5, Drawn.CaseVariance);
        }

        Require.That(Math.Abs(Correlation) < 1, "correlation", "A correlation must lie strictly between -1 and 1.");
        Require.That(Math.Abs(CaseCorrelation ?? 0) < 1, "case_correlation", "A correlation must lie strictly between -1 and 1.");
        bool equal = Correlation != 0 || CaseCorrelation is not null;
        Require.That(
            MarkerCount > 1 || !(equal || CorrelationMatrix is not null), "correlation", "A correlation needs several markers.");
        if (CorrelationMatrix is { } matrix)
        {
            Require.That(!equal, "correlation", "Give a correlation matrix or equal correlations, not both.");
            Require.That(
                IsCorrelationMatrix(matrix, MarkerCount),
                "correlation",
                $"The correlation matrix must be symmetric, {MarkerCount} by {MarkerCount}, with 1 on its diagonal.");
        }

        Require.Between(Categories ?? 2, 2, Limits.Categories, "categories");
        foreach (MarkerLaws marker in Markers)
        {
            marker.Validate();
            Require.That(Categories is null || !marker.IsCensored, "categories", "Ordinal scores take no floor or ceiling.");
        }

        ValidateClusters();
        ValidateRows();
    }

    /// <summary>The clusters of a data set, or null if its subjects are independent.</summary>
    internal Clustering? ClustersOf(int cases, int controls) =>
        ClusterSize is { } size ? Clustering.Even(cases, controls, size)
        : Clusters is { } count ? Clustering.Uneven(cases, controls, count, ClusterSpread, SeparateClusters)
        : null;

    private void ValidateRows()
    {
        Require.That(
            ClassShares.All(share => share is > 0 and < 1)
                && (ClassShares.Count == 0 || (MarkerCount % ClassShares.Count == 0 && (Multilabel || Math.Abs(
                    ClassShares.Sum() - 1) < 0.01))),
            "class_shares",
            "Shares lie strictly between 0 and 1, those of classes add up to 1, and each model has a marker for each.");
        Require.Between(Readers ?? 1, 1, Limits.ComparedMarkers, "readers");
        Require.Between(ReaderBlocks, 1, Readers ?? 1, "reader_blocks");
        Require.Between(Algorithms, 0, Readers is null ? 0 : MarkerCount - 1, "algorithms");
        Require.That(
            ReaderCorrelation is >= 0 and < 1, "reader_correlation", "The readers' correlation must be from 0 to below 1.");
        Require.That(
            Math.Min(ReaderVariance, InteractionVariance) >= 0 && ReaderVariance + InteractionVariance < 1, "reader_variance",
            "The readers' shares of the variance must not be negative, and must add up to less than 1.");
        Require.That(
            Readers is not null || ReaderCorrelation + ReaderVariance + InteractionVariance == 0, "readers",
            "Readers who vary or agree need a number of readers.");
        Require.That(WeightSpread is null or (>= 0 and <= 3), "weight_spread", "The spread of log weights must be from 0 to 3.");
        Require.That(
            WeightCorrelation == 0 || (WeightSpread is not null && Math.Abs(WeightCorrelation) < 1), "weight_correlation",
            "The weights' correlation must lie strictly between -1 and 1, and needs their spread.");
        Require.Between(Strata ?? 1, 1, Limits.SimulatedSubjects, "strata");
    }

    private void ValidateClusters()
    {
        Require.Between(ClusterSize ?? 1, 1, Limits.SimulatedSubjects, "cluster_size");
        Require.Between(Clusters ?? 2, 2, Limits.SimulatedSubjects, "clusters");
        Require.That(ClusterSize is null || Clusters is null, "clusters", "Give the clusters' number or their size, not both.");
        Require.That(ClusterSpread is >= 0 and <= 3, "cluster_spread", "The spread of log sizes must be from 0 to 3.");
        Require.That(
            Clusters is not null || (ClusterSpread == 0 && !SeparateClusters),
            "clusters",
            "Unequal or separate clusters need a number of clusters.");
        Require.That(
            ClusterCorrelation == 0 || (IsClustered && ClusterCorrelation is > 0 and < 1),
            "cluster_correlation",
            "The correlation within clusters must be from 0 to below 1, and needs clusters.");
    }

    private static bool IsCorrelationMatrix(IReadOnlyList<IReadOnlyList<double>> matrix, int size)
    {
        bool IsSound(int a, int b) => a == b ? matrix[a][a] == 1 : Math.Abs(matrix[a][b]) <= 1 && matrix[a][b] == matrix[b][a];
        IEnumerable<int> markers = Enumerable.Range(0, size);
        return matrix.Count == size && matrix.All(row => row.Count == size) && markers.All(a => markers.All(b => IsSound(a, b)));
    }
}
