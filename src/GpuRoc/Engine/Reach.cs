namespace GpuRoc;

/// <summary>
/// How far into a tail of the controls a statistic looks. With no control expected there, a sample cannot tell.
/// </summary>
/// <param name="Share">The share of the controls in that tail.</param>
/// <param name="Mirrored">Whether it is really a tail of the cases.</param>
/// <param name="Where">The place on the curve, in words.</param>
internal sealed record Reach(double Share, bool Mirrored, Func<string> Where)
{
    /// <summary>The fewest subjects of which one is expected in the tail.</summary>
    public long Needed => (long)Math.Ceiling(Math.Min((1 - 1e-9) / Share, 1e18));

    public string Subjects => Mirrored ? "cases" : "controls";

    public Caution? CautionOn(int cases, int controls) =>
        (Mirrored ? cases : controls) is var subjects && subjects >= Needed ? null : new(
        WarningKind.OutOfReach,
        Share <= 0
            ? Text.Of($"reaches {Where()} only in these {subjects:N0} {Subjects}: of new ones, about 1 in {subjects + 1:N0} ")
                + "would lie beyond the cut-off."
            : Text.Of($"has too few {Subjects} for {Where()}: that takes at least {Needed:N0}, and there are {subjects:N0}. ")
                + "The result describes the most extreme of them, and can be far from the truth.");
}
