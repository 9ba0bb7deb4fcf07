namespace GpuRoc.Kernels;

/// <summary>A sample with a count for each cell. The sample itself is the resample that draws each subject once.</summary>
internal readonly record struct Resample(Sample Sample, Counts Cases, Counts Controls, int Series, int Replicate)
{
    /// <summary>The sample itself, given a column that holds 0, 1, 2, …</summary>
    public static Resample Original(Samples samples, int series, Column<int> identity) =>
        new(samples[series], Once(samples.Cases[series], identity), Once(samples.Controls[series], identity), series, 0);

    public Resample Lane(int lane) => new(Sample, Cases.Lane(lane), Controls.Lane(lane), Series, Replicate + lane);

    private static Counts Once(Ranked ranked, Column<int> identity) =>
        new(ranked.IsWeighted ? ranked.Totals : identity, ranked.Count);
}
