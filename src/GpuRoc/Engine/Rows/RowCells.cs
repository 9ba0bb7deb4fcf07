namespace GpuRoc;

/// <summary>
/// One series of independent rows of equal weight, merged into cells for its bootstrap. No measure tells apart the rows of a
/// class in one tie, nor the controls between two neighbouring cases.
/// </summary>
/// <param name="Entries">The cells, as a list of rows. Those of cases are numbered first.</param>
/// <param name="Strata">How they are drawn.</param>
internal sealed record RowCells(int[] Entries, StratumPlan[] Strata)
{
    /// <param name="sorted">The rows' own list.</param>
    /// <param name="byClass">Whether the classes are drawn apart.</param>
    public static RowCells Of(ReadOnlySpan<int> sorted, bool byClass)
    {
        List<(int Cases, int Controls)> ties = [];
        (int cases, int controls) = (0, 0);
        foreach (int entry in sorted)
        {
            (cases, controls) = (cases + 1 - Entry.Class(entry), controls + Entry.Class(entry));
            if ((entry & Entry.EndsTie) == 0)
            {
                continue;
            }

            if (cases == 0 && ties is [.., (0, int before)])
            {
                ties[^1] = (0, before + controls);
            }
            else
            {
                ties.Add((cases, controls));
            }

            (cases, controls) = (0, 0);
        }

        int[] ofCases = [.. ties.Select(tie => tie.Cases).Where(size => size > 0)];
        int[] ofControls = [.. ties.Select(tie => tie.Controls).Where(size => size > 0)];
        int[] next = [0, ofCases.Length];
        List<int> entries = [];
        foreach ((int Cases, int Controls) tie in ties)
        {
            for (int index = tie.Cases > 0 ? 0 : 1; index <= (tie.Controls > 0 ? 1 : 0); index++)
            {
                entries.Add(Entry.Of(next[index]++, index));
            }

            entries[^1] |= Entry.EndsTie;
        }

        return new(
            [.. entries],
            byClass ? [Stratum(0, ofCases), Stratum(ofCases.Length, ofControls)] : [Stratum(0, [.. ofCases, .. ofControls])]);
    }

    private static StratumPlan Stratum(int first, int[] sizes)
    {
        int total = 0;
        return StratumPlan.Of(first, [0, .. sizes.Select(size => total += size)]);
    }
}
