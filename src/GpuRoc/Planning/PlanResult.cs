namespace GpuRoc;

/// <summary>One simulated sample size.</summary>
public sealed record PlanStep
{
    internal PlanStep(CoverageRow coverage) => Coverage = coverage;

    /// <summary>The number of cases.</summary>
    public int Cases => Coverage.Scenario.Cases;

    /// <summary>The number of controls.</summary>
    public int Controls => Coverage.Scenario.Controls;

    /// <summary>The chance of reaching the goal; for a width without an assurance, the mean width.</summary>
    public double Achieved { get; internal init; }

    /// <summary>The Monte Carlo standard error of <see cref="Achieved"/>.</summary>
    public double AchievedError { get; internal init; }

    /// <summary>How the interval covers at this size.</summary>
    public CoverageRow Coverage { get; }
}

/// <summary>The answer to a <see cref="StudyPlan"/>.</summary>
public sealed record PlanResult
{
    internal PlanResult(PlanStep size) => Size = size;

    /// <summary>The size found, simulated afresh so that the search does not flatter its figures.</summary>
    public PlanStep Size { get; }

    /// <summary>The value that <see cref="PlanStep.Achieved"/> had to reach.</summary>
    public double Wanted { get; internal init; }

    /// <summary>The Monte Carlo standard error of the number of cases.</summary>
    public double CasesError { get; internal init; }

    /// <summary>Every size tried, by rising number of cases.</summary>
    public IReadOnlyList<PlanStep> Steps { get; internal init; } = [];

    /// <summary>What a reader should know about the answer.</summary>
    public IReadOnlyList<RocWarning> Warnings { get; internal init; } = [];

    /// <summary>The device or devices that did the work.</summary>
    public string Device { get; internal init; } = "";
}
