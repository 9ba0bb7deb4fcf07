using System.Diagnostics;

namespace GpuRoc.Testing;

/// <summary>What a machine lacks is a visible skip. CI installs everything and fails on any skip but a GPU's.</summary>
internal static class Needs
{
    /// <summary>The full path of a program on the PATH.</summary>
    public static string Program(string name)
    {
        string? found = Programs(name).FirstOrDefault();
        Assert.SkipWhen(found is null, $"{name} is not installed.");
        return found!;
    }

    /// <summary>The first Python on the PATH that has some modules.</summary>
    public static string Python(params string[] modules)
    {
        string probe = $"import importlib.util as u; assert all(map(u.find_spec, '{string.Join(' ', modules)}'.split()))";
        string? found = Programs("python3").Concat(Programs("python"))
            .FirstOrDefault(python => Outcome.Of(new ProcessStartInfo(python, ["-c", probe])).Code == 0);
        Assert.SkipWhen(found is null, $"No Python has {string.Join(", ", modules)}.");
        return found!;
    }

    /// <summary>Rscript, if R has some packages.</summary>
    public static string R(params string[] packages)
    {
        string rscript = Program("Rscript"), probe = "stopifnot(commandArgs(TRUE) %in% .packages(all.available = TRUE))";
        Outcome outcome = Outcome.Of(new ProcessStartInfo(rscript, ["--default-packages=NULL", "-", .. packages]), probe + "\n");
        Assert.SkipWhen(outcome.Code != 0, $"R lacks one of {string.Join(", ", packages)}.");
        return rscript;
    }

    private static IEnumerable<string> Programs(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name)).Where(File.Exists);
}
