namespace GpuRoc.Cli.Input;

/// <summary>The largest files accepted. Only tests lower them.</summary>
internal sealed record InputLimits
{
    /// <summary>Characters in one row of text: what Sep's buffer holds.</summary>
    public const int RowLength = 1 << 24;

    public int Rows { get; init; } = Limits.Rows;

    /// <summary>Lines of a text file, counting the empty ones that some programs leave after each row.</summary>
    public int Lines => (2 * Rows) + 1000;

    public int Columns { get; init; } = 1_000_000;

    /// <summary>Rows times markers.</summary>
    public long Scores { get; init; } = 1_000_000_000;

    /// <summary>Characters in a column name, class, group or cluster: what a spreadsheet's cell holds.</summary>
    public int CellLength { get; } = 32_767;

    /// <summary>Bytes of gzipped text, once unpacked.</summary>
    public long UnpackedText { get; init; } = 32L << 30;

    /// <summary>
    /// Bytes that must be held at once: a workbook, an array or one column of a Parquet row group, unpacked, or a file that
    /// is not delimited text from a pipe.
    /// </summary>
    public int Held { get; init; } = 2_000_000_000;

    public static CommandException Exceeded(string where, string what, long limit, string mend) =>
        CommandException.Fault($"{where} has more than {limit:N0} {what}, which is the limit. {mend}");

    public void CheckRows(string source, long rows) => Check(source, rows, "rows", Rows, "Analyse a part of it.");

    public void CheckLines(string source, long lines) => Check(source, lines, "lines", Lines, "Remove the empty ones.");

    public void CheckScores(string source, long scores) =>
        Check(source, scores, "scores", Scores, "Name fewer markers with --marker.");

    public void CheckColumns(string source, int columns) =>
        Check(source, columns, "columns", Columns, "Subjects belong in rows.");

    public static void Check(string where, long count, string what, long limit, string mend)
    {
        if (count > limit)
        {
            throw Exceeded(where, what, limit, mend);
        }
    }
}
