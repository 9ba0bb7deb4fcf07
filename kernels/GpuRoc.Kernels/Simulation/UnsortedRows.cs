namespace GpuRoc.Kernels;

/// <summary>Simulated weighted rows, before they are sorted.</summary>
/// <param name="BlockRows">The rows in each block.</param>
/// <param name="BlockOf">The block of rows that each marker scores: its group's, or its reader's in a split plot.</param>
/// <param name="Cutoffs">Each marker's cut-off, if <paramref name="Calls"/> asks for its <see cref="GivenCall"/>.</param>
/// <param name="Scores">The scores, marker after marker, each for its own block.</param>
/// <param name="Entries">Each score's <see cref="Entry"/>; −1 if the row does not count for the marker.</param>
/// <param name="Weights">Each row's weight, and then room for a second.</param>
internal readonly record struct UnsortedRows(
    int Count, int BlockRows, int Markers, Column<int> BlockOf, Flag Mirrored, Flag Calls, Column<double> Cutoffs,
    Grid<double> Scores, Grid<int> Entries, Grid<double> Weights)
{
    /// <param name="kind">0 for a case, 1 for a control, and −1 for neither.</param>
    [MethodImpl(AggressiveInlining)]
    public void Put<TMemory>(TMemory m, int dataSet, int row, int marker, int kind, double score) where TMemory : struct, IMemory
    {
        int role = Mirrored ? 1 - kind : kind, place = (marker * BlockRows) + (row % BlockRows);
        score = Calls ? GivenCall.Of(score, m[Cutoffs, marker], role == 0) : score;
        m[Scores[dataSet], place] = Mirrored ? -score : score;
        m[Entries[dataSet], place] = kind < 0 ? -1 : Entry.Of(row, role);
    }
}
