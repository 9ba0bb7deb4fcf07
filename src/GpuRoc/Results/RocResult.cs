namespace GpuRoc;

/// <summary>The outcome of an analysis.</summary>
public sealed record RocResult
{
    private readonly object[] tables;

    /// <param name="tables">The rows of every table but the intervals. A row's type names its table.</param>
    internal RocResult(params object[] tables) => this.tables = tables;

    /// <summary>The intervals, by group, marker, method, level, and then contrast, specificity or quantity.</summary>
    public IReadOnlyList<RocInterval> Intervals { get; internal init; } = [];

    /// <summary>For a comparison, the test that all contrasts are 0: one for each set of things compared.</summary>
    public IReadOnlyList<OmnibusTest> Omnibus => field ??= Table<OmnibusTest>();

    /// <summary>For a <see cref="Curve"/>, the points of each marker's curve.</summary>
    public IReadOnlyList<EmpiricalCurve> Curves => field ??= Table<EmpiricalCurve>();

    /// <summary>For a <see cref="Precision"/>, the points of each marker's curve.</summary>
    public IReadOnlyList<PrecisionCurve> PrecisionCurves => field ??= Table<PrecisionCurve>();

    /// <summary>For a <see cref="ReaderStudy"/>, each reader's own estimate in each modality.</summary>
    public IReadOnlyList<ReaderEstimate> Readers => field ??= Table<ReaderEstimate>();

    /// <summary>
    /// The replicates, if <see cref="RunOptions.KeepReplicates"/> asks for them. A comparison gives those of what it compares.
    /// </summary>
    public IReadOnlyList<Replicates> Replicates => field ??= Table<Replicates>();

    /// <summary>What a reader should know before trusting the intervals.</summary>
    public IReadOnlyList<RocWarning> Warnings { get; internal init; } = [];

    /// <summary>
    /// The resamples used: <see cref="IntervalOptions.ExactResamples"/> for the exact distribution, null if no method bootstraps.
    /// </summary>
    public int? Resamples { get; internal init; }

    /// <summary>The device or devices that did the work.</summary>
    public string Device { get; internal init; } = "";

    internal IReadOnlyList<TRow> Table<TRow>() => [.. tables.OfType<TRow>()];
}
