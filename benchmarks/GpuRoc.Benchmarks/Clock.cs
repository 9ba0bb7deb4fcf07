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
