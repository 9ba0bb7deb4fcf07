namespace GpuRoc;

/// <summary>How intervals are computed. With the data, these settings fix the result.</summary>
public sealed record IntervalOptions
{
    /// <summary>The methods, which share their resamples. Empty means the statistic's default.</summary>
    public IReadOnlyList<IntervalMethod> Methods { get; init; } = [];

    /// <summary>Confidence levels, each above 0.5 and at most 0.999999. The default is 0.95.</summary>
    public IReadOnlyList<double> Levels { get; init; } = [0.95];

    /// <summary>Which limits to compute. The default is both.</summary>
    public Side Side { get; init; }

    /// <summary>
    /// The number of bootstrap resamples, or <see cref="ExactResamples"/>. The default is the exact bootstrap distribution where
    /// it has a closed form, and otherwise 10,000.
    /// </summary>
    public int? Resamples { get; init; }

    /// <summary>The seed of every random draw. The default is 1.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>Whether limits are clipped to the range of the statistic. The default is true.</summary>
    public bool Clip { get; init; } = true;

    /// <summary>
    /// The value of <see cref="Resamples"/> that asks for the exact bootstrap distribution; an error if there is none.
    /// </summary>
    public const int ExactResamples = 0;
}
