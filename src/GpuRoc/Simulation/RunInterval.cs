namespace GpuRoc;

/// <summary>One interval of one simulated run. A number that is undefined is null.</summary>
public readonly record struct RunInterval
{
    /// <summary>The scenario.</summary>
    public Scenario Scenario { get; internal init; }

    /// <summary>The run, from 1.</summary>
    public int Run { get; internal init; }

    /// <summary>What is estimated or compared.</summary>
    public Quantity Quantity { get; internal init; }

    /// <summary>The contrast, class, modality or place on the curve, if a run has intervals for several.</summary>
    public string? Estimand { get; internal init; }

    /// <summary>The method.</summary>
    public IntervalMethod Method { get; internal init; }

    /// <summary>The confidence level.</summary>
    public double Level { get; internal init; }

    /// <summary>The point estimate.</summary>
    public double? Estimate { get; internal init; }

    /// <summary>The standard error, if the method has one.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>The lower limit.</summary>
    public double? Lower { get; internal init; }

    /// <summary>The upper limit.</summary>
    public double? Upper { get; internal init; }

    /// <summary>The true value.</summary>
    public double Truth { get; internal init; }
}
