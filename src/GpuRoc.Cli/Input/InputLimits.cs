namespace GpuRoc.Cli.Input;

/// <summary>The largest files accepted. The limit on subjects is the library's, <see cref="Limits.Rows"/>.</summary>
internal static class InputLimits
{
    /// <summary>Lines of a text file, counting the empty ones that some programs leave after each row.</summary>
    public const int Lines = (2 * Limits.Rows) + 1000;

    public const int Columns = 1_000_000;

    /// <summary>Rows times markers.</summary>
    public const long Scores = 1_000_000_000;

    /// <summary>Characters in a column name, class, group or cluster: what a spreadsheet's cell holds.</summary>
    public const int CellLength = 32_767;

    /// <summary>Characters in one row of text: what Sep's buffer holds.</summary>
    public const int RowLength = 1 << 24;

    /// <summary>Bytes of gzipped text, once unpacked.</summary>
    public const long UnpackedText = 32L << 30;

    /// <summary>
    /// Bytes that must be held at once: a workbook or one column of a Parquet row group, unpacked, or either from a pipe.
    /// </summary>
    public const int Held = 2_000_000_000;

    public static CommandException Exceeded(string where, string what, long limit, string mend) =>
        CommandException.Fault($"{where} has more than {limit:N0} {what}, which is the limit. {mend}");
}
