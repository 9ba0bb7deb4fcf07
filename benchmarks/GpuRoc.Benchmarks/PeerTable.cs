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
        bool[] agreements =
            [.. Contests.All.Where(contest => Wanted(contest.Name)).SelectMany(Hold), !Wanted(WholeProcess) || TimeProcess()];
        if (Wanted(Bits))
        {
            RandomBits.Print();
        }

        return agreements.All(agrees => agrees) ? 0 : 1;
    }

    private static IEnumerable<bool> Hold(Contest contest)
    {
        (double all, Answer answer) = Clock.Best(contest.Prepare(new() { Device = "cpu" }));
        double one = Clock.Best(contest.Prepare(new() { Device = "cpu", Threads = 1 })).Seconds;
        double narrow = Shell.Again(["--contest", contest.Name], "DOTNET_EnableAVX512=0")[0];
        string file = contest.File();
        foreach (Peer peer in contest.Peers)
        {
            string name = peer.Task.Split('-')[0];
            if (RunPeer(peer, file) is not [double seconds, .. double[] theirs])
            {
                Console.WriteLine($"| {contest.Name} | {name} | not installed | {Clock.Show(all / contest.Count)} | | | | | |");
                continue;
            }

            bool agrees = answer.Tolerances(peer.Count)
                .Select((tolerance, i) => Math.Abs(answer.Numbers[i] - theirs[i]) <= tolerance)
                .All(close => close);
            string verdict = agrees ? "agree" : $"DIFFER: {string.Join(' ', answer.Numbers)} against {string.Join(' ', theirs)}";
            double[] ours = [all / contest.Count, one / contest.Count, narrow / contest.Count];
            PrintRow(contest.Name, name, seconds / peer.Count, ours, peer.Target, verdict);
            yield return agrees;
        }
    }

    private static double[]? RunPeer(Peer peer, string file)
    {
        // The system's Python is tried too, since that is the one that a distribution's SciPy is for.
        string[][] programs = peer.Task.StartsWith("SciPy", StringComparison.Ordinal)
            ? [["python3", Script("peers.py")], ["/usr/bin/python3", Script("peers.py")]]
            : [["Rscript", Script("peers.R")]];
        string[] oneThread = ["OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"];
        return programs.Select(program => Shell.Run([.. program, peer.Task, file, $"{peer.Count}"], oneThread))
            .OfType<string>().Select(Shell.Numbers).FirstOrDefault();
    }

    /// <summary>The tools' default intervals differ, so the check is of the estimate under pROC's cut-off rule.</summary>
    private static bool TimeProcess()
    {
        string[] command =
            [Shell.Command, "sensitivity", Sample.DmdPath, "--label", "carrier", "--marker", "pk", "--specificity", "0.9"];
        double Time(string[] words, params string[] environment) => Clock.Best(() => Shell.Run(words, environment)).Seconds;
        (double seconds, string? output) = Clock.Best(() => Shell.Run(["Rscript", Script("dmd.R"), Sample.DmdPath]));
        if (output is null)
        {
            Console.WriteLine($"| {WholeProcess} | Rscript, pROC | not installed | {Clock.Show(Time(command))} | | | | | |");
            return true;
        }

        using var json = JsonDocument.Parse(Shell.Run([.. command, "--cutoff", "interpolate", "--format", "json"])!);
        double estimate = json.RootElement.GetProperty("results")[0].GetProperty("estimate").GetDouble();
        bool agrees = Math.Abs(estimate - Shell.Numbers(output)[0]) < 1e-6;
        double[] ours = [Time(command), Time([.. command, "--threads", "1"]), Time(command, "DOTNET_EnableAVX512=0")];
        PrintRow(WholeProcess, "Rscript, pROC", seconds, ours, 8, agrees ? "agree" : "DIFFER");
        return agrees;
    }

    private static void PrintRow(string work, string peer, double theirs, double[] ours, double? target, string verdict)
    {
        string ratios = string.Join(" | ", ours.Select(seconds => Clock.Times(theirs / seconds)));
        string aim = target is null ? "" : $"{target}×{(theirs / ours[0] < target ? ", MISSED" : "")}";
        Console.WriteLine($"| {work} | {peer} | {Clock.Show(theirs)} | {Clock.Show(ours[0])} | {ratios} | {aim} | {verdict} |");
    }

    private static string Script(string name) => Repository.PathOf($"benchmarks/peers/{name}");
}
