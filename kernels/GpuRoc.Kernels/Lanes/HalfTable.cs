namespace GpuRoc.Kernels;

/// <summary>
/// The rows of an alias table that takes 16 bits a draw. The low 4 choose a column, and the other 12 choose between it and its
/// alias. An entry holds a threshold of 12 bits above the alias.
/// </summary>
internal static class HalfTable
{
    public const int Columns = 16;

    /// <summary>The entries' low bytes and then their high bytes, which a vector looks up by shuffles.</summary>
    public const int LowBytes = 0, HighBytes = 4;

    /// <summary>The entries for one lane, with the threshold at the top of a word and the alias at its bottom.</summary>
    public const int Entries = 8;

    public const int Rows = Entries + Columns;
}
