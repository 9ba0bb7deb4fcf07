namespace GpuRoc;

/// <summary>Scratch for a block of lanes, laid out [row][lane]: 32-bit rows first, then 64-bit ones.</summary>
internal readonly record struct Scratch(Demand Demand, int Lanes)
{
    public long Words => IntWords + Layout.WordsFor((long)Demand.WideRows * Lanes * sizeof(long));

    private long IntWords => Layout.WordsFor((long)Demand.IntRows * Lanes * sizeof(int));

    /// <summary>The budget in words, held to what 32-bit offsets leave beyond the largest layout.</summary>
    public static long Allowance(long budget) => Math.Min(budget, 1L << 30) / sizeof(long);

    public Work At(long word, Launch launch, int item) =>
        new(launch, item, new(checked((int)(2 * word)), Lanes), new(checked((int)(word + IntWords)), Lanes));
}
