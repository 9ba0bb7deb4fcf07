using System.Diagnostics;
using System.Text;
using GpuRoc.Cli.Input;
using GpuRoc.Cli.Tests.Commands;
using static GpuRoc.Cli.Tests.Input.Load;

namespace GpuRoc.Cli.Tests.Input;

/// <summary>What the usual programs write by default. Every file holds the same six subjects.</summary>
public class OrdinaryFileTests
{
    private static readonly double[] Six = [0.125, 0.5, 0.25, 0.375, 0.75, 0.875];
    private static readonly InputOptions Y = new("-") { Label = "y" };

    [Theory]
    [InlineData("write.py", 16)]
    [InlineData("write.R", 10)]
    public void What_a_program_writes_is_read_without_options(string script, int files)
    {
        using var scratch = new TempFolder();
        string program = script.EndsWith('R') ? Needs.R() : Needs.Python("pandas", "openpyxl");
        string path = Repository.PathOf($"tests/GpuRoc.Cli.Tests/Input/Writers/{script}");
        Outcome.Of(new ProcessStartInfo(program, [path]) { WorkingDirectory = scratch.Folder }).Succeeds();

        Assert.Equal(files, Directory.GetFiles(scratch.Folder).Length);
        Assert.All(Directory.GetFiles(scratch.Folder), file =>
        {
            LoadedData loaded = Path(file, Y);
            Assert.Equal(["s"], loaded.Markers);
            Assert.Equal(Six, loaded.Scores());
            Assert.Equal([false, false, false, true, true, true], loaded.Data.IsCase);
            Assert.Equal(0, loaded.Dropped);
        });
    }

    [Fact]
    public void A_real_name_beats_one_that_is_made_up() =>
        Assert.Equal([7, 9], Text("\"\",\"V1\",\"y\"\n\"1\",7,0\n\"2\",9,1\n", Y with { Markers = ["V1"] }).Scores());

    [Theory]
    [InlineData("# of lesions,y\n3,0\n5,1\n", "# of lesions")]
    [InlineData("index,y\n0.5,0\n2.5,1\n", "index")]
    [InlineData("y,Unnamed: 1\n0,3\n1,5\n", "Unnamed: 1")]
    public void A_marker_with_a_like_name_is_kept(string text, string name) => Assert.Equal([name], Text(text, Y).Markers);

    [Theory]
    [InlineData("[{0}]")]
    [InlineData("[[{0}]]")]
    [InlineData("tensor({0})")]
    [InlineData("\"tensor([{0}], device='cuda:0', grad_fn=<SigmoidBackward0>)\"")]
    [InlineData("np.float64({0})")]
    [InlineData("\"array([{0}], dtype=float32)\"")]
    public void A_number_in_Pythons_wrapping_is_read(string form)
    {
        string Cell(double value) => form.Replace("{0}", $"{value}");
        string text = "y,s\n" + string.Concat(Six.Select((score, row) => $"{Cell(row / 3)},{Cell(score)}\n"));

        LoadedData loaded = Text(text, Y with { Markers = ["s"] });

        Assert.Equal(Six, loaded.Scores());
        Assert.Equal(3, loaded.Data.IsCase.Count(isCase => isCase));
    }

    [Fact]
    public void Percentages_are_read_unless_they_stand_among_other_numbers()
    {
        InputOptions named = Y with { Markers = ["s"] };

        Assert.Equal([0.39, 0.125], Text("y;s\n0;39%\n1;12,5 %\n", named).Scores());
        Faults("y,s\n0,39%\n1,41\n", named, "row 2", "among plain numbers");
        Faults("y,s\n0,[0.2 0.8]\n1,[0.6 0.4]\n", named, "row 2", "several values");
    }

    [Fact]
    public void A_remark_is_no_class_and_a_class_is_no_remark()
    {
        LoadedData among = Text("y,s\n0,1\nSecond batch,\n1,2\nSee the text,\n", Y);
        LoadedData scoreless = Text("y,s\nnot ill,1\nill,2\nnot ill,\n", Y with { Positive = ["ill"] });

        Assert.Equal((2, 1), (among.Data.IsCase.Length, among.Dropped));
        among.Notes("from row 3 on");
        among.Notes("ends above row 5");
        Assert.Equal([1, 2, double.NaN], scoreless.Scores());
    }

    [Theory]
    [InlineData("y,site,s\n0,a,1\n1,,2\n0,,3\n", "no value in 'site'")]
    [InlineData("y,site,s\n0,a,1\n,a,2\n", "no value in 'y'")]
    public void Notices_come_before_an_error(string text, string notice) =>
        Assert.Matches($"^note: .*{notice}.*\nerror: ", Runner.Pipe(text, "auc - --label y --by site").Error);

    [Fact]
    public void A_study_that_is_nested_too_deeply_is_a_mistake() =>
        Runner.Pipe($"\nsizes = {new string('[', 100)}{new string(']', 100)}", "simulate -").Fails(2, "line 2", "nested");

    [Theory]
    [InlineData("", "\n")]
    [InlineData("", "\r\n")]
    [InlineData("\n", "\r\n")]
    [InlineData("y,s\n", "\n")]
    public void Empty_lines_take_no_memory_and_keep_their_numbers(string first, string end)
    {
        const int Empty = 4_000_000;
        string header = first.Length > 1 ? "" : "y,s\n";
        var file =
            new MemoryStream(Encoding.ASCII.GetBytes($"{first}{new StringBuilder().Insert(0, end, Empty)}{header}0,1\n1,2\n"));

        long before = GC.GetAllocatedBytesForCurrentThread();
        LoadedData loaded = DataLoader.Load(Y, file, CancellationToken.None);

        // Holding the text even once would take two bytes a line.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, (2 * Empty) - 1);
        Assert.Equal(Empty + (first == "\n" ? 3 : 2), loaded.FileRow(0));
    }
}
