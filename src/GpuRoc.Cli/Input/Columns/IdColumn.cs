using System.Runtime.InteropServices;

namespace GpuRoc.Cli.Input;

/// <summary>
/// Watches a column that is named like an id for values that repeat: such rows are not independent, and every interval is then
/// too narrow. It keeps a hash for each row, not the text.
/// </summary>
internal sealed class IdColumn(Table table, int column, string name)
{
    private const long Missing = 0;

    private readonly Chunks<long> hashes = new();
    private bool unreadable;

    /// <summary>What to say of ids that repeat within a group, once <see cref="Finish"/> has looked.</summary>
    public Message? Repeated { get; private set; }

    /// <summary>What to say of ids that stand in several groups.</summary>
    public Message? Shared { get; private set; }

    public void ReadRow()
    {
        try
        {
            hashes.Add(unreadable ? Missing : Hash(table.Text(column)));
        }
        catch (CommandException)
        {
            // Nobody asked for this column, so a fault in it stops nothing.
            unreadable = true;
        }
    }

    /// <param name="groups">The group of each row, or null if there are none.</param>
    public void Finish(int[]? groups)
    {
        long[] ids = unreadable ? [] : hashes.Drain();
        int[]? sortedGroups = unreadable ? null : groups?.ToArray();
        RadixSort.Sort(ids, sortedGroups);
        int distinct = 0, rows = 0, repeated = 0, shared = 0;
        for (int start = 0, end = 1; start < ids.Length; start = end++)
        {
            while (end < ids.Length && ids[end] == ids[start])
            {
                end++;
            }

            if (ids[start] != Missing)
            {
                int inGroups = sortedGroups is null || end - start == 1 ? 1 : sortedGroups[start..end].Distinct().Count();
                (distinct, rows) = (distinct + 1, rows + end - start);
                repeated += end - start > inGroups ? 1 : 0;
                shared += inGroups > 1 ? 1 : 0;
            }
        }

        // One value for everyone names the study, not a subject.
        Repeated = repeated == 0 || distinct == 1 ? null
            : new(Severity.Warning, "repeated_ids",
                $"Column {Cell.Quote(name)} has {distinct:N0} ids in {Cell.Rows(rows)}. If rows with one id are one subject's, "
                + $"the intervals are too narrow: add {Mention.Option("--cluster", name)}.");
        Shared = shared == 0 || distinct == 1 ? null
            : new(Severity.Warning, "shared_ids",
                $"The groups share {shared:N0} of the ids in {Cell.Quote(name)}, but were compared as if independent. If they "
                + "are the same subjects, give each group's scores a column of its own and compare those markers.");
    }

    /// <summary>FNV-1a. Among 100 million ids, two share a hash about once in 4,000 files.</summary>
    private static long Hash(ReadOnlySpan<char> text)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (ushort letter in MemoryMarshal.Cast<char, ushort>(text))
        {
            hash = (hash ^ letter) * 0x100000001B3;
        }

        return Cell.IsMissing(text) ? Missing : (long)hash;
    }
}
