namespace GpuRoc.Benchmarks;

/// <summary>The seconds that one contestant took in each round.</summary>
internal sealed record Times(double[] Seconds)
{
    public double Median => MathNet.Numerics.Statistics.Statistics.Median(Seconds);

    public Times Per(int count) => new(Array.ConvertAll(Seconds, seconds => seconds / count));

    public Times Less(Times part) => new(Array.ConvertAll(Seconds, seconds => seconds - part.Median));

    /// <summary>The median and the range of the ratios within rounds.</summary>
    public string Over(Times ours) => Ratios(ours) is var ratios
        ? $"{Ratio(ratios.Median)}× ({Ratio(ratios.Seconds.Min())}–{Ratio(ratios.Seconds.Max())})"
        : "";

    public string MedianOver(Times ours) => $"{Ratio(Ratios(ours).Median)}×";

    public string Against(Times ours, double? target) =>
        target is null ? "" : $"{target}×{(Ratios(ours).Median < target ? ", MISSED" : "")}";

    public override string ToString() => Clock.Show(Median);

    private static string Ratio(double ratio) => ratio < 20 ? $"{ratio:0.0}" : $"{ratio:N0}";

    private Times Ratios(Times ours) => new([.. Seconds.Zip(ours.Seconds, (theirs, own) => theirs / own)]);
}
