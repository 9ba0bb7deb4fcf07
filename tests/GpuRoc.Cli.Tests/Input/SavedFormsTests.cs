using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using GpuRoc.Cli.Input;
using static GpuRoc.Cli.Tests.Input.Load;

namespace GpuRoc.Cli.Tests.Input;

/// <summary>A file as people save it gives the same data as a clean one.</summary>
public class SavedFormsTests
{
    private static readonly Dictionary<string, Func<string, string>> Forms = new()
    {
        ["clean"] = text => text,
        ["Windows line ends"] = text => text.Replace("\n", "\r\n"),
        ["old Mac line ends"] = text => text.Replace('\n', '\r'),
        ["doubled returns"] = text => text.Replace("\n", "\r\r\n"),
        ["no last line end"] = text => text.TrimEnd(),
        ["DOS end mark"] = text => text + "\x1A",
        ["tabs"] = text => text.Replace(',', '\t'),
        ["pipes"] = text => text.Replace(',', '|'),
        ["lined up"] = text => EachCell(text, cell => cell == "" ? "\tNA" : cell.PadLeft(9)).Replace(",", ""),
        ["decimal commas"] = text => text.Replace(',', ';').Replace('.', ','),
        ["quoted decimal commas"] = text => EachCell(text, cell => $"\"{cell.Replace('.', ',')}\""),
        ["sep line"] = text => "sep=:\r\n" + text.Replace(',', ':'),
        ["quoted sep line"] = text => "\"sep=;\"\n" + text.Replace(',', ';'),
        ["titles"] = text => "Ovarian study, 1988\nRows,49\n\n" + text,
        ["padded titles"] = text => "Ovarian study,,,,,,\n,,,,,,\n,Blood,,Weight,,,\n" + text,
        ["titles with commas above semicolons"] = text => "Study, 1988\nDurham, NC\n" + text.Replace(',', ';').Replace('.', ','),
        ["comments"] = text => "# a, b, c, d, e, f, g, h, i\n" + text + "# end\n",
        ["units"] = text => text.Replace("complete\n", "complete\n,g/dl,g/dl,kg,kg,,\n"),
        ["note below"] = text => text + "\nSource: DeLong 1988\n",
        ["total below"] = text => text + "Total,145.9,264.0,287,203,37,43\n",
        ["empty rows"] = text => text.Replace("\n3,", "\n\n  \n,,,,,,\n3,") + ",,,,,,\n\n",
        ["empty columns"] = text => text.Replace("\n", ",,\n"),
        ["empty columns in the data alone"] = text => text.Replace("\n", ",\n").Replace("complete,", "complete"),
        ["empty columns in the header alone"] = text => text.Replace("complete", "complete,,"),
        ["write.csv"] = text => "\"\"" + text[2..],
        ["write.table"] = text => text[3..],
        ["quotes"] = text => EachCell(text, cell => $"\"{cell}\""),
        ["spaces"] = text => EachCell(text, cell => $" {cell}\u00A0"),
        ["spaces around quotes"] = text => EachCell(text, cell => $" \" {cell}\" "),
        ["capitals"] = text => text.ToUpperInvariant(),
        ["whole numbers with a point"] = text => EachCell(text, cell => int.TryParse(cell, out _) ? cell + ".0" : cell),
        ["inch marks"] = text => text.Replace("\n", ",5\" tall\n").Replace("complete,5\" tall", "complete,note"),
        ["notes of several lines"] = text => Regex.Replace(text, "(?<!complete)\n", ",\"a,\n\"\"b\"\"\"\n")
            .Replace("complete", "complete,note"),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Form_gives_the_clean_data(string form) => Text(Forms[form](OvarianText), Ovarian).IsOvarian();

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Form_gives_the_clean_data_when_columns_are_numbered(string form) =>
        Text(Forms[form](OvarianText), new InputOptions("-") { Label = "6" }).IsOvarian();

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    public void Unicode_is_recognised(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("sep=,\ngröße,ill\n1,0\n2,1\n")];
        LoadedData loaded = Bytes(bytes);
        Assert.Equal(["größe"], loaded.Markers);
        Assert.Equal([1, 2], loaded.Scores());
        Assert.Empty(loaded.Notices);
    }

