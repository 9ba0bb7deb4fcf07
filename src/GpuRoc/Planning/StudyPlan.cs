namespace GpuRoc;

/// <summary>What a planned study should achieve.</summary>
public enum PlanGoal
{
    /// <summary>An interval no wider than <see cref="StudyPlan.Value"/>.</summary>
    Width,

    /// <summary>A lower limit above <see cref="StudyPlan.Value"/>.</summary>
    LowerLimit,

    /// <summary>A comparison that tells markers apart, with the power <see cref="StudyPlan.Value"/>.</summary>
    Power,
}

/// <summary>A question about sample size.</summary>
/// <param name="Statistic">An AUC, partial AUC, sensitivity, specificity or comparison.</param>
/// <param name="Population">The assumed truth.</param>
/// <param name="Goal">What the study should achieve.</param>
/// <param name="Value">The width, the lower limit or the power.</param>
public sealed record StudyPlan(Statistic Statistic, Population Population, PlanGoal Goal, double Value)
{
    /// <summary>The interval that the study will use: one method and one level.</summary>
    public IntervalOptions Options { get; init; } = new();

    /// <summary>
    /// The wanted chance of reaching the goal. For a lower limit the default is 0.8; for a width, the default asks only that
    /// the mean width is small enough.
    /// </summary>
    public double? Assurance { get; init; }

    /// <summary>Controls for each case. The default is 1.</summary>
    public double ControlsPerCase { get; init; } = 1;

    /// <summary>Simulated studies at each size tried. The default is 4,000.</summary>
    public int Runs { get; init; } = 4000;

    /// <summary>The largest number of cases to try. The default is 10,000.</summary>
    public int MaxCases { get; init; } = 10_000;
}
