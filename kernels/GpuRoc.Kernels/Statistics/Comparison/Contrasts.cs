namespace GpuRoc.Kernels;

/// <summary>
/// Rows of weights on the markers, stored sparsely. They fall into families of equal size, each with its own critical value:
/// one family, except that comparisons with the best have one for each marker.
/// </summary>
/// <param name="Starts">Each contrast's first term, and then the end.</param>
/// <param name="Side">The side on which the family's error rate is spent.</param>
internal readonly record struct Contrasts(
    int Families, int FamilySize, Column<int> Starts, Column<int> Markers, Column<double> Weights, Side Side)
{
    public int Count => Families * FamilySize;

    /// <summary>The weighted sum of one value for each marker.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Apply<TMemory>(TMemory m, int contrast, Column<double> values) where TMemory : struct, IMemory =>
        Apply<TMemory, Real1>(m, contrast, values).Value;

    [MethodImpl(AggressiveInlining)]
    public TReal Apply<TMemory, TReal>(TMemory m, int contrast, Column<double> values)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        TReal sum = 0;
        for (int term = m[Starts.Dense, contrast], end = m[Starts.Dense, contrast + 1]; term < end; term++)
        {
            sum += TReal.Load(ref m[values, m[Markers.Dense, term]]) * m[Weights.Dense, term];
        }

        return sum;
    }

    /// <summary>A standardised contrast, turned so that large values make the family's intervals miss.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Extremity(double standardised) =>
        Side == Side.Two ? Math.Abs(standardised) : Side == Side.Lower ? standardised : -standardised;
}
