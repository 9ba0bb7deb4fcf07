namespace GpuRoc.Kernels;

/// <summary>The height of a curve, and how it passes through a tie.</summary>
internal enum Height
{
    /// <summary>Against the false-positive rate, in straight lines.</summary>
    Sensitivity,

    /// <summary>The same with the whole tie negative.</summary>
    StepSensitivity,

    /// <summary>Against recall, with the whole tie positive.</summary>
    Precision,

    /// <summary>The best precision at that recall or a higher one.</summary>
    BestPrecision,

    /// <summary>A straight line between precisions.</summary>
    TrapezoidPrecision,

    /// <summary>Precision along the ROC curve's straight line.</summary>
    IntegralPrecision,
}

/// <summary>A statistic of weighted rows: a curve's mean height over a range, or its height at a point.</summary>
/// <param name="Odds">The odds against disease at which precision is wanted; 0 for those of the sample.</param>
internal readonly record struct Measure(double From, double To, Height Height, double Odds = 0)
{
    public static Measure Auc => new(0, 1, Height.Sensitivity);

    public bool IsPoint => To <= From;

    public bool IsWhole => From <= 0 && To >= 1;

    /// <summary>The class whose share runs along the axis: 0 for cases and 1 for controls.</summary>
    public int Held => Height < Height.Precision ? 1 : 0;

    /// <summary>Whether the classes' total weights must be known before the first term.</summary>
    public bool NeedsTotals => !IsWhole || Odds > 0;

    /// <summary>The mean height near a point, which unlike the height itself has a slope that a sample can show.</summary>
    public Measure Around(double half) =>
        new(Math.Max(From - half, 0), Math.Min(To + half, 1), Held == 1 ? Height.Sensitivity : Height.Precision, Odds);
}

/// <summary>Weights of cases and of controls.</summary>
internal readonly record struct Weights<TReal>(TReal Cases, TReal Controls) where TReal : struct, IRealLanes<TReal>
{
    [MethodImpl(AggressiveInlining)]
    public static Weights<TReal> operator +(Weights<TReal> a, Weights<TReal> b) =>
        new(a.Cases + b.Cases, a.Controls + b.Controls);

    /// <summary>Some weight of class 0 (cases) or 1.</summary>
    public static Weights<TReal> Of(int index, double weight) => new(index == 0 ? weight : 0, index == 0 ? 0 : weight);

    public TReal Class(int index) => index == 0 ? Cases : Controls;
}
