namespace GpuRoc.Kernels;

/// <summary>
/// What a linked bootstrap draws: subjects, or whole clusters. Units are numbered stratum by stratum, and each stratum keeps
/// its size, so that every resample holds both classes.
/// </summary>
/// <param name="Mixed">Clusters that hold both.</param>
/// <param name="OfSubject">The cluster of each case, and then of each control, if there are clusters.</param>
internal readonly record struct Units(int CasesOnly, int ControlsOnly, int Mixed, Column<int> OfSubject)
{
    public const int Strata = 3;

    public int Count => CasesOnly + ControlsOnly + Mixed;

    public int WithCases => CasesOnly + Mixed;

    public int WithControls => ControlsOnly + Mixed;

    /// <summary>The units of the class that has fewer.</summary>
    public int Fewest => Math.Min(WithCases, WithControls);

    /// <summary>
    /// How many independent subjects a class is worth for a rate: its rows count for more than its units only as far as the
    /// bootstrap shows that they do.
    /// </summary>
    public static double EffectiveSampleSize(int units, int rows, double mean, double variance) =>
        variance < Moments.NoVariance ? units : Scalar.Clamp(mean * (1 - mean) / variance, units, rows);
}
