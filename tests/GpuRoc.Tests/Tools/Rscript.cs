using System.Diagnostics;

namespace GpuRoc.Tests;

/// <summary>Runs an R script that needs pROC, and skips the test where either is missing.</summary>
internal static class Rscript
{
    /// <summary>The exit code by which a script says that pROC is not installed.</summary>
    public const int NoProc = 77;

    public static string Run(string[] arguments, string input)
    {
        Outcome outcome = Outcome.Of(new ProcessStartInfo(Needs.Program("Rscript"), arguments), input);
        Assert.SkipWhen(outcome.Code == NoProc, "pROC is not installed.");
        return outcome.Text;
    }
}
