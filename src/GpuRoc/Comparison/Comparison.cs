using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>Simultaneous intervals for contrasts of markers or of independent groups (Yue 2011).</summary>
public sealed record Comparison : Statistic
{
    /// <summary>What is compared: an AUC (the default), a partial AUC, a sensitivity or a specificity.</summary>
    public Statistic Of { get; init; } = new Auc();

    /// <summary>The family of contrasts. The default is all pairs.</summary>
    public ContrastFamily Contrasts { get; init; }

    /// <summary>The name of the reference marker or group, for <see cref="ContrastFamily.Reference"/>.</summary>
    public string? Reference { get; init; }

    /// <summary>One row of weights for each contrast, for <see cref="ContrastFamily.Custom"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Weights { get; init; } = [];

    /// <summary>The critical value for MOVER. The default uses the estimated correlations.</summary>
    public CriticalRule Critical { get; init; }

    /// <summary>A non-inferiority margin above 0. P-values then test whether each contrast exceeds minus this margin.</summary>
    public double? Margin { get; init; }

    /// <summary>Compares the data's independent groups on each marker, instead of its markers within each group.</summary>
    public bool BetweenGroups { get; init; }

    internal override IntervalMethod[] KnownMethods => [Arcsinh, Logit, Wald, Bootstrap];
}
