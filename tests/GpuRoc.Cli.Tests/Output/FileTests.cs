using System.Diagnostics;
using GpuRoc.Cli.Output;
using static GpuRoc.Cli.Tests.Commands.Runner;

namespace GpuRoc.Cli.Tests.Output;

public sealed class FileTests : IDisposable
{
    private readonly TempFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("out.json", "", "json")]
    [InlineData("out.CSV", "", "csv")]
    [InlineData("out.txt", "", "table")]
    [InlineData("out.json", "--format csv", "csv")]
    public void The_format_follows_the_extension_unless_given(string name, string options, string format)
    {
        Assert.Equal("", Run($"auc {Dmd} {options} --output", scratch[name]).Text);
        Assert.Equal(Run($"auc {Dmd} --format {format}").Text, File.ReadAllText(scratch[name]));
    }

    [Fact]
    public void One_run_writes_several_formats()
    {
        using var folder = new TempFolder();
        const string Line = $"precision {Dmd}";

        Outcome all = Run(Line, "--also", folder["a.json"], "--also", folder["a.csv"], "--also", folder["a.html"]);

        Assert.Equal(Run(Line).Text, all.Text);
        Assert.Equal(Run($"{Line} --format json").Text, File.ReadAllText(folder["a.json"]));
        Assert.Equal(Run($"{Line} --format csv").Text, File.ReadAllText(folder["a.csv"]));
        Assert.Contains("<svg", File.ReadAllText(folder["a.html"]));
        Run(Line, "--also", folder["a.pdf"]).Fails(2, "No format goes with '.pdf'");
        Run(Line, "--also", folder["a.csv"], "--output", folder["a.csv"]).Fails(2, "the same file");
    }

    [Fact]
    public void The_input_is_never_overwritten_under_any_name()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Symbolic links need a privilege on Windows.");
        string input = scratch.Write("data.csv", "y,x\n0,1\n0,3\n1,2\n1,4\n");
        File.CreateSymbolicLink(scratch["link.csv"], "data.csv");
        Directory.CreateSymbolicLink(scratch["here"], scratch.Folder);
        foreach (string output in new[] { input, scratch["./data.csv"], scratch["link.csv"], scratch["here/data.csv"] })
        {
            Run("auc --label y --marker x", input, "--output", output).Fails(2, "would be overwritten");
            Run("auc --label y --marker x", output, "--output", input).Fails(2, "would be overwritten");
        }

        Assert.Equal("y,x\n0,1\n0,3\n1,2\n1,4\n", File.ReadAllText(input));
    }

    [Fact]
    public void A_failed_or_interrupted_write_leaves_the_old_file_and_nothing_else()
    {
        string path = scratch.Write("result.csv", "old"), before = scratch.Snapshot();
        void Fail(Exception error) => AtomicFile.Write(path, stream =>
        {
            stream.Write(new byte[100_000]);
            throw error;
        });
        Assert.Contains("No space left", Assert.Throws<CommandException>(() => Fail(new IOException("No space left"))).Message);
        Assert.Throws<OperationCanceledException>(() => Fail(new OperationCanceledException()));
        Assert.Equal(before, scratch.Snapshot());
    }

    [Fact]
    public void A_replaced_file_stays_private()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no file modes.");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(scratch.Write("result.csv", "old"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
            Run($"auc {Dmd} --output", scratch["result.csv"]).Succeeds();
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(scratch["result.csv"]));
        }
    }

    [Fact]
    public async Task A_named_pipe_is_written_to_and_not_replaced()
    {
        Outcome.Of(new ProcessStartInfo(Needs.Program("mkfifo"), [scratch["pipe"]])).Succeeds();
        Task<string> read = Task.Run(() => File.ReadAllText(scratch["pipe"]));
        Run($"auc {Dmd} --output", scratch["pipe"]).Succeeds();
        Assert.Equal(0, new FileInfo(scratch["pipe"]).Length);
        Assert.Equal(Run($"auc {Dmd}").Text, await read);
    }
}
