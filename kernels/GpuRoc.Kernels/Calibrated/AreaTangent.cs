namespace GpuRoc.Kernels;

/// <summary>
/// The mean height of the curve between two false-positive rates, as a sum of one mean in each class. That is exact while the
/// cut-offs at the two ends stay where they are, which here is at the sample's rates <paramref name="Start"/> and
/// <paramref name="End"/>.
/// </summary>
/// <param name="Low">The sample's sensitivity at the start.</param>
/// <param name="High">That at the end.</param>
internal readonly record struct AreaTangent(double From, double To, double Start, double End, double Low, double High)
    : IInfluence
{
    public static AreaTangent At<TMemory>(TMemory m, Sample sample, double from, double to, double start, double end)
        where TMemory : struct, IMemory
    {
        int controls = sample.Controls.Size;
        double low = start > 0 ? sample.Height(m, start * controls, CutoffRule.Interpolate) : 0;
        return new(from, to, start, end, low, sample.Height(m, end * controls, CutoffRule.Interpolate));
    }

    public double Range(int kind) => kind == 0 ? 1 : (High - Low) / (To - From);

    /// <summary>A case's value is the part of the range beyond it, and a control's the curve's height there.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Of<TMemory>(TMemory m, Ranked group, Ranked other, int kind, int place) where TMemory : struct, IMemory
    {
        Standing standing = group.Standing(m, place, other);
        double value = kind == 1 ? standing.Within(Low, High) - Low
            : To - standing.Within(Start, End) - ((To - End) * (1 - standing.UpTo(End)))
                - (Start > 0 ? (From - Start) * standing.UpTo(Start) : 0);
        return value / (To - From);
    }

    public ClassValues Values<TMemory>(TMemory m, Sample sample, int kind) where TMemory : struct, IMemory
    {
        Ranked group = sample.Class(kind), other = sample.Class(1 - kind);
        Influence values = From == 0 && To == 1 ? OfWholeCurve(m, group, other, kind) : OfRange(m, group, other, kind);
        return new(group.Size, Range(kind), values.Mean, values.Squares / group.Size, values.Cubes / group.Size);
    }

    /// <summary>With no cut-off, a value is a placement, which takes neither a division nor a branch.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static Influence OfWholeCurve<TMemory>(TMemory m, Ranked group, Ranked other, int kind)
        where TMemory : struct, IMemory
    {
        double step = (0.5 - kind) / other.Size, origin = kind;
        Influence values = default;
        for (int place = 0; place < group.Count; place++)
        {
            values.Add(origin + (step * group.Placement(m, place, other)), group.WeightAt(m, place));
        }

        return values;
    }

    /// <summary>Neighbours with one placement have one value, so a run of them is added at once.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Influence OfRange<TMemory>(TMemory m, Ranked group, Ranked other, int kind) where TMemory : struct, IMemory
    {
        Influence values = default;
        for (int start = 0; start < group.Count;)
        {
            int end = start + 1, placement = group.Placement(m, start, other);
            while (end < group.Count && group.Placement(m, end, other) == placement)
            {
                end++;
            }

            values.Add(Of(m, group, other, kind, start), group.Between(m, start, end));
            start = end;
        }

        return values;
    }
}
