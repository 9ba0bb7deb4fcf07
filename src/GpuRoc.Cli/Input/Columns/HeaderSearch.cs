namespace GpuRoc.Cli.Input;

/// <summary>
/// Finds the header among the first rows, by the names that the user asks for and by text that stands above numbers.
/// </summary>
internal sealed class HeaderSearch
{
    private readonly List<PreviewRow> rows;
    private readonly InputOptions options;
    private readonly HashSet<string> wanted;
    private readonly List<int> numeric = [];
    private readonly int typicalFill, typicalWidth;

    public HeaderSearch(List<PreviewRow> rows, InputOptions options)
    {
        (this.rows, this.options) = (rows, options);
        wanted = [.. options.Named.Where(name => !int.TryParse(name, out _)).Select(TypedText.Key)];

        // Whatever stands above the table, the lower half of the preview is data.
        List<PreviewRow> lower = rows.GetRange(rows.Count / 2, rows.Count - (rows.Count / 2));
        (typicalFill, typicalWidth) = (lower[(lower.Count - 1) / 2].Filled, lower[(lower.Count - 1) / 2].Cells.Length);
        for (int column = 0; column < typicalWidth; column++)
        {
            if (lower.Count(row => row.IsNumber(column)) >= Math.Max(lower.Count(row => row.IsText(column)), 1))
            {
                numeric.Add(column);
            }
        }
    }

    /// <summary>The first row that is more than a title.</summary>
    public int Top => options.Skip is not null ? 0
        : Math.Max(0, rows.FindIndex(row => (row.Filled > 1 || row.HasNumber) && !IsComment(row)));

    /// <summary>The header's place in the preview, or -1 if the table has none.</summary>
    public int Find()
    {
        var (best, bestNames, pastData) = (-1, 0, false);
        int candidates = options.Header == false ? 0 : options.Skip is null ? rows.Count : 1;
        for (int index = 0; index < candidates && !(pastData && (bestNames > 0 || wanted.Count == 0)); index++)
        {
            (int texts, int numbers) = Kinds(rows[index]);
            int names = WantedNames(index);
            bool isHeader = names > 0 || (!pastData && rows[index].Filled >= Math.Min(2, typicalWidth)
                && (numeric.Count == 0 ? !SharesCategory(Top) : texts > numbers && !SharesCategory(index)));

            // Of two rows alike, the lower wins if both have the names, since details come first; else it gives units.
            int gain = best < 0 ? 1 : names != bestNames ? names - bestNames : Extent(rows[index]) - Extent(rows[best]);
            if (isHeader && (gain > 0 || (gain == 0 && names > 0)))
            {
                (best, bestNames) = (index, names);
            }

            pastData |= !isHeader && numbers > texts && rows[index].Filled >= typicalFill;
        }

        return best < 0 && options.Header == true ? Top : best;
    }

    /// <summary>Whether a row below the header gives units: it has no number, and nothing that a subject has.</summary>
    public bool IsUnits(int index) =>
        index < rows.Count - 1 && !rows[index].HasNumber && Kinds(rows[index]).Texts > 0 && !SharesCategory(index);

    private static bool IsComment(PreviewRow row) => row[0].StartsWith("# ", StringComparison.Ordinal);

    /// <summary>A comment may hold delimiters, and so have more cells than the header.</summary>
    private int Extent(PreviewRow row) => IsComment(row) ? 0 : Math.Min(row.Filled, typicalWidth);

    /// <summary>How many of a row's cells in the numeric columns hold text, and how many hold numbers.</summary>
    private (int Texts, int Numbers) Kinds(PreviewRow row) =>
        (numeric.FindAll(row.IsText).Count, numeric.FindAll(row.IsNumber).Count);

    /// <summary>
    /// A row that looks like data counts only at the top, where numbers may name columns; "case" may be a class.
    /// </summary>
    private int WantedNames(int index)
    {
        PreviewRow row = rows[index];
        (int texts, int numbers) = Kinds(row);
        bool likeData = numbers > 0 && texts == 0;
        int names = 0;
        for (int column = 0; column < row.Cells.Length && wanted.Count > 0; column++)
        {
            bool named = !row.IsNumber(column) && row[column].Length > 0 && wanted.Contains(TypedText.Key(row[column]));
            names += named && (!likeData || (index == Top && !RecursBelow(index, column))) ? 1 : 0;
        }

        return names;
    }

    /// <summary>Whether a row has a class or a group that a later row has too, which makes it a subject's.</summary>
    private bool SharesCategory(int index) => Enumerable.Range(0, rows[index].Cells.Length)
        .Any(column => rows[index].IsText(column) && numeric.BinarySearch(column) < 0 && RecursBelow(index, column));

    private bool RecursBelow(int index, int column) =>
        rows.FindIndex(index + 1, row => (row.HasNumber || numeric.Count == 0) && Cell.Is(row[column], rows[index][column])) >= 0;
}
