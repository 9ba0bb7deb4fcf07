using System.Diagnostics;

namespace GpuRoc.Benchmarks;

internal static class Clock
{
    /// <summary>The shortest of some runs after a first, which lets the JIT finish: at least three, 3 s in all.</summary>
    public static (double Seconds, T Result) Best<T>(Func<T> work)
    {
        T result = work();
        double best = double.MaxValue, total = 0;
        for (int run = 0; run < 3 || total < 3; run++)
        {
            double seconds = Once(() => result = work());
            (best, total) = (Math.Min(best, seconds), total + seconds);
        }

        return (best, result);
    }

    /// <summary>Runs some work for a second, which lets the JIT finish.</summary>
    public static T Warm<T>(Func<T> work)
    {
        T result = work();
        for (double total = 0; total < 1;)
        {
            total += Once(() => result = work());
        }

        return result;
    }

    /// <summary>Five rounds in which each contestant has a turn, so that a slow minute slows them all.</summary>
    public static Times[] ByTurns(Func<double>[] contestants)
    {
        double[][] rounds = [.. Enumerable.Range(0, 5).Select(_ => Array.ConvertAll(contestants, turn => turn()))];
        return [.. contestants.Select((_, i) => new Times(Array.ConvertAll(rounds, round => round[i])))];
    }

    /// <summary>The mean of as many runs as fill a tenth of a second, after others' garbage is collected.</summary>
    public static double Mean(Action work)
    {
        GC.Collect();
        double total = 0;
        int runs = 0;
        for (; total < 0.1; runs++)
        {
            total += Once(work);
        }

        return total / runs;
    }

    public static double Once(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>A time to three digits, in the unit that suits it.</summary>
    public static string Show(double seconds) => seconds switch
    {
        >= 1 => $"{seconds:G3} s",
        >= 1e-3 => $"{seconds * 1e3:G3} ms",
        >= 1e-6 => $"{seconds * 1e6:G3} µs",
        _ => $"{seconds * 1e9:G3} ns",
    };

    public static string Times(double ratio) => ratio < 20 ? $"{ratio:0.0}×" : $"{ratio:N0}×";
}
