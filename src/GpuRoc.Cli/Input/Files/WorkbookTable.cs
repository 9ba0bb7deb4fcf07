using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace GpuRoc.Cli.Input;

/// <summary>One sheet of an xlsx or xls workbook. A formula gives the value that was saved with it.</summary>
internal sealed class WorkbookTable(IExcelDataReader reader, InputOptions options, CancellationToken cancellation)
    : Table(options)
{
    private readonly int skip = options.Skip ?? 0;
    private HashSet<(int Row, int Column)> unsaved = [];
    private MergedCells merged = new(null);

    public override string Sheet => reader.Name;

    public static Table Open(
        Stream stream, bool zipped, InputOptions options, List<Message> notices, CancellationToken cancellation)
    {
        try
        {
            if (zipped)
            {
                CheckArchive(stream, options.Source, options.Limits.Held);
            }

            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
            var table = new WorkbookTable(reader, options, cancellation);
            table.ChooseSheet(options, notices);
            table.unsaved = zipped ? UnsavedFormulas.In(stream, reader.Name) : [];
            return table;
        }
        catch (Exception error) when (error is not (CommandException or OperationCanceledException or OutOfMemoryException))
        {
            throw Unreadable(options.Source, error);
        }
    }

    public override bool Read()
    {
        try
        {
            do
            {
                cancellation.ThrowIfCancellationRequested();
                if (!reader.Read())
                {
                    return false;
                }

                merged.Enter(++Row, reader);
            }
            while (Row <= skip);
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            throw Unreadable(Source, error);
        }

        Count = reader.FieldCount;
        return true;
    }

    public override ReadOnlySpan<char> Text(int column) => ValueOf(column) switch
    {
        _ when IsUnsaved(column) => "(a formula without a value)",
        null => "",
        string text => TypedText.Trim(text),
        double number => Format(number),
        bool flag => flag ? "TRUE" : "FALSE",
        DateTime date => Cell.Date(date),
        object other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    public override bool TryNumber(int column, out double value)
    {
        value = ValueOf(column) switch { double number => number, int whole => whole, _ => double.NaN };
        return !double.IsNaN(value) && !IsUnsaved(column);
    }

    public override void RequireValue(int column, string name, bool named = true)
    {
        if (IsUnsaved(column))
        {
            throw Fault(Row, name, $"cell {Numbers.Letters(column)}{Row} holds a formula whose value was never computed. "
                + "Open the workbook in a spreadsheet program and save it, or write values in place of formulas.");
        }
    }

    public override void Dispose() => reader.Dispose();

    private static CommandException Unreadable(string source, Exception error) => CommandException.Fault(
        error is InvalidPasswordException ? $"{source} is protected by a password. Save a copy without one."
            : $"{source} is damaged, or is not an Excel workbook. Save it again as xlsx or CSV.",
        error);

    /// <summary>
    /// An entry never unpacks past the size that the archive's index gives it, so the index is enough to check.
    /// </summary>
    private static void CheckArchive(Stream stream, string source, int most)
    {
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true))
        {
            if (!archive.Entries.Any(entry => entry.FullName.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)))
            {
                throw CommandException.Fault(
                    $"{source} is a zip archive, but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.");
            }

            long size = (long)archive.Entries.Sum(entry => (double)entry.Length);
            InputLimits.Check(source, size, "bytes once unpacked", most, "Save the sheet as CSV.");
        }

        stream.Position = 0;
    }

    private object? ValueOf(int column) => reader.GetValue(column) ?? merged.Above(column);

    private bool IsUnsaved(int column) => unsaved.Count > 0 && unsaved.Contains((Row, column));

    /// <summary>A codebook has the class column's name too, but above other names. Classes repeat.</summary>
    private static bool HeadsClasses(List<PreviewRow> rows, string label) =>
        rows.Index().Any(top => top.Item.Cells.Index().Any(cell =>
            !top.Item.IsNumber(cell.Index) && TypedText.Alike(cell.Item, label)
            && rows.Skip(top.Index + 1).CountBy(row => row[cell.Index]).Any(below => below is { Key: not "", Value: > 1 })));

    /// <summary>The sheet named; else the first that shows numbers and the class column, since notes often come first.</summary>
    private void ChooseSheet(InputOptions options, List<Message> notices)
    {
        List<string> names = [];
        List<int> fits = [];
        do
        {
            names.Add(reader.Name);
            (Row, merged) = (0, new(reader.MergeCells));
            List<PreviewRow> rows = options.Sheet is null ? ReadPreview() : [];
            bool hasLabel = rows.Exists(row => row.Cells.Any(cell => TypedText.Alike(cell, options.Label ?? "")
                && !NumberText.TryParse(cell, null, out _, out _)));
            bool hasData = rows.Count(row => row.HasNumber && row.Filled > 1) > 1;
            bool visible = reader.VisibleState is null or "visible";
            bool[] signs = [hasData, HeadsClasses(rows, options.Label ?? ""), hasLabel, visible, rows.Count > 0];
            fits.Add(signs.Aggregate(0, (fit, sign) => (2 * fit) + (sign ? 1 : 0)));
        }
        while (reader.NextResult());

        ForeignFormats.RefuseJafroc(options.Sheet is null ? names : [], Source);
        int chosen = options.Sheet is null ? fits.IndexOf(fits.Max())
            : new NameMatch(names, "sheet", Source).Find(options.Sheet, "--sheet");
        string[] rivals = [.. names.Where((_, sheet) => sheet != chosen && fits[sheet] >= 16)];
        if (options.Sheet is null && (rivals.Length > 0 || chosen > 0))
        {
            notices.Add("layout", $"Read sheet {Cell.Quote(names[chosen])} of {Source}"
                + (rivals.Length > 0 ? $", not {Cell.List(rivals)}" : "") + ". --sheet chooses another.");
        }

        // Results name the source too, so it holds no marks.
        Source = names.Count > 1 ? $"{Source}, sheet '{Cell.Shown(names[chosen])}'" : Source;
        Rewind(chosen);
        Preview = ReadPreview();
        Rewind(chosen);
    }

    private void Rewind(int sheet)
    {
        reader.Reset();
        for (Row = 0; sheet > 0; sheet--)
        {
            reader.NextResult();
        }

        merged = new(reader.MergeCells);
    }
}
