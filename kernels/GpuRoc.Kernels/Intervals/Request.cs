namespace GpuRoc.Kernels;

/// <summary>What is asked of every data set: each method at each level.</summary>
/// <param name="Tails">For each level, the error rate of one limit.</param>
/// <param name="Criticals">For each level, the normal quantile that leaves that tail.</param>
internal readonly record struct Request(
    Column<int> Methods, int MethodCount, Column<double> Tails, Column<double> Criticals, int LevelCount, LimitRule Limits)
{
    public int Slots => MethodCount * LevelCount;

    /// <summary>The nominal level, which counts both tails of a two-sided interval.</summary>
    public double Level<TMemory>(TMemory m, int level) where TMemory : struct, IMemory =>
        1 - ((Limits.Side == Side.Two ? 2 : 1) * m[Tails, level]);
}

/// <param name="TooFew">Whether a class is too small for any interval.</param>
internal readonly record struct LimitRule(Side Side, Flag Clip, Flag TooFew);
