using System.Text;
using GpuRoc.Cli.Input;
using static GpuRoc.Cli.Tests.Input.Load;

namespace GpuRoc.Cli.Tests.Input;

public class FormatTests
{
    [Theory]
    [InlineData("ovarian.xlsx")]
    [InlineData("ovarian.parquet")]
    public void A_binary_format_gives_the_data_of_the_csv_from_a_file_or_a_pipe(string name)
    {
        Path(Sample(name), Ovarian).IsOvarian();
        Bytes(File.ReadAllBytes(Sample(name)), Ovarian).IsOvarian();
        Fails(2, () => Path(Sample(name), Ovarian with { Delimiter = ';' }), "--delimiter does not apply");
    }

    [Fact]
    public void The_sheet_with_the_data_is_found_and_named()
    {
        LoadedData loaded = Path(Sample("ovarian.xlsx"), Ovarian);
        Assert.Equal(("Data", 4), (loaded.Sheet, loaded.FileRow(0)));
        Assert.EndsWith("ovarian.xlsx, sheet 'Data'", loaded.Source, StringComparison.Ordinal);
        loaded.Notes("not 'Dates'. --sheet");
        loaded.Notes("'V11' (no name)");
    }

    [Fact]
    public void A_sheet_is_chosen_by_name_or_number()
    {
        Path(Sample("ovarian.xlsx"), Ovarian with { Sheet = "data" }).IsOvarian();
        Path(Sample("ovarian.xlsx"), Ovarian with { Sheet = "2", Skip = 2 }).IsOvarian();
        Fails(1, () => Path(Sample("ovarian.xlsx"), Ovarian with { Sheet = "Dta" }), "no sheet 'Dta'", "Did you mean 'Data'?");
    }

    [Fact]
    public void A_score_that_became_a_date_is_not_read_as_its_serial_number() =>
        Fails(1, () => Path(Sample("ovarian.xlsx"), Ill), "sheet 'Dates', row 3, column 'score'", "'2024-05-01' is not a number");

    [Fact]
    public void Twenty_thousand_columns_are_read()
    {
        string Row(string first, Func<int, string> cell) => string.Join(
            ',', Enumerable.Range(0, 20_000).Select(cell).Prepend(first));
        LoadedData loaded = Text(string.Join('\n', Enumerable.Range(0, 30)
            .Select(row => Row($"{row % 2}", column => $"{column}.{row:00}")).Prepend(Row("ill", column => "gene" + column))));
        Assert.Equal(20_000, loaded.Markers.Count);
        Assert.Equal(("gene19999", 19_999.29), (loaded.Markers[^1], loaded.Scores(19_999)[^1]));
    }

    [Fact]
    public void Memory_goes_to_the_columns_kept_and_not_to_cells()
    {
        const int Rows = 300_000;
        var file = new MemoryStream(Encoding.UTF8.GetBytes("ill,x,name,unused\n"
            + string.Concat(
                Enumerable.Range(0, Rows).Select(row => $"{(row % 2 == 0 ? "yes" : "no")},{row}.5,n{row},u{row}\n"))));
        long before = GC.GetAllocatedBytesForCurrentThread();
        LoadedData loaded = DataLoader.Load(Ill, file, CancellationToken.None);

        // A score (8 bytes), a class (4) and a flag (1) are each held twice. One string a row would add at least 24.
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / Rows, 13, 26 + 23);
        Assert.Equal(Enumerable.Range(0, Rows).Select(row => row + 0.5), loaded.Scores());
    }
}
