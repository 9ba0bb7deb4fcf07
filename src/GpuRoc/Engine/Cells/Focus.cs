namespace GpuRoc;

/// <summary>What a statistic must know of the subjects of a class.</summary>
internal enum Resolution
{
    /// <summary>Only how they stand to the other class.</summary>
    Order,

    /// <summary>Also the lowest and highest score drawn from a run of them.</summary>
    Ends,

    /// <summary>Every score within the range.</summary>
    Scores,

    /// <summary>Every score, beyond the range too.</summary>
    AllScores,
}

/// <summary>What a statistic can tell apart in a resample. Whatever it cannot is merged into cells.</summary>
/// <param name="From">The smallest false-positive rate that it looks at.</param>
/// <param name="To">The largest.</param>
internal sealed record Focus(double From = 0, double To = 1)
{
    public Resolution Cases { get; init; }

    public Resolution Controls { get; init; }

    /// <summary>Whether it matters which controls stand at the edges of the range.</summary>
    public bool SharpEdges { get; init; }

    /// <summary>A score that is all that it looks at.</summary>
    public double? Cutoff { get; init; }

    /// <summary>The cells of one marker's cases (kind 0) or controls.</summary>
    public Partition Cut(SortedScores[] classes, int kind, Shape shape)
    {
        (SortedScores cases, SortedScores controls) = (classes[0], classes[1]);
        (int lowest, int lowEdgeEnd) = RanksNear(To, shape);
        (int highEdge, int highest) = RanksNear(From, shape);

        // Infinite scores stay apart, since they are positive even at the cut-off that calls nobody else so.
        (long low, long high) = Cutoff is { } cutoff ? (Key.Of(cutoff), Key.Of(cutoff))
            : (lowest > 0 ? controls.KeyAt(lowest) : long.MinValue,
                highest < controls.Size ? controls.KeyAt(highest) + 1 : Key.Infinity);

        // The ends of a run are drawn for one marker at a time, which would lose what linked samples share.
        bool Merges(Resolution detail) => detail == Resolution.Order || (detail == Resolution.Ends && !shape.Linked);
        return kind == 1
            ? Partition.Of(controls, cases, low, high, !Merges(Controls) ? ..0 : SharpEdges ? lowEdgeEnd..highEdge : ..)
            : Cases == Resolution.AllScores ? Partition.Of(cases, controls, long.MinValue, Key.Infinity, ..0)
            : Partition.Of(cases, controls, low, high, Merges(Cases) ? .. : ..0);
    }

    /// <summary>
    /// The ranks of the controls between which a resample reaches a false-positive rate. By Bernstein's inequality it fails to
    /// with a chance under 2⁻³³, which is finer than the draws. Clusters allow no such bound.
    /// </summary>
    private static (int Start, int End) RanksNear(double rate, Shape shape)
    {
        double place = shape.Controls * (1 - rate);
        double margin = shape.Clusters is null ? (7 * Math.Sqrt(place * rate)) + 68 : shape.Controls;
        return ((int)Math.Max(place - margin, 0), (int)Math.Min(place + margin, shape.Controls));
    }
}
