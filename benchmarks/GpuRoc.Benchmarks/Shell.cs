using System.Diagnostics;
using System.Runtime.InteropServices;

namespace GpuRoc.Benchmarks;

/// <summary>Other processes: the peers, the published command, and this program again.</summary>
internal static class Shell
{
    /// <summary>The exit code by which a peer's script says that its package is not installed.</summary>
    private const int Absent = 3;

    private static readonly Lazy<string> Published = new(() => Publish(Repository.PathOf("src/GpuRoc.Cli"), "command"));

    public static string Folder => Directory.CreateDirectory(Repository.PathOf("artifacts/benchmarks")).FullName;

    /// <summary>The command, compiled ahead of time as the installed tool is.</summary>
    public static string Command => Published.Value;

    public static string Machine =>
        $"{Roc.Devices()[0].Name}; {RuntimeInformation.FrameworkDescription}; {RuntimeInformation.OSDescription}";

    public static string Publish(string project, string name)
    {
        string folder = Path.Combine(Folder, name);
        Run(["dotnet", "publish", project, "-c", "Release", "-r", RuntimeInformation.RuntimeIdentifier, "-o", folder]);
        return Path.Combine(folder, "GpuRoc.Cli");
    }

    public static double[] Again(string[] arguments, params string[] environment) =>
        Numbers(Run([Environment.ProcessPath!, .. arguments], environment)!);

    public static double[] Numbers(string text) =>
        [.. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(word => double.Parse(word, null))];

    /// <summary>The standard output, or null if the program or its package is not installed. Settings are NAME=VALUE.</summary>
    public static string? Run(string[] words, params string[] environment)
    {
        var start = new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (string[] setting in environment.Select(setting => setting.Split('=')))
        {
            start.Environment[setting[0]] = setting[1];
        }

        try
        {
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output
                : process.ExitCode == Absent ? null
                : throw new InvalidOperationException($"{string.Join(' ', words)} failed: {output}{errors.Result}");
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }
}
