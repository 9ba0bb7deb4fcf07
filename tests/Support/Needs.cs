namespace GpuRoc.Testing;

/// <summary>What a machine lacks is a visible skip. CI installs everything and fails on any skip but a GPU's.</summary>
internal static class Needs
{
    /// <summary>The full path of a program on the PATH.</summary>
    public static string Program(string name)
    {
        string? found = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"{name} is not installed.");
        return found!;
    }
}
