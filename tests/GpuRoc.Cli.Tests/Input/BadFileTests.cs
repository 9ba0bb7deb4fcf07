using System.IO.Compression;
using System.Text;
using GpuRoc.Cli.Input;
using static GpuRoc.Cli.Tests.Input.Load;

namespace GpuRoc.Cli.Tests.Input;

public class BadFileTests
{
    [Theory]
    [InlineData("", "is empty")]
    [InlineData("\n,,\n", "is empty")]
    [InlineData("ill,x\n", "no rows of data")]
    [InlineData("ill\n0\n1\n", "no numeric column")]
    [InlineData("ill,x\n0,a\n1,b\n", "'x' (text)")]
    [InlineData("ill,x,y\n0,1,2\n1,3\n1,4,5\n", "row 3: it has 2 cells, but row 1 has 3")]
    [InlineData("ill,x,y\n0,1,2\n1,4,5\n1,3", "row 4: it has 2 cells")]
    [InlineData("ill,x\nno,1\nyes\nyes,2\n", "row 3: it has 1 cell")]
    [InlineData("ill,x\n0,1\n1,2,5\n1,3\n", "row 3: it has 3 cells")]
    [InlineData("id,x,ill\n1,10,9,0\n2,11,5,1\n", "row 2: it has 4 cells")]
    [InlineData("ill,x\n0,10,9\n1,11,5\n", "row 2: it has 3 cells")]
    [InlineData("ill,x,note\n0,1,\"a\n1,2,b\n1,3,c\n", "row 2: cell 3")]
    [InlineData("ill,x,note\n0,1,\"a\"\n1,2,5\" x\n1,3,6\" y\n0,4,z\n", "row 3: cell 3")]
    [InlineData("ill,x\n0,1\n1,2\nill,x\n0,3\n1,4\n", "second header")]
    [InlineData("id,ill,x\n1,0,1\nTotal,0,1\n2,1,3\n", "row 3: a total stands among the subjects")]
    [InlineData("ill:x\n0:1\n1:2\n", "--delimiter")]
    [InlineData("\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\x01\0\0\0\x01\0\x08\x06", "not a text file")]
    public void The_cause_is_named(string text, string cause) => Faults(text, Ill, "standard input", cause);

    [Fact]
    public void A_wrong_path_gets_a_hint()
    {
        Fails(1, () => Path(Repository.PathOf("examples/dmd.cvs"), Ill), "does not exist", "Did you mean 'dmd.csv'?");
        Fails(1, () => Path(Repository.PathOf("nowhere/dmd.csv"), Ill), "does not exist");
        Fails(1, () => Path(Repository.PathOf("examples"), Ill), "is a folder");
    }

    [Fact]
    public void A_message_shows_a_cell_short_and_without_terminal_codes()
    {
        string message =
            Assert.Throws<CommandException>(() => Text($"ill,x\n0,1\n1,2\n1,\e[31m{new string('a', 5000)}\n")).Message;
        Assert.DoesNotContain('\e', message);
        Assert.InRange(message.Length, 50, 400);
    }

    [Fact]
    public void Limits_are_named()
    {
        Faults($"ill,x\n0,1\n{new string('a', 40_000)},2\n", Ill, "row 3", "32,767 characters");
        Faults($"ill{new string(',', 1_000_000)}\n", Ill, "1,000,000 columns");
        Faults(
            "ill,x\n" + string.Concat(Enumerable.Range(0, 11_000).Select(row => $"{row},1\n")), Ill, "10,000 values", "--label");
    }

    /// <summary>The example has 49 rows of 7 columns, of which 5 may be markers.</summary>
    [Theory]
    [InlineData("examples/ovarian.csv")]
    [InlineData("tests/GpuRoc.Cli.Tests/Input/Samples/ovarian.parquet")]
    public void A_file_at_a_limit_is_read_and_one_past_it_is_refused(string file)
    {
        LoadedData Within(InputLimits limits) => Path(Repository.PathOf(file), Ovarian with { Limits = limits });

        Within(new() { Rows = 49, Columns = 7, Scores = 245 }).IsOvarian();
        Fails(1, () => Within(new() { Rows = 48 }), "more than 48 rows");
        Fails(1, () => Within(new() { Columns = 6 }), "more than 6 columns");
        Fails(1, () => Within(new() { Scores = 244 }), "more than 244 scores");
    }

