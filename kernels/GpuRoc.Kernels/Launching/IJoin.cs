namespace GpuRoc.Kernels;

/// <summary>What a member shows its team: two words, of whole numbers or of reals.</summary>
internal readonly record struct Part(long First, long Second)
{
    public double FirstReal => BitConverter.Int64BitsToDouble(First);

    public double SecondReal => BitConverter.Int64BitsToDouble(Second);

    public static Part OfReals<TReal>(TReal first, TReal second) where TReal : struct, IRealLanes<TReal> =>
        new(BitConverter.DoubleToInt64Bits(TReal.First(first)), BitConverter.DoubleToInt64Bits(TReal.First(second)));
}

/// <summary>An operator of a <see cref="Team"/>'s scan. It need not commute.</summary>
internal interface IJoin
{
    /// <summary>Whether it uses the second word.</summary>
    bool IsDouble { get; }

    /// <summary>What changes nothing that it is joined to.</summary>
    Part None { get; }

    Part Join(Part earlier, Part later);
}

internal readonly struct WholeSum : IJoin
{
    public bool IsDouble => false;

    public Part None => new(0, 0);

    public Part Join(Part earlier, Part later) => new(earlier.First + later.First, 0);
}

internal readonly struct RealSums : IJoin
{
    public bool IsDouble => true;

    public Part None => new(0, 0);

    public Part Join(Part earlier, Part later) =>
        Part.OfReals<Real1>(earlier.FirstReal + later.FirstReal, earlier.SecondReal + later.SecondReal);
}

/// <summary>The least of the first reals, and the greatest of the second.</summary>
internal readonly struct Extremes : IJoin
{
    public bool IsDouble => true;

    public Part None => Part.OfReals<Real1>(double.MaxValue, double.MinValue);

    public Part Join(Part earlier, Part later) =>
        Part.OfReals(Real1.Min(earlier.FirstReal, later.FirstReal), Real1.Max(earlier.SecondReal, later.SecondReal));
}
