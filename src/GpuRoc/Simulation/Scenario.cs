namespace GpuRoc;

/// <summary>One cell of a simulation study.</summary>
/// <param name="Statistic">What is estimated in each run.</param>
/// <param name="Population">Where the data come from.</param>
/// <param name="Cases">
/// The cases in each data set; in each group, when groups are compared. Where the classes are drawn, as for a precision at the
/// sample's prevalence or a survey, it is their mean number. For several classes it is the rows, and the controls are 0.
/// </param>
/// <param name="Controls">The controls in each data set.</param>
public sealed record Scenario(Statistic Statistic, Population Population, int Cases, int Controls)
{
    /// <summary>A label for the result rows. With the sizes and the seed, it selects the scenario's random stream.</summary>
    public string Name { get; init; } = "";

    /// <summary>The methods, levels and resamples. All methods and levels see the same data sets and resamples.</summary>
    public IntervalOptions Options { get; init; } = new();

    /// <summary>The number of data sets; for each set of AUCs, when those are drawn. The default is 10,000.</summary>
    public int Runs { get; init; } = 10_000;

    /// <summary>Receives every interval of every run, in the order of the runs and on the thread that called.</summary>
    public Action<RunInterval>? EachInterval { get; init; }
}
