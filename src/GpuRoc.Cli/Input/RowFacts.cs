namespace GpuRoc.Cli.Input;

/// <summary>All that is known of some rows but their scores.</summary>
/// <param name="IsCase">With several classes or labels, it only counts the rows.</param>
internal sealed record RowFacts(bool[] IsCase)
{
    public string[]? Classes { get; init; }

    public IEnumerable<KeyValuePair<string, bool?[]>>? Labels { get; init; }

    public string[]? Groups { get; init; }

    public string[]? Clusters { get; init; }

    public string[]? Strata { get; init; }

    public int[]? Weights { get; init; }

    public double[]? SamplingWeights { get; init; }

    public bool SharesControls { get; init; }

    /// <summary>All but the rows' classes or labels.</summary>
    public static RowFacts Around(RocData data) => new(data.IsCase)
    {
        Groups = data.Groups,
        Clusters = data.Clusters,
        Strata = data.Strata,
        Weights = data.Weights,
        SamplingWeights = data.SamplingWeights,
    };

    public RocData ToData()
    {
        RocData data =
            Classes is not null ? RocData.OfClasses(Classes) : Labels is not null ? RocData.OfLabels(Labels) : new(IsCase);
        data = Groups is null ? data : data.SetGroups(Groups);
        data = Clusters is null ? data : data.SetClusters(Clusters);
        data = Strata is null ? data : data.SetStrata(Strata);
        data = Weights is null ? data : data.SetWeights(Weights);
        data = SamplingWeights is null ? data : data.SetSamplingWeights(SamplingWeights);
        return SharesControls ? data.ShareControls() : data;
    }
}
