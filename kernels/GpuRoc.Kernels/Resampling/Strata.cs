namespace GpuRoc.Kernels;

internal enum Picking
{
    /// <summary>A subject, which is a cell. One entry of each list of Poisson counts then serves them all.</summary>
    Subject,

    /// <summary>A subject, whose cell a list gives.</summary>
    ListedSubject,

    /// <summary>A cell from an alias table, where the list would be too long.</summary>
    Cell,
}

/// <summary>Cells among which a set number of draws fall, each in proportion to its subjects.</summary>
/// <param name="First">The number of its first cell.</param>
/// <param name="Pairs">The pairs of small cells of one size, each of which shares a random word.</param>
/// <param name="Poisson">
/// Where their list starts in the arena, with each one's table of Poisson counts and its two cells. The other cells' follows,
/// with a table and a cell.
/// </param>
/// <param name="TopUp">Where its list or table starts.</param>
/// <param name="Bulk">A cell so large that it is left out of the table, and takes one binomial draw.</param>
/// <param name="BulkSubjects">Its subjects; 0 if there is none.</param>
/// <param name="Uneven">2³² modulo its subjects.</param>
internal readonly record struct Stratum(
    int First, int Cells, int Subjects, int Pairs, int Poisson, Picking Picking, int TopUp, int Bulk, int BulkSubjects,
    int Uneven)
{
    public const int Fields = 10;
}

internal readonly record struct Strata(Grid<int> Directory)
{
    [MethodImpl(AggressiveInlining)]
    public Stratum At<TMemory>(TMemory m, int dataSet, int index) where TMemory : struct, IMemory
    {
        Column<int> fields = Directory[dataSet].From(index * Stratum.Fields);
        return new(
            m[fields, 0], m[fields, 1], m[fields, 2], m[fields, 3], m[fields, 4], (Picking)m[fields, 5], m[fields, 6],
            m[fields, 7], m[fields, 8], m[fields, 9]);
    }
}
