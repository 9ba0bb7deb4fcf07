namespace GpuRoc.Cli.Input;

/// <summary>NumPy writes a header as a comment: "# y s".</summary>
internal static class CommentHeader
{
    /// <summary>Drops the mark from a comment that stands right above the numbers, if it names each of their columns.</summary>
    public static void Uncover(List<PreviewRow> rows, InputOptions options)
    {
        int data = rows.FindIndex(row => !row[0].StartsWith('#'));
        if (data < 1 || options.Header == false || !rows[data].IsNumber(0))
        {
            return;
        }

        // A column may well be called "#" or "# of lesions".
        PreviewRow comment = rows[data - 1];
        string first = comment[0];
        if (first.StartsWith("# of ", StringComparison.OrdinalIgnoreCase) || options.Named.Any(name => name.Trim() == first))
        {
            return;
        }

        string[] names = first == "#" ? comment.Cells[1..] : first[1] == ' ' ? [first[1..], .. comment.Cells[1..]] : [];

        // The header is the user's own text, and need not have the numbers' delimiter.
        names = names is [string all] ? all.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries) : names;
        if (names.Length == rows[data].Cells.Length)
        {
            rows[data - 1] = new(comment.Number, Array.ConvertAll(names, name => TypedText.Trim(name).TrimEnd(',').ToString()));
        }
    }
}
