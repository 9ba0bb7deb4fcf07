namespace GpuRoc.Kernels;

/// <summary>What a kernel needs from a device: fp64 or not, and rows of 32-bit and 64-bit scratch for each lane.</summary>
internal readonly record struct Demand(bool Float64, int IntRows = 0, int WideRows = 0)
{
    public static Demand Integers => new(false);

    public static Demand Reals => new(true);

    /// <summary>The bytes of one lane by itself.</summary>
    public long Bytes => (4L * IntRows) + (8L * WideRows);
}
