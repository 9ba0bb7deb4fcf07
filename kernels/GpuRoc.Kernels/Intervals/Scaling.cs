namespace GpuRoc.Kernels;

/// <summary>An increasing linear change of scale, and the largest value on the old scale. The smallest is 0.</summary>
internal readonly record struct Scaling(double Slope, double Offset, double Most)
{
    public static Scaling Proportion => new(1, 0, 1);

    public double Apply(double value) => (Slope * value) + Offset;

    public Interval Apply(Interval interval) => new(
        Apply(interval.Lower),
        Apply(interval.Upper),
        interval.StandardError < 0 ? Interval.None : Slope * interval.StandardError,
        interval.Status);
}
