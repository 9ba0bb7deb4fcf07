namespace GpuRoc.Kernels;

/// <summary>The share of the other class above a subject. With ties it is spread evenly from a least to a most.</summary>
internal readonly record struct Standing(double Least, double Most)
{
    /// <summary>Its mean, once it is held within bounds.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Within(double low, double high)
    {
        if (Most <= Least)
        {
            return Scalar.Clamp(Least, low, high);
        }

        double start = Scalar.Clamp(low, Least, Most), end = Scalar.Clamp(high, Least, Most);
        return ((low * (start - Least)) + (0.5 * (start + end) * (end - start)) + (high * (Most - end))) / (Most - Least);
    }

    /// <summary>The part of it that is at most some share.</summary>
    [MethodImpl(AggressiveInlining)]
    public double UpTo(double share) =>
        Most > Least ? Scalar.Clamp((share - Least) / (Most - Least), 0, 1) : Least <= share + 1e-12 ? 1.0 : 0.0;
}
