using System.Runtime.CompilerServices;
using GpuRoc.Kernels;

namespace GpuRoc.Benchmarks;

/// <summary>The floor under any bootstrap that draws for each subject: 32 bits from a vector generator, and no more.</summary>
internal static class RandomBits
{
    private const int Draws = 1 << 28;

    public static void Print()
    {
        Contest contest = Contests.All[0];
        double subject = Clock.Best(contest.Prepare(new() { Device = "cpu", Threads = 1 })).Seconds / contest.Count / 2000;
        Func<int> draw = new CpuDevice(1).Widths.First() switch { 16 => Draw<Int512>, 1 => Draw<Int1>, _ => Draw<IntVector> };
        double bits = Clock.Best(draw).Seconds / Draws;
        Console.WriteLine(
            $"\nOn one thread, the AUC bootstrap at 1000+1000 takes {Clock.Show(subject)} a subject, "
            + $"and 32 bits from xoshiro128++ take {Clock.Show(bits)}: "
            + $"{Clock.Times(subject / bits)} the cost of the bits (target: within 6×).");
    }

    /// <summary>Two streams at once, so that the generator is held back by throughput alone and not by its own latency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Draw<TInt>() where TInt : struct, IIntLanes<TInt>
    {
        Xoshiro<TInt> first = new(TInt.Indices, 2, 3, 4), second = new(TInt.Indices, 6, 7, 8);
        TInt all = 0;
        for (int draw = 0; draw < Draws; draw += 2 * TInt.Count)
        {
            all ^= first.Next() ^ second.Next();
        }

        return TInt.AnyLess(all, 0) ? 1 : 0;
    }
}