    [Fact]
    public void So_is_one_that_takes_too_many_bytes_or_lines()
    {
        InputOptions small = Ovarian with { Limits = new() { Held = 50, UnpackedText = 500, Rows = 49 } };
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(Encoding.UTF8.GetBytes(OvarianText));
        }

        Fails(1, () => Bytes(packed.ToArray(), small), "500 bytes once unpacked");
        Fails(1, () => Bytes(File.ReadAllBytes(Sample("ovarian.xlsx")), small), "50 bytes", "neither piped nor gzipped");
        Fails(1, () => Path(Sample("ovarian.parquet"), small), "50 bytes in one row group");
        Faults(OvarianText + new string('\n', 2000), small, "1,098 lines");
        Faults(new string('\n', 100_000), small, "1,098 lines");
        Faults($"ill,{new string('x', 40_000)}\n0,1\n1,2\n", Ill, "32,767 characters in its name");
        Faults("ill,x,n\n0,1,60000000\n1,2,60000000\n", Ill with { Weight = "n" }, "100,000,000");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    public void A_row_without_end_is_refused_without_reading_on(int rowsBefore)
    {
        var endless = new Endless("ill,x\n" + string.Concat(Enumerable.Repeat("0,1\n", rowsBefore)), "a");
        Fails(1, () => DataLoader.Load(Ill, endless, CancellationToken.None), "16,777,216 characters in one row");
    }

    [Fact]
    public void A_workbook_that_unpacks_too_far_is_refused_from_its_index()
    {
        byte[] bytes = File.ReadAllBytes(Sample("ovarian.xlsx"));
        BitConverter.TryWriteBytes(bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\x01\x02"u8) + 24), 3_000_000_000u);
        Fails(1, () => Bytes(bytes, Ovarian), "2,000,000,000 bytes once unpacked");
    }

    [Fact]
    public void Another_zip_archive_is_told_from_a_workbook()
    {
        var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create))
        {
            archive.CreateEntry("data.csv");
        }

        Fails(1, () => Bytes(zip.ToArray()), "zip archive", "Unpack it");
    }

    [Theory]
    [InlineData("ovarian.xlsx")]
    [InlineData("ovarian.parquet")]
    public void A_file_cut_short_is_called_damaged(string name) =>
        Fails(1, () => Bytes(File.ReadAllBytes(Sample(name))[..1000], Ovarian), "damaged");

    [Fact]
    public void Random_slips_give_data_or_a_message()
    {
        const string Slips = ",;\t \"\n\r.-#<a0é\0";
        var random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            var text = new StringBuilder(OvarianText[..(OvarianText.IndexOf('\n', random.Next(150)) + 1)]);
            for (int slip = random.Next(4); slip > 0; slip--)
            {
                int at = random.Next(text.Length);
                text.Remove(at, random.Next(2)).Insert(at, Slips[random.Next(Slips.Length)]);
            }

            Exception error =
                Record.Exception(() => Text(text.ToString(), Ovarian with { Label = trial % 2 == 0 ? "6" : "popind" }));
            Assert.True(error is null or CommandException, $"{error}\n{text}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, 2999);
    }

    [Fact]
    public void Reading_can_be_cancelled()
    {
        using var cancellation = new CancellationTokenSource(100);
        Assert.ThrowsAny<OperationCanceledException>(
            () => DataLoader.Load(Ill, new Endless("ill,x\n", "0,1\n"), cancellation.Token));
    }

    private sealed class Endless(string start, string repeated) : MemoryStream
    {
        private long next;

        public override int Read(byte[] buffer, int offset, int count)
        {
            for (int index = 0; index < count; index++, next++)
            {
                buffer[offset + index] =
                    (byte)(next < start.Length ? start[(int)next] : repeated[(int)((next - start.Length) % repeated.Length)]);
            }

            return count;
        }
    }
}
