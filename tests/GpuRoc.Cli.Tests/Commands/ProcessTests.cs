using System.Diagnostics;
using System.Globalization;
using static GpuRoc.Cli.Tests.Commands.Runner;

namespace GpuRoc.Cli.Tests.Commands;

/// <summary>What shows only when the command is a process of its own.</summary>
public sealed class ProcessTests
{
    internal static void Signal(Process process, string signal) => Outcome.Of(
        new ProcessStartInfo(Needs.Program("sh"),
            ["-c", $"kill -s {signal} {process.Id.ToString(CultureInfo.InvariantCulture)}"])).Succeeds();

    [Fact]
    public void The_locale_changes_nothing()
    {
        ProcessStartInfo start = Runner.Start($"sensitivity {Dmd} --specificity 0.9");
        start.Environment["LC_ALL"] = "de_DE.UTF-8";
        Assert.Contains("0.5821 (0.4496, 0.7199)", Outcome.Of(start).Text);
    }

    [Fact]
    public void A_closed_pipe_is_no_error()
    {
        using Process process =
            Process.Start(Runner.Start("curve - --label y --marker x --points --specificity 0.5 --method btii"));
        process.StandardOutput.Close();
        process.StandardInput.Write(
            "y,x\n" + string.Concat(Enumerable.Range(0, 20_000).Select(i => $"{i % 2},{i + (i % 2 * 5000.5)}\n")));
        process.StandardInput.Close();
        Assert.Equal("", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    [Fact]
    public void A_signal_ends_a_command_that_waits_for_input()
    {
        using Process process = Process.Start(Runner.Start("auc - --label y --marker x"));

        // This is more than a pipe holds, so when the write returns the command is reading.
        process.StandardInput.Write("y,x\n" + string.Concat(Enumerable.Repeat("0,1\n1,2\n", 50_000)));
        Signal(process, "TERM");
        Cluster.Waiting.Until(() => process.HasExited, "the process to end");
        Assert.Equal(130, process.ExitCode);
    }
}
