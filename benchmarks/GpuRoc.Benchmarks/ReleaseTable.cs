using System.Reflection;
using System.Runtime.Loader;

namespace GpuRoc.Benchmarks;

/// <summary>Times this build against another, by turns in one process.</summary>
internal static class ReleaseTable
{
    /// <param name="folder">Where the other build's GpuRoc.dll and its dependencies are.</param>
    /// <param name="filters">Words that choose the jobs.</param>
    public static void Print(string folder, string[] filters)
    {
        Assembly again = new OtherBuild(Path.GetFullPath(folder)).LoadFromAssemblyPath(typeof(HeavyJobs).Assembly.Location);
        var theirs = again.GetType(typeof(HeavyJobs).FullName!)!.GetMethod(nameof(HeavyJobs.Prepare))!
            .CreateDelegate<Func<int, Action<int>>>();
        Console.WriteLine($"{Shell.Machine}\n");
        Console.WriteLine("| job | a replicate or run, that build | this | ratio | set-up, that build | this | ratio |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach ((int job, (string name, _)) in HeavyJobs.All.Index())
        {
            if (filters.Length == 0 || filters.Any(name.Contains))
            {
                Action<int>[] builds = [theirs(job), HeavyJobs.Prepare(job)];
                // A few replicates stand for the set-up. A simulation's includes the runs whose warnings are counted.
                int few = name.StartsWith("simulation", StringComparison.Ordinal) ? 8192 : 16;
                int[] counts = Array.ConvertAll(builds, work => Enough(work, few));
                Times[] times = Clock.ByTurns(
                    [.. builds.Select((work, i) => Timer(work, counts[i])), .. builds.Select(work => Timer(work, few))]);
                Times[] each = [.. Enumerable.Range(0, 2).Select(i => times[i].Less(times[i + 2]).Per(counts[i] - few))];
                Console.WriteLine(
                    $"| {name} | {each[0]} | {each[1]} | {each[0].Over(each[1])} "
                    + $"| {times[2]} | {times[3]} | {times[3].Median / times[2].Median:0.00} |");
            }
        }
    }

    private static Func<double> Timer(Action<int> work, int count) => () => Clock.Mean(() => work(count));

    /// <summary>Enough replicates to outweigh the set-up several times. Finding them lets the JIT finish.</summary>
    private static int Enough(Action<int> work, int few)
    {
        double least = Math.Max(0.2, 4 * Clock.Warm(() => Clock.Once(() => work(few))));
        int count = 4 * few;
        while (Clock.Once(() => work(count)) < least)
        {
            count *= 2;
        }

        return count;
    }

    private sealed class OtherBuild(string folder) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name) =>
            Path.Combine(folder, $"{name.Name}.dll") is var path && File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
