using System.Diagnostics;

namespace GpuRoc.Cli.Tests.Cluster;

internal static class Waiting
{
    /// <summary>Waits for another process. The limit only turns a hang into a failure.</summary>
    public static void Until(Func<bool> done, string what, Func<string>? evidence = null)
    {
        for (var watch = Stopwatch.StartNew(); !done(); Thread.Sleep(50))
        {
            if (watch.Elapsed > TimeSpan.FromMinutes(5))
            {
                Assert.Fail($"Gave up waiting for {what}.\n{evidence?.Invoke()}");
            }
        }
    }
}
