namespace GpuRoc.Kernels;

/// <summary>What is asked of every data set: each method at each level.</summary>
/// <param name="Tails">For each level, the error rate of one limit.</param>
/// <param name="Criticals">For each level, the normal quantile that leaves that tail.</param>
/// <param name="Fewest">Each series' <see cref="SizeRow.Fewest"/>.</param>
/// <param name="Series">The series of a data set.</param>
internal readonly record struct Request(
    Column<int> Methods, int MethodCount, Column<double> Tails, Column<double> Criticals, int LevelCount, Side Side, Flag Clip,
    Column<int> Fewest, int Series)
{
    public int Slots => MethodCount * LevelCount;

    /// <summary>The nominal level, which counts both tails of a two-sided interval.</summary>
    public double Level<TMemory>(TMemory m, int level) where TMemory : struct, IMemory =>
        1 - ((Side == Side.Two ? 2 : 1) * m[Tails, level]);

    public LimitRule LimitsOf<TMemory>(TMemory m, int dataSet) where TMemory : struct, IMemory
    {
        int fewest = int.MaxValue;
        for (int series = 0; series < Series; series++)
        {
            fewest = Math.Min(fewest, m[Fewest, (dataSet * Series) + series]);
        }

        return new(Side, Clip, fewest);
    }
}

/// <param name="Fewest">The units of the smallest class.</param>
internal readonly record struct LimitRule(Side Side, Flag Clip, int Fewest)
{
    /// <summary>Whether a class is too small for any interval.</summary>
    public bool TooFew => Fewest < 2;
}
