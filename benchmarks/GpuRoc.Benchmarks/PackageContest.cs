namespace GpuRoc.Benchmarks;

/// <summary>A call from Python or R beside a peer's. Each turn is a new interpreter, which makes the same data.</summary>
/// <param name="Name">What it is.</param>
/// <param name="Script">The script of both.</param>
/// <param name="Ours">Our task in it.</param>
/// <param name="Theirs">The peer's task, which starts with its name.</param>
/// <param name="Rows">The size of the data.</param>
/// <param name="Calls">How many calls after the first are timed. With none, the first is, with the package's loading.</param>
/// <param name="Target">The ratio that we aim for, if any.</param>
internal sealed record PackageContest(string Name, string Script, string Ours, string Theirs, int Rows, int Calls, double? Target)
{
    private const string Python = "packages.py", R = "packages.R", Release = "release-auc";

    private static readonly Lazy<string[]> Current = new(() => Installed(Repository.PathOf("."), Shell.Command, "library"));

    /// <summary>The checkout of an earlier release that GPUROC_RELEASE names, if any.</summary>
    private static readonly Lazy<string[]?> Released = new(() => Environment.GetEnvironmentVariable("GPUROC_RELEASE") is { } root
        ? Installed(root, Shell.Publish(Path.Combine(root, "src/GpuRoc.Cli"), "released-command"), "released-library") : null);

    public static IReadOnlyList<PackageContest> All { get; } =
    [
        new("from Python: `auc`, 1,000 rows", Python, "auc", "sklearn-auc", 1000, 300, 1),
        new("from Python: `auc`, 1,000,000 rows", Python, "auc", "sklearn-auc", 1_000_000, 3, 3),
        new("from Python: `auc`, 10,000,000 rows", Python, "auc", "sklearn-auc", 10_000_000, 1, 3),
        new("from Python: `precision`, 1,000,000 rows", Python, "precision", "sklearn-precision", 1_000_000, 3, 1),
        new("from Python: AUC bootstrap, 2,000 rows, B = 2000", Python, "bootstrap", "SciPy-bootstrap", 2000, 2, null),
        new("from Python: the first call, 1,000 rows", Python, "auc", Release, 1000, 0, 0.83),
        new("from R: `auc`, 1,000 rows", R, "auc", "pROC-auc", 1000, 300, 0.5),
        new("from R: `auc`, 1,000,000 rows", R, "auc", "pROC-auc", 1_000_000, 2, 3),
        new("from R: the first call, 1,000 rows", R, "auc", Release, 1000, 0, 0.83),
    ];

    /// <summary>Prints the row, and returns whether the estimates agree.</summary>
    public bool Hold()
    {
        string peer = Theirs.Split('-')[0];
        string[]? theirSettings = Theirs == Release ? Released.Value : [];
        double[]? ours = null, theirs = null;
        Times[] times = Clock.ByTurns(
        [
            () => (ours = Run(Ours, Current.Value))?[0] ?? 0,
            () => Run(Ours, [.. Current.Value, "BENCHMARK_THREADS=1"])?[0] ?? 0,
            () => Run(Ours, [.. Current.Value, "DOTNET_EnableAVX512=0"])?[0] ?? 0,
            () => (theirs = theirSettings is null ? null : Run(Theirs, theirSettings))?[0] ?? 0,
        ]);
        if (ours is not [_, double estimate, .. double[] memory] || theirs is null)
        {
            Console.WriteLine($"| {Name} | {peer} | not installed | {times[0]} | | | | | |");
            return true;
        }

        bool agrees = Math.Abs(estimate - theirs[1]) < 1e-10;
        string name = memory is [double bytes] && Rows >= 1_000_000 ? $"{Name} ({bytes / 1e6:N0} MB beyond the arrays)" : Name;
        PeerTable.PrintRow(name, peer, times[3], times, Target, agrees ? "agree" : $"DIFFER: {estimate} against {theirs[1]}");
        return agrees;
    }

    /// <summary>The settings under which a checkout's packages are found.</summary>
    private static string[] Installed(string root, string program, string library)
    {
        library = Directory.CreateDirectory(Path.Combine(Shell.Folder, library)).FullName;
        Shell.Run(["R", "CMD", "INSTALL", $"--library={library}", Path.Combine(root, "src/r")]);
        return [$"GPUROC={program}", $"PYTHONPATH={Path.Combine(root, "src/python")}", $"R_LIBS={library}"];
    }

    private double[]? Run(string task, string[] settings) =>
        PeerTable.RunScript(Script, [task, $"{Rows}", $"{Calls}"], settings);
}
