using System.Diagnostics;

namespace GpuRoc.Tests.Devices;

/// <summary>Runs one explicit test in a new process, for settings that take effect only at start-up.</summary>
internal static class Child
{
    /// <summary>Fails unless the test passed, and returns what it wrote to standard error.</summary>
    public static string Run<TTests>(string test, Dictionary<string, string> environment, params string[] wrapper)
    {
        string[] words =
        [
            .. wrapper, Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", typeof(TTests).Assembly.Location,
            "-explicit", "only", "-method", $"{typeof(TTests).FullName}.{test}", "-noColor",
        ];
        var start = new ProcessStartInfo(words[0], words[1..]);
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        (int code, string output, string error) = Outcome.Of(start);
        Assert.True(code == 0, output + error);
        Assert.Contains("Total: 1, Errors: 0, Failed: 0, Skipped: 0, Not Run: 0", output, StringComparison.Ordinal);
        return error;
    }
}