    [Fact]
    public void A_code_page_is_assumed_aloud_even_late_in_a_file()
    {
        string rows = string.Concat(Enumerable.Repeat("0,1,Köln\n", 20_000));
        LoadedData loaded = Bytes(
            [.. Encoding.UTF8.GetBytes("ill,x,site\n" + rows), .. "1,2,K"u8, 0xF6, .. "ln\n1,2,"u8, 0x80, 0xE9],
            Ill with { By = "site" });
        Assert.Equal(["Köln", "€é"], loaded.Data.Groups.Distinct());
        loaded.Notes("--encoding");
    }

    [Fact]
    public void A_named_code_page_is_used_and_checked()
    {
        byte[] bytes = [.. "ill,"u8, 0xC0, 0xCB, 0xD2, .. "\n0,1\n1,2\n"u8];
        Assert.Equal(["АЛТ"], Bytes(bytes, Ill with { Encoding = "cp1251" }).Markers);
        Fails(1, () => Bytes(bytes, Ill with { Encoding = "utf-8" }), "not valid utf-8");
        Fails(1, () => Bytes([0xEF, 0xBB, 0xBF, .. bytes], Ill with { Encoding = "cp1251" }), "marks itself as utf-8");
        Fails(2, () => Bytes(bytes, Ill with { Encoding = "klingon" }), "--encoding", "'klingon'");
    }

    [Fact]
    public void Study_files_are_decoded_alike()
    {
        Assert.Equal("a\né\nb\n", TextDecoding.Decode([0xFF, 0xFE, .. Encoding.Unicode.GetBytes("a\r\né\rb\n")], "s.toml"));
        Assert.Equal("a = ö", TextDecoding.Decode(Encoding.UTF8.GetBytes("a\u00A0= o\u0308"), "s.toml"));
        bool assumed = false;
        Assert.Equal("é’", TextDecoding.Decode([0xE9, 0x92], "s.toml", () => assumed = true));
        Assert.True(assumed);
        Fails(1, () => TextDecoding.Decode([0xFF, 0xFE, 0x61], "s.toml"), "s.toml is damaged");
    }

    [Fact]
    public void Accents_stored_apart_match_those_typed() =>
        Assert.Equal(["Größe"], Text("ill,Gro\u0308ße\n0,1\n1,2\n", Ill with { Markers = ["größe"] }).Markers);

    [Fact]
    public void Gzip_is_unpacked_and_may_have_several_members() =>
        Bytes([.. Gzip(OvarianText[..300]), .. Gzip(OvarianText[300..])], Ovarian).IsOvarian();

    [Fact]
    public void Gzip_that_was_cut_short_is_refused() =>
        Fails(1, () => Bytes(Gzip(OvarianText)[..^8], Ovarian), "unfinished gzip");

    [Fact]
    public void A_file_without_a_header_keeps_its_first_row()
    {
        LoadedData loaded = Text(OvarianText[(OvarianText.IndexOf('\n') + 1)..], new InputOptions("-") { Label = "6" });
        loaded.IsOvarian();
        Assert.Equal(["V2", "V3", "V4", "V5", "V7"], loaded.Markers);
        loaded.Notes("--header yes");
        Assert.Equal([1.5, 2, 3], Text("case,1.5\ncontrol,2\ncase,3\n", new InputOptions("-") { Label = "1" }).Scores());
        Faults(
            "case,1.5\ncontrol,2\ncase,3\n", new InputOptions("-") { Label = "case" }, "no column 'case'", "No header was found");
    }

    [Fact]
    public void A_first_subject_with_a_bad_score_is_not_taken_for_a_header() =>
        Faults("case,ND\ncontrol,2\ncase,3\ncontrol,1\n", Ill with { Label = "1" }, "row 1", "'ND'", "--header yes");

