namespace GpuRoc;

/// <summary>What one result of a statistic spans.</summary>
internal enum Scope
{
    /// <summary>One marker in one group.</summary>
    Marker,

    /// <summary>All markers of a group, which share their subjects.</summary>
    Markers,

    /// <summary>All groups of a marker, which are independent.</summary>
    Groups,
}

/// <summary>What one of a simulation's intervals is for.</summary>
/// <param name="Name">Its class, modality or contrast, if a result has rows for several.</param>
internal sealed record Estimand(double Value, string? Name = null, bool IsContrast = false);

/// <summary>What to estimate. The same value drives an analysis, a simulation and a plan.</summary>
public abstract record Statistic
{
    private protected Statistic()
    {
    }

    /// <summary>The statistic's methods, the default first.</summary>
    internal virtual IntervalMethod[] KnownMethods =>
        [IntervalMethod.Calibrated, IntervalMethod.Logit, IntervalMethod.Wald, IntervalMethod.Percentile];

    /// <summary>Whether it is computed from weighted rows, as every statistic of a survey is.</summary>
    internal virtual bool ByRows { get; init; }

    /// <summary>How that is done.</summary>
    internal virtual RowPlan RowPlan =>
        throw new RocOptionException("sampling_weight", "A cut-off cannot be chosen or judged with sampling weights or strata.");

    /// <summary>Whether it is for data with several classes or labels.</summary>
    internal virtual bool TakesClasses => false;

    /// <summary>The value that it is tested against, if one is stated.</summary>
    internal virtual double? NullValue => null;

    /// <summary>What it estimates, in words that follow "the interval for".</summary>
    internal abstract string Subject { get; }

    internal virtual Scope Scope => Scope.Marker;

    /// <summary>What makes its intervals significant, if they test anything.</summary>
    internal virtual (Aim Aim, double Value)? Test => null;

    /// <summary>Whether its intervals are for unlike quantities, whose coverage is counted one by one.</summary>
    internal virtual bool HasUnlikeOutputs => false;

    /// <summary>Whether intervals of no width are so common in it that a note on each row is enough.</summary>
    internal virtual bool RunsAlongEdges => false;

    /// <summary>Whether one width or limit sums up its precision, so that a study can be planned for it.</summary>
    internal virtual bool CanBePlanned => true;

    /// <summary>Whether it is computed with the classes swapped and the scores negated.</summary>
    internal virtual bool Mirrored => false;

    internal virtual bool HasExactDistribution => false;

    /// <summary>Whether its replicates are used together, so that all must be kept.</summary>
    internal virtual bool IsJoint => false;

    /// <summary>How many of the first <see cref="KnownMethods"/> are computed when none is named to the command.</summary>
    internal virtual int UsualMethods => 1;

    /// <summary>The rate that it holds fixed, if it does.</summary>
    internal virtual double? FixedTarget => null;

    /// <summary>The rates that it turns into cut-offs, and by which rule.</summary>
    internal virtual HeldRates? Held => null;

    /// <summary>The part of the curve that takes the most controls to place, if it looks at only a part.</summary>
    internal virtual Reach? Reach => Held?.Reach;

    /// <summary>Whether it depends on the order of the scores alone.</summary>
    internal virtual bool IsRankBased => Held is not { Rule: CutoffRule.Quantile };

    /// <summary>Its value for a constant marker, as a share of its largest; −1 if that depends on more than the curve.</summary>
    internal virtual double Chance => -1;

    /// <summary>The methods that this statistic supports with its present settings, the default first.</summary>
    /// <param name="clustered">Whether the rows are clustered, which rules out methods that assume independence.</param>
    public IReadOnlyList<IntervalMethod> Methods(bool clustered = false) =>
        Array.FindAll(KnownMethods, method => Objection(method, clustered) is null);

    /// <summary>Why a known method cannot be used here, or null if it can.</summary>
    internal virtual string? Objection(IntervalMethod method, bool clustered) =>
        clustered && method is IntervalMethod.Bca or IntervalMethod.Naive or IntervalMethod.Linnet or IntervalMethod.Na
            or IntervalMethod.Ml or IntervalMethod.Score
            ? "it assumes independent rows, and these are clustered"
            : null;

    /// <summary>Whether a method's intervals claim to hold only one at a time.</summary>
    internal virtual bool IsPointwise(IntervalMethod method) => false;

    /// <summary>The calibrated method that a method is held against.</summary>
    internal virtual IntervalMethod Counterpart(IntervalMethod method) => IntervalMethod.Calibrated;

