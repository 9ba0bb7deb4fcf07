namespace GpuRoc.Kernels;

internal enum Picking
{
    /// <summary>A subject, which is a cell. One table of Poisson counts then serves them all.</summary>
    Subject,

    /// <summary>A subject, whose cell a list gives.</summary>
    ListedSubject,

    /// <summary>A cell from an alias table, where the list would be too long.</summary>
    Cell,
}

/// <summary>Cells among which a set number of draws fall, each in proportion to its subjects.</summary>
/// <param name="First">The number of its first cell.</param>
/// <param name="Poisson">Where the list of each cell's table of Poisson counts starts in the arena.</param>
/// <param name="TopUp">Where its list or table starts.</param>
/// <param name="Bulk">A cell so large that it is left out of the table, and takes one binomial draw.</param>
/// <param name="BulkSubjects">Its subjects; 0 if there is none.</param>
internal readonly record struct Stratum(
    int First, int Cells, int Subjects, int Poisson, Picking Picking, int TopUp, int Bulk, int BulkSubjects)
{
    public const int Fields = 8;

    /// <summary>The rows that a draw needs beside the counts.</summary>
    public const int ScratchRows = 192;
}

internal readonly record struct Strata(Grid<int> Directory)
{
    [MethodImpl(AggressiveInlining)]
    public Stratum At<TMemory>(TMemory m, int dataSet, int index) where TMemory : struct, IMemory
    {
        Column<int> fields = Directory[dataSet].From(index * Stratum.Fields);
        return new(
            m[fields, 0], m[fields, 1], m[fields, 2], m[fields, 3], (Picking)m[fields, 4], m[fields, 5], m[fields, 6],
            m[fields, 7]);
    }
}
