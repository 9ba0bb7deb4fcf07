namespace GpuRoc;

/// <summary>What one of a simulation's intervals is for.</summary>
/// <param name="Name">Its class, modality or contrast, if a result has rows for several.</param>
internal sealed record Estimand(double Value, string? Name = null, bool IsContrast = false);

/// <summary>What to estimate. The same value drives an analysis, a simulation and a plan.</summary>
public abstract record Statistic
{
    private protected Statistic()
    {
    }

    internal abstract Traits Traits { get; }

    /// <summary>How it is computed from weighted rows, which is the general path.</summary>
    internal abstract RowPlan RowPlan { get; }

    /// <summary>Whether the data's design rules out the fast path, as a survey's does.</summary>
    internal virtual bool Weighted { get; init; }

    internal bool ByRows => Weighted || Traits.CellMethods is [];

    /// <summary>The trials of kernels that the library does not come with.</summary>
    internal virtual Trial[] FurtherTrials => [];

    /// <summary>Its methods, the default first.</summary>
    internal IntervalMethod[] KnownMethods => ByRows ? Traits.RowMethods : Traits.CellMethods;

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

    internal virtual bool Bootstraps(IntervalMethod method, bool clustered) =>
        method is IntervalMethod.Percentile or IntervalMethod.Bca;

    /// <summary>The same statistic of weighted rows.</summary>
    internal virtual Statistic OfRows() => this with { Weighted = true };

    /// <summary>What is computed in its place, each part on the same data.</summary>
    internal virtual Statistic[] Parts(int markers) => [this];

    /// <summary>Checks its own settings.</summary>
    internal abstract void Validate();

    /// <summary>Checks them against the options.</summary>
    internal virtual void Validate(Settings settings)
    {
    }

    /// <summary>Checks them against the data, and says what is doubtful in those as a whole.</summary>
    internal virtual RocWarning?[] Validate(RocData data, IReadOnlyList<RowGroup> groups, Settings settings) => [];

    /// <summary>Checks them against a simulated population.</summary>
    internal virtual void Validate(Population population, Settings settings) =>
        Require.That(population.MarkerCount == 1, "cases", "Only a comparison can have several markers.");

    internal virtual DataSetResult[] Analyze(Analysis analysis) => analysis.OfEachGroup();

    /// <summary>Its true values for one marker.</summary>
    /// <param name="share">The share of the rows that are the marker's cases.</param>
    internal virtual double[] Truths(TrueCurve curve, double share) => [RowPlan.Measure.In([(curve, share)])];

    /// <summary>What its intervals are for, given the true values of its markers or averages.</summary>
    internal virtual Estimand[] Estimands(Estimand[] values, Population population) => values;

    // The rest is for the fast path.

    internal virtual CellEstimator Estimate(Batch batch) => throw new NotSupportedException();

    /// <summary>How many numbers a resample gives for each marker.</summary>
    internal virtual int Outputs(Settings settings) => 1;

    /// <summary>The same statistic under the interpolating rule.</summary>
    internal virtual Statistic Interpolating() => this;

    /// <summary>Checks the scores of the rows that will be used.</summary>
    internal virtual void Validate(Marker marker, int[] cases, int[] controls)
    {
    }

    // Costs are rough nanoseconds of one core. They choose the device and size the pieces, so they are part of the stored format.
    internal virtual double DataSetCost(Settings settings, Shape shape) => 1000 + (40.0 * shape.Markers * shape.Subjects);

    internal virtual double ReplicateCost(Settings settings, Shape shape) => 20 + (0.7 * shape.Markers * shape.Subjects);
}
