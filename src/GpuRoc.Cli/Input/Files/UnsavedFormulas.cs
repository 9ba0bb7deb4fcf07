using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace GpuRoc.Cli.Input;

/// <summary>
/// Finds the formulas of an xlsx sheet that were saved without their values. Libraries that write workbooks compute nothing:
/// openpyxl leaves the value out, and XlsxWriter writes 0 and asks for a recalculation on opening.
/// </summary>
internal static class UnsavedFormulas
{
    /// <summary>The cells, as rows from 1 and columns from 0.</summary>
    public static HashSet<(int Row, int Column)> In(Stream stream, string sheetName)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        List<XElement> workbook = Elements(archive, "workbook.xml");
        string? id =
            workbook.Find(element => element.Name.LocalName == "sheet" && Value(element, "name") == sheetName) is { } sheet
            ? Value(sheet, "id")
            : null;
        XElement? link = Elements(archive, "workbook.xml.rels").Find(element => id is not null && Value(element, "Id") == id);
        if (link is null || Entry(archive, Value(link, "Target")!.TrimStart('/', '.')) is not { } entry)
        {
            return [];
        }

        using XmlReader reader = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        return Scan(reader, workbook.Exists(element => Value(element, "fullCalcOnLoad") is "1" or "true"));
    }

    private static HashSet<(int Row, int Column)> Scan(XmlReader reader, bool stale)
    {
        HashSet<(int, int)> empty = [], zeros = [];
        bool computed = false, isText = false;
        for (int row = 0, column = -1; reader.Read();)
        {
            switch (reader.NodeType == XmlNodeType.Element ? reader.LocalName : "")
            {
                case "row":
                    (row, column) = (int.TryParse(reader["r"], out int number) ? number : row + 1, -1);
                    break;
                case "c":
                    column = reader["r"] is { } name ? ColumnOf(name) : column + 1;
                    isText = reader["t"] is "str" or "inlineStr";
                    break;
                case "f" when reader.Depth == 4:
                    // A formula may well give empty text, but then the cell says that it holds text.
                    string? value = reader.ReadToNextSibling("v", reader.NamespaceURI) ? reader.ReadString() : null;
                    bool blank = string.IsNullOrEmpty(value) && !isText;
                    (blank ? empty : value == "0" ? zeros : null)?.Add((row, column));
                    computed |= !blank && value != "0";
                    break;
            }
        }

        empty.UnionWith(stale && !computed ? zeros : []);
        return empty;
    }

    private static int ColumnOf(string name) =>
        name.TakeWhile(char.IsAsciiLetter)
            .Aggregate(0, (sum, letter) => (26 * sum) + char.ToUpperInvariant(letter) - 'A' + 1) - 1;

    private static string? Value(XElement element, string attribute) =>
        element.Attributes().FirstOrDefault(candidate => candidate.Name.LocalName == attribute)?.Value;

    private static ZipArchiveEntry? Entry(ZipArchive archive, string ending) =>
        archive.Entries.FirstOrDefault(entry => entry.FullName.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static List<XElement> Elements(ZipArchive archive, string ending)
    {
        using Stream? part = Entry(archive, ending)?.Open();
        using XmlReader? reader = part is null ? null : XmlReader.Create(part);
        return reader is null ? [] : [.. XDocument.Load(reader).Descendants()];
    }
}
