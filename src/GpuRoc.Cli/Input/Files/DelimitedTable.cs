using System.Text;
using nietras.SeparatedValues;

namespace GpuRoc.Cli.Input;

/// <summary>CSV, TSV and other delimited text, split by Sep. A row's number is that of its first line.</summary>
internal sealed class DelimitedTable : Table
{
    private readonly SepReader reader;
    private readonly Dialect dialect;
    private readonly int skipped;
    private readonly bool isPreview;
    private int nextLine;

    /// <summary>Where runs of spaces separate the cells: the pieces between single spaces that are not empty.</summary>
    private readonly List<int>? pieces;

    private DelimitedTable(InputOptions options, TextReader text, Dialect dialect, int skipped, bool isPreview) : base(options)
    {
        (this.dialect, this.skipped, this.isPreview, nextLine) = (dialect, skipped, isPreview, skipped + 1);
        pieces = dialect.Delimiter == ' ' ? [] : null;
        reader = new SepReaderOptions(Sep.New(dialect.Delimiter))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableFastFloat = true,
            DisableQuotesParsing = !dialect.Quotes,
        }.From(text);
    }

    public override char? Delimiter => dialect.Delimiter;

    public override bool StartsQuoted => reader.Current.Span is ['"', ..];

    public static Table Open(PeekedStream bytes, InputOptions options, List<Message> notices)
    {
        string source = options.Source;
        var text = new TextStart(
            TextDecoding.Open(bytes, source, options.Encoding, () => notices.Add("encoding",
                $"{source} is not UTF-8, and was read as windows-1252. If names look wrong, give --encoding.")),
            options);
        Dialect dialect = Dialect.Detect(text.Lines(), options.Delimiter ?? text.Declared);
        if (!CanDelimit(dialect.Delimiter))
        {
            throw CommandException.Fault(
                $"{source} declares a delimiter that cannot be used. Name the right one with --delimiter.");
        }

        text.TabsAreSpaces = dialect.Delimiter == ' ';
        string head = text.TabsAreSpaces ? text.Head.Replace('\t', ' ') : text.Head;
        try
        {
            using var top = new DelimitedTable(options, new StringReader(head), dialect, text.Skipped, isPreview: true);
            return new DelimitedTable(options, text, dialect, text.Skipped, isPreview: false) { Preview = top.ReadPreview() };
        }
        catch (NotSupportedException)
        {
            throw TextStart.RowTooLong(source);
        }
    }

    public static bool CanDelimit(char c) =>
        c is '\t' or (>= ' ' and <= '~' and not ('"' or '#')) && !char.IsAsciiLetterOrDigit(c);

    public override bool Read()
    {
        try
        {
            if (!reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw TextStart.RowTooLong(Source + ", row " + nextLine + ",");
        }

        SepReader.Row row = reader.Current;

        // Sep's LineNumberFrom is one too high for the first row of a table without a header.
        (Row, Count, nextLine) = (nextLine, row.ColCount, row.LineNumberToExcl + skipped);
        Limits.CheckLines(Source, Row);

        // The preview may end inside a quoted cell.
        if (nextLine - Row > 1 && !isPreview)
        {
            CheckQuotes(row);
        }

        if (pieces is not null)
        {
            FindPieces(row, pieces);
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int column)
    {
        ReadOnlySpan<char> text = column < Count ? reader.Current[pieces is null ? column : pieces[column]].Span : [];
        return text is [> '"' and <= '~', ..] and [.., > '"' and <= '~'] ? text : Unquote(TypedText.Trim(text));
    }

    public override void Dispose() => reader.Dispose();

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> text) => text is not ['"', .. var inner, '"'] ? text
        : TypedText.Trim(inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"") : inner);

    private void FindPieces(SepReader.Row row, List<int> found)
    {
        found.Clear();
        for (int piece = 0; piece < row.ColCount; piece++)
        {
            if (!row[piece].Span.IsEmpty)
            {
                found.Add(piece);
            }
        }

        Count = found.Count;
    }

    /// <summary>A quote that is not closed where its cell ends swallows the rows below, which would go unnoticed.</summary>
    private void CheckQuotes(SepReader.Row row)
    {
        for (int column = 0; column < row.ColCount; column++)
        {
            ReadOnlySpan<char> cell = row[column].Span;
            if (cell.ContainsAny('\r', '\n') && (cell.Trim(' ') is not ['"', .. var inner, '"'] || HasLoneQuote(inner)))
            {
                throw Fault($"cell {column + 1}, {Cell.Quote(cell)}, has a quote that is not closed. "
                    + "Remove the quote, or write it twice and put the whole cell in quotes.");
            }
        }
    }

    private static bool HasLoneQuote(ReadOnlySpan<char> inner) =>
        inner.Contains('"') && new StringBuilder().Append(inner).Replace("\"\"", "").Replace("\\\"", "").ToString().Contains('"');
}
