namespace GpuRoc.Kernels;

/// <summary>A sample with a count for each subject. The sample itself is the resample whose counts are all 1.</summary>
internal readonly record struct Resample(Sample Sample, Counts Cases, Counts Controls)
{
    /// <summary>The sample itself, given a column that holds 0, 1, 2, …</summary>
    public static Resample Original(Sample sample, Column<int> identity) =>
        new(sample, new(identity, sample.Cases.Count), new(identity, sample.Controls.Count));

    public Resample Lane(int lane) => new(Sample, Cases.Lane(lane), Controls.Lane(lane));
}
