using static GpuRoc.IntervalMethod;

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

/// <summary>The plain facts about a statistic.</summary>
/// <param name="Subject">What it estimates, in words that follow "the interval for".</param>
/// <param name="Quantities">What each interval is for. The last serves any further ones.</param>
internal sealed record Traits(string Subject, params Quantity[] Quantities)
{
    public const double UsualTolerance = 0.12;

    /// <summary>Its methods for weighted rows, the default first.</summary>
    public IntervalMethod[] RowMethods { get; init; } = [Calibrated, Logit, Wald, Percentile];

    /// <summary>Its methods for subjects of equal weight, if it has a fast path on cells.</summary>
    public IntervalMethod[] CellMethods { get; init; } = [];

    /// <summary>How many of the first methods the command computes when none is named.</summary>
    public int UsualMethods { get; init; } = 1;

    public Scope Scope { get; init; }

    /// <summary>Whether it is for data with several classes or labels.</summary>
    public bool TakesClasses { get; init; }

    /// <summary>Whether it is computed with the classes swapped and the scores negated.</summary>
    public bool Mirrored { get; init; }

    /// <summary>The value that it is tested against, if one is stated.</summary>
    public double? NullValue { get; init; }

    /// <summary>What makes its intervals significant, if they are contrasts.</summary>
    public (Aim Aim, double Value)? Test { get; init; }

    /// <summary>Whether its intervals are for unlike quantities, whose coverage is counted one by one.</summary>
    public bool HasUnlikeOutputs { get; init; }

    /// <summary>Whether its intervals are a curve's. Those often have no width, and the calibrated ones are pointwise.</summary>
    public bool IsCurve { get; init; }

    /// <summary>Whether one width or limit sums up its precision, so that a study can be planned for it.</summary>
    public bool CanBePlanned => !IsCurve && !HasUnlikeOutputs;

    public bool HasExactDistribution { get; init; }

    /// <summary>Whether its replicates are used together, so that all must be kept.</summary>
    public bool IsJoint { get; init; }

    /// <summary>The rate that it holds fixed, if it does.</summary>
    public double? FixedTarget { get; init; }

    /// <summary>The rates that it turns into cut-offs, and by which rule.</summary>
    public HeldRates? Held { get; init; }

    /// <summary>The part of the curve that takes the most subjects to place, if it looks at only a part.</summary>
    public Reach? Reach { get => field ?? Held?.Reach; init; }

    /// <summary>Whether it depends on the order of the scores alone.</summary>
    public bool IsRankBased { get => field && Held is not { Rule: CutoffRule.Quantile }; init; } = true;

    /// <summary>Whether it refers to a marker's own units, so that negated scores cannot stand in for the marker.</summary>
    public bool HasUnits { get; init; }

    /// <summary>Its value for a constant marker, as a share of its largest; −1 if that depends on more than the curve.</summary>
    public double Chance { get; init; } = -1;

    /// <summary>How many of its first intervals decide whether all are in doubt; 0 if each stands by itself.</summary>
    public int Judged { get; init; } = int.MaxValue;

    /// <summary>The share of a calibrated interval that may lie beyond another method's limit without a warning.</summary>
    /// <remarks>Each is tuned on the atlas, and is larger where the calibrated interval is the more cautious.</remarks>
    public double Tolerance { get; init; } = UsualTolerance;

    /// <summary>Why its usual intervals can cover too rarely, in words that follow a marker's name.</summary>
    public string? Weakness { get; init; }

    /// <summary>The usual warnings on a marker that do not apply.</summary>
    public WarningKind[] Unremarked { get; init; } = [];

    public Quantity QuantityOf(int output) => Quantities[Math.Min(output, Quantities.Length - 1)];
}