    /// <summary>How many of a method's first intervals decide whether all are in doubt; 0 if each stands by itself.</summary>
    internal virtual int Judged(IntervalMethod method, int outputs) => outputs;

    /// <summary>The share of a calibrated interval that may lie beyond another method's limit without a warning.</summary>
    /// <remarks>Each is tuned on the atlas, and is larger where the calibrated interval is the more cautious.</remarks>
    internal virtual double Tolerance => 0.12;

    /// <summary>The same statistic under the interpolating rule.</summary>
    internal virtual Statistic Interpolating() => this;

    /// <summary>The same statistic of weighted rows.</summary>
    internal virtual Statistic OfRows() => this with { ByRows = true };

    /// <summary>What a simulation runs in its place, each on the same data sets.</summary>
    internal virtual Statistic[] Simulated(Population population) => [this];

    internal virtual bool Bootstraps(IntervalMethod method, bool clustered) =>
        method is IntervalMethod.Percentile or IntervalMethod.Bootstrap;

    internal abstract Quantity QuantityOf(int output);

    /// <summary>How many numbers a resample gives for each marker.</summary>
    internal virtual int Outputs(Settings settings) => 1;

    /// <summary>Checks its own settings.</summary>
    internal virtual void Validate()
    {
    }

    /// <summary>Checks them against the options.</summary>
    internal virtual void Validate(Settings settings) => RequireRoom(settings, 1);

    /// <summary>Checks them against the data's markers and groups.</summary>
    internal virtual void Validate(RocData data, IReadOnlyList<RowGroup> groups, Settings settings)
    {
    }

    /// <summary>Checks the scores of the rows that will be used.</summary>
    internal virtual void Validate(Marker marker, int[] cases, int[] controls)
    {
    }

    /// <summary>Checks them against a simulated population.</summary>
    internal virtual void Validate(Population population, Settings settings) =>
        Require.That(population.MarkerCount == 1, "cases", "Only a comparison can have several markers.");

    // Costs are rough nanoseconds of one core. They choose the device and size the pieces, so they are part of the stored format.
    internal virtual double DataSetCost(Settings settings, Shape shape) => 1000 + (40.0 * shape.Markers * shape.Subjects);

    internal virtual double ReplicateCost(Settings settings, Shape shape) => 20 + (0.7 * shape.Markers * shape.Subjects);

    /// <summary>Its steps, unless it is <see cref="ByRows"/>.</summary>
    internal virtual Estimator Estimate(Batch batch) => throw new NotSupportedException();

    internal virtual RowIntervals IntervalsOf(RowBatch batch) => new(batch);

    /// <summary>What to say of a series of weighted rows, given what holds for any statistic.</summary>
    internal virtual IEnumerable<Caution> CautionsOn(List<Caution> general, int controls) =>
        general.Append(Reach?.CautionOn(controls)).OfType<Caution>();

    /// <summary>What to say of the data as a whole.</summary>
    internal virtual IEnumerable<RocWarning?> WarningsOn(RocData data) => [];

    /// <summary>The data with the scores that it ranks.</summary>
    internal virtual RocData Scored(RocData data) => data;

    /// <summary>Why its usual intervals can cover too rarely, in words that follow a marker's name.</summary>
    internal virtual string Weakness => "rests on few subjects in a tail";

    /// <summary>The groups that are left to compare, with a warning for each of the others.</summary>
    internal virtual DataSet[] ComparableGroups(DataSet[] groups, List<RocWarning> warnings) => groups;

    internal virtual RocResult Analyze(RocData data, Settings settings, RunOptions? run, CancellationToken cancellation) =>
        ByRows ? RowAnalysis.Run(data, settings, run, cancellation) : Analysis.Run(data, settings, run, cancellation);

    /// <param name="dataSets">By group, and then by marker or set of markers.</param>
    /// <param name="perGroup">How many each group has.</param>
    internal virtual DataSetResult[] Analyze(DataSet[] dataSets, int perGroup, Settings settings, Session session) =>
        Analysis.InBatches(dataSets, settings, session);

    /// <summary>The true value of each interval's quantity.</summary>
    internal virtual double[] Truths(IReadOnlyList<TrueCurve> markers) => throw new NotSupportedException();

    /// <summary>The same for weighted rows, from the true values of the averages and the series that are shown.</summary>
    internal virtual Estimand[] Estimands(Estimand[] outputs, Population population) => outputs;

    private protected void RequireRoom(Settings settings, int markers)
    {
        if (IsJoint)
        {
            settings.RequireRoom(markers * Outputs(settings));
        }
    }
}
