namespace GpuRoc;

/// <summary>The kinds of warning. Later releases may add more.</summary>
public enum WarningKind
{
    /// <summary>The AUC is below 0.5, so low scores may mean disease.</summary>
    Direction,

    /// <summary>The marker separates the classes completely.</summary>
    Separation,

    /// <summary>All scores are equal.</summary>
    ConstantMarker,

    /// <summary>Ties keep the cut-off from reaching its target, or distort a model.</summary>
    Ties,

    /// <summary>The method is known to cover less often than it claims on data like these.</summary>
    UnderCoverage,

    /// <summary>The model does not fit the cases.</summary>
    ModelFit,

    /// <summary>An interval is undefined or has no width.</summary>
    Undefined,

    /// <summary>The automatic choice of device had to fall back to the CPU.</summary>
    Device,

    /// <summary>Ties near the cut-off are so large that its intervals can cover too rarely.</summary>
    CoarseScores,

    /// <summary>There are too few clusters for intervals to cover as they claim.</summary>
    FewClusters,

    /// <summary>Too few resamples lie beyond a limit to fix it well.</summary>
    FewResamples,

    /// <summary>The target or the range lies further out than the sample can reach.</summary>
    OutOfReach,

    /// <summary>The frequency weights look like a survey's sampling weights.</summary>
    SamplingWeights,

    /// <summary>A class or a group has too few rows, and was left out or has no interval.</summary>
    Absent,

    /// <summary>Neighbouring rows have like scores, as in a time series, so they are not independent.</summary>
    SerialDependence,

    /// <summary>The scores look like the probability of the predicted class, and not of being a case.</summary>
    PredictedClass,

    /// <summary>The scores of several classes are not probabilities, and may be logits.</summary>
    NotProbabilities,

    /// <summary>The stated prevalence is the sample's own, whose sampling error the intervals leave out.</summary>
    SamplePrevalence,

    /// <summary>A simulation's data sets differ from what its sizes suggest, or its stored work lacks something.</summary>
    Design,
}

/// <summary>Something that a reader should know before trusting a result.</summary>
public sealed record RocWarning
{
    internal RocWarning(WarningKind kind, string message, string? marker = null, string? group = null) =>
        (Kind, Message, Marker, Group) = (kind, message, marker, group);

    /// <summary>The kind, for programs.</summary>
    public WarningKind Kind { get; }

    /// <summary>Whole sentences, for people. They name the marker and the group.</summary>
    public string Message { get; }

    /// <summary>The marker concerned, if there is one.</summary>
    public string? Marker { get; }

    /// <summary>The group concerned, if there is one.</summary>
    public string? Group { get; }

    /// <summary>For <see cref="WarningKind.Direction"/>, whether low scores were taken to mean disease.</summary>
    internal bool LowerIsPositive { get; init; }
}
