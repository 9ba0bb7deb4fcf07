namespace GpuRoc;

/// <summary>
/// How one method fared in one scenario. Rates are shares of the runs that gave an interval, and are null if none did.
/// For a comparison or a band, a run covers when all its intervals do.
/// </summary>
public sealed record CoverageRow
{
    internal CoverageRow(Scenario scenario) => Scenario = scenario;

    /// <summary>The scenario.</summary>
    public Scenario Scenario { get; }

    /// <summary>What was estimated or compared.</summary>
    public Quantity Quantity { get; internal init; }

    /// <summary>The class, or the modality or contrast of a reader study; null for a summary and for other statistics.</summary>
    public string? Estimand { get; internal init; }

    /// <summary>The rule that turned a fixed rate into a point of the curve, if one is held fixed.</summary>
    public CutoffRule? CutoffRule { get; internal init; }

    /// <summary>The method.</summary>
    public IntervalMethod Method { get; internal init; }

    /// <summary>The nominal level.</summary>
    public double Level { get; internal init; }

    /// <summary>The true value, or null where there are several.</summary>
    public double? Truth { get; internal init; }

    /// <summary>The number of data sets, over all sets of AUCs.</summary>
    public long Runs { get; internal init; }

    /// <summary>The number of runs without an interval.</summary>
    public long Undefined { get; internal init; }

    /// <summary>The share of intervals that hold the truth.</summary>
    public double? Coverage { get; internal init; }

    /// <summary>The Monte Carlo standard error of the coverage.</summary>
    public double? CoverageError { get; internal init; }

    /// <summary>The share of runs with a lower limit above the truth.</summary>
    public double? LowerError { get; internal init; }

    /// <summary>The share of runs with an upper limit below the truth.</summary>
    public double? UpperError { get; internal init; }

    /// <summary>
    /// The share of runs in which an analysis would have warned of low coverage, among the first 4,000 or a few more. It is null
    /// where there is no calibrated interval to hold the method against.
    /// </summary>
    public double? Warned { get; internal init; }

    /// <summary>
    /// The share of those runs that cover, if the calibrated interval is taken wherever there is such a warning.
    /// </summary>
    public double? AdvisedCoverage { get; internal init; }

    /// <summary>The mean length of the intervals; null for quantities whose limits can be infinite.</summary>
    public double? MeanLength { get; internal init; }

    /// <summary>The Monte Carlo standard error of the mean length.</summary>
    public double? MeanLengthError { get; internal init; }

    /// <summary>
    /// The mean error of the estimates. It and the next measures are null where a row has several true values, where an estimate
    /// is infinite or over 128 times its truth, and where the runs were stored by a release that did not tally errors.
    /// </summary>
    public double? Bias { get; internal init; }

    /// <summary>The Monte Carlo standard error of the bias.</summary>
    public double? BiasError { get; internal init; }

    /// <summary>The standard deviation of the estimates' errors.</summary>
    public double? EmpiricalSe { get; internal init; }

    /// <summary>Its Monte Carlo standard error.</summary>
    public double? EmpiricalSeError { get; internal init; }

    /// <summary>The root mean square of the method's own standard errors; null if it has none.</summary>
    public double? ModelSe { get; internal init; }

    /// <summary>Its Monte Carlo standard error.</summary>
    public double? ModelSeError { get; internal init; }

    /// <summary>The root mean squared error of the estimates.</summary>
    public double? Rmse { get; internal init; }

    /// <summary>Its Monte Carlo standard error.</summary>
    public double? RmseError { get; internal init; }

    /// <summary>For a comparison, the share of runs where some interval leaves out 0, or lies above minus the margin.</summary>
    public double? Power { get; internal init; }

    /// <summary>The spread of coverage over drawn sets of AUCs.</summary>
    public Quartiles? CoverageQuartiles { get; internal init; }

    /// <summary>The spread of <see cref="LowerError"/> over drawn sets of AUCs.</summary>
    public Quartiles? LowerErrorQuartiles { get; internal init; }

    /// <summary>The spread of <see cref="MeanLength"/> over drawn sets of AUCs.</summary>
    public Quartiles? LengthQuartiles { get; internal init; }

    /// <summary>Whether some of its runs were stored before errors were tallied.</summary>
    internal bool LacksErrors { get; init; }

    /// <summary>The share of all runs that reached a plan's goal.</summary>
    internal double Reached { get; init; }
}

/// <summary>The five numbers of a box plot.</summary>
public readonly record struct Quartiles(double Minimum, double Lower, double Median, double Upper, double Maximum);
