namespace GpuRoc.Kernels;

/// <summary>A sample with a count for each cell. The sample itself is the resample that draws each subject once.</summary>
internal readonly record struct Resample(Sample Sample, Counts Cases, Counts Controls, int Series, int Replicate)
{
    /// <summary>The sample itself, given a column that holds 0, 1, 2, …</summary>
    public static Resample Original<TMemory>(TMemory m, Samples samples, int series, Column<int> identity)
        where TMemory : struct, IMemory
    {
        Sample sample = samples.Of(m, series);
        return new(sample, Once(sample.Cases, identity), Once(sample.Controls, identity), series, 0);
    }

    public Resample Lane(int lane) => new(Sample, Cases.Lane(lane), Controls.Lane(lane), Series, Replicate + lane);

    private static Counts Once(Ranked ranked, Column<int> identity) =>
        new((ranked.IsWeighted ? ranked.Totals : identity).AsLocal, ranked.Count);
}
