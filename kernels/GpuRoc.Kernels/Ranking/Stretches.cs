namespace GpuRoc.Kernels;

/// <summary>Cuts each class into runs of subjects that are short enough for one thread.</summary>
internal static class Stretches
{
    /// <summary>Few enough that one large sample gives a GPU tens of thousands of threads.</summary>
    public const int Length = 256;

    /// <summary>How many of some length cover some rows.</summary>
    public static int Covering(int rows, int length) => (rows + length - 1) / length;

    /// <summary>How many of some length cover the larger class.</summary>
    public static int In(Samples samples, int length = Length) =>
        Covering(Math.Max(samples.Cases.Room, samples.Controls.Room), length);
}