    [Theory]
    [InlineData(' ')]
    [InlineData(',')]
    public void Row_names_may_stand_before_an_id(char delimiter) =>
        Assert.Equal([5, 6], Text("\"id\" \"ill\" \"x\"\n\"1\" 1 0 5\n\"2\" 2 1 6\n".Replace(' ', delimiter)).Scores());

    [Fact]
    public void Details_above_the_header_may_mention_a_column() =>
        Assert.Equal(["x"], Text("Outcome,ill\nill,x\n0,1\n1,2\n1,4\n").Markers);

    [Fact]
    public void Numbers_may_name_columns()
    {
        const string Spectra = "ill,400,410\nyes,1,2\nno,3,4\n";
        Assert.Equal(["400", "410"], Text(Spectra).Markers);
        Faults(Spectra, Ill with { Label = "1" }, "row 1", "--header yes");
        Assert.Equal([2, 4], Text(Spectra, Ill with { Label = "1", Header = true, Markers = ["410"] }).Scores());
    }

    [Fact]
    public void Skip_and_header_override_what_is_detected()
    {
        LoadedData loaded = Text("\"open quote\r\nill,old\rill,x\n0,1\n1,2\n", Ill with { Skip = 2 });
        Assert.Equal(["x"], loaded.Markers);
        Assert.Equal(5, loaded.FileRow(1));
        Assert.Equal(3, Text(
            "a,ND\nb,1\na,2\n", Ill with { Label = "1", Header = false, Positive = ["a"], Missing = ["nd"] }).Scores().Length);
        Faults("ill,x\n0,1\n", Ill with { Skip = 9 }, "--skip");
    }

    [Fact]
    public void Rows_keep_the_numbers_that_an_editor_shows()
    {
        LoadedData loaded = Text("Title\n\nill,x,note\n0,1,\"two\nlines\"\n\n,2,\n1,3,\n1,4,");
        Assert.Equal([4, 8, 9], Enumerable.Range(0, 3).Select(loaded.FileRow));
        loaded.Notes("starts at row 3");
    }

    [Fact]
    public void Random_tables_survive_every_delimiter_and_mark()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            (char delimiter, bool comma, bool header) = (",;\t| "[random.Next(5)], random.Next(2) == 0, random.Next(3) > 0);
            int rows = random.Next(2, trial % 50 == 0 ? 5000 : 19), markers = random.Next(1, 5);
            string[][] cells = [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, markers)
                .Select(_ => $"{random.Next(-50, 50)}.{random.Next(100)}").ToArray())];
            string Spell(string cell) => !comma ? cell : delimiter == ',' ? $"\"{cell.Replace('.', ',')}\""
                : cell.Replace('.', ',');
            IEnumerable<string> lines =
                cells.Select((row, index) => string.Join(delimiter, [$"{index % 2}", .. row.Select(Spell)]));
            string names = string.Join(delimiter, ["ill", .. Enumerable.Range(0, markers).Select(marker => "m" + marker)]);
            LoadedData loaded = Text(string.Join("\r\n", header ? lines.Prepend(names) : lines), Ill with { Label = "1" });
            Assert.Equal(
                Enumerable.Range(0, markers).Select(marker => cells.Select(row => Number(row[marker])).ToArray()),
                loaded.Data.Markers.Select(marker => marker.Scores));
        }
    }

    /// <summary>.NET reads the switch that the loader sets only once, so no other test may unpack anything sooner.</summary>
    [ModuleInitializer]
    internal static void UnpackFirst() => Bytes(Gzip("ill,x\n0,1\n1,2\n"));

    private static string EachCell(string text, Func<string, string> change) =>
        Regex.Replace(text.TrimEnd(), "(?<=^|,)[^,\n]*", cell => change(cell.Value), RegexOptions.Multiline) + "\n";

    private static byte[] Gzip(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}
