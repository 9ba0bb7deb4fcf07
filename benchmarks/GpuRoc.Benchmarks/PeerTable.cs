using System.Text.Json;

namespace GpuRoc.Benchmarks;

/// <summary>Runs GpuRoc and its peers on the same data, checks that they agree, and prints the ratios of their times.</summary>
internal static class PeerTable
{
    private const string WholeProcess = "`gpuroc sensitivity` on the DMD data, whole process";
    private const string Bits = "AUC bootstrap against random bits";

    /// <summary>Returns 1 if any answer differs. Filters choose the rows whose names hold one of the words.</summary>
    public static int Print(string[] filters)
    {
        bool Wanted(string name) =>
            filters.Length == 0 || filters.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));
        Console.WriteLine($"{Shell.Machine}\n");
        Console.WriteLine("| work | peer | its time | ours | ratio | one thread | without AVX-512 | target | answers |");
        Console.WriteLine("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: | --- |");

        // The command is timed first, since a process that has grown is slow to start another.
        bool[] agreements =
        [
            !Wanted(WholeProcess) || TimeProcess(),
            .. PackageContest.All.Where(contest => Wanted(contest.Name)).Select(contest => contest.Hold()),
            .. Contests.All.Where(contest => Wanted(contest.Name)).SelectMany(Hold),
        ];
        if (Wanted(Bits))
        {
            RandomBits.Print();
        }

        return agreements.All(agrees => agrees) ? 0 : 1;
    }

    private static IEnumerable<bool> Hold(Contest contest)
    {
        Func<Answer> both = contest.Prepare(new() { Device = "cpu" }), one =
            contest.Prepare(new() { Device = "cpu", Threads = 1 });
        Answer answer = Clock.Warm(both);
        string file = contest.File();
        var theirs = new double[]?[contest.Peers.Length];
        Times[] times = Clock.ByTurns(
        [
            () => Clock.Mean(() => both()) / contest.Count,
            () => Clock.Mean(() => one()) / contest.Count,
            () => Shell.Again(["--contest", contest.Name], "DOTNET_EnableAVX512=0")[0] / contest.Count,
            .. contest.Peers.Select((peer, i) => (Func<double>)(() => ((theirs[i] = RunPeer(peer, file))?[0] ?? 0) / peer.Count)),
        ]);
        foreach ((int i, Peer peer) in contest.Peers.Index())
        {
            string name = peer.Task.Split('-')[0];
            if (theirs[i] is not [_, .. double[] numbers])
            {
                Console.WriteLine($"| {contest.Name} | {name} | not installed | {times[0]} | | | | | |");
                continue;
            }

            bool agrees = answer.Tolerances(peer.Count)
                .Select((tolerance, at) => Math.Abs(answer.Numbers[at] - numbers[at]) <= tolerance)
                .All(close => close);
            string verdict = agrees ? "agree" : $"DIFFER: {string.Join(' ', answer.Numbers)} against {string.Join(' ', numbers)}";
            PrintRow(contest.Name, name, times[3 + i], times, peer.Target, verdict);
            yield return agrees;
        }
    }

    /// <summary>The numbers that a script prints, or null if what it needs is not installed.</summary>
    public static double[]? RunScript(string name, string[] arguments, params string[] environment)
    {
        // The system's Python is tried too, since that is the one that a distribution's SciPy is for.
        string[] programs = name.EndsWith(".py", StringComparison.Ordinal) ? ["python3", "/usr/bin/python3"] : ["Rscript"];
        string[] settings = ["OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1", .. environment];
        return programs.Select(program => Shell.Run([program, Script(name), .. arguments], settings))
            .OfType<string>().Select(Shell.Numbers).FirstOrDefault();
    }

    private static double[]? RunPeer(Peer peer, string file) =>
        RunScript(peer.Task.Split('-')[0] is "SciPy" or "sklearn" ? "peers.py" : "peers.R", [peer.Task, file, $"{peer.Count}"]);

    /// <summary>The tools' default intervals differ, so the check is of the estimate under pROC's cut-off rule.</summary>
    private static bool TimeProcess()
    {
        string[] command =
            [Shell.Command, "sensitivity", Sample.DmdPath, "--label", "carrier", "--marker", "pk", "--specificity", "0.9"];
        string[] rival = ["Rscript", Script("dmd.R"), Sample.DmdPath];
        static Func<double> Timer(string[] words, params string[] environment) =>
            () => Clock.Mean(() => Shell.Run(words, environment));
        Times[] times = Clock.ByTurns(
            [Timer(command), Timer([.. command, "--threads", "1"]), Timer(command, "DOTNET_EnableAVX512=0"), Timer(rival)]);
        if (Shell.Run(rival) is not { } output)
        {
            Console.WriteLine($"| {WholeProcess} | Rscript, pROC | not installed | {times[0]} | | | | | |");
            return true;
        }

        using var json = JsonDocument.Parse(Shell.Run([.. command, "--cutoff", "interpolate", "--format", "json"])!);
        double estimate = json.RootElement.GetProperty("results")[0].GetProperty("estimate").GetDouble();
        bool agrees = Math.Abs(estimate - Shell.Numbers(output)[0]) < 1e-6;
        PrintRow(WholeProcess, "Rscript, pROC", times[3], times, 8, agrees ? "agree" : "DIFFER");
        return agrees;
    }

    /// <summary>Our times are on all threads, on one, and without AVX-512.</summary>
    public static void PrintRow(string work, string peer, Times theirs, Times[] ours, double? target, string verdict) =>
        Console.WriteLine(
            $"| {work} | {peer} | {theirs} | {ours[0]} | {theirs.Over(ours[0])} | {theirs.MedianOver(ours[1])} "
            + $"| {theirs.MedianOver(ours[2])} | {theirs.Against(ours[0], target)} | {verdict} |");

    private static string Script(string name) => Repository.PathOf($"benchmarks/peers/{name}");
}
