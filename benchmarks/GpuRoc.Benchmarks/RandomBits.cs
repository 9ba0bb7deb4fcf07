using System.Runtime.CompilerServices;
using GpuRoc.Kernels;

namespace GpuRoc.Benchmarks;

/// <summary>The floor under any bootstrap that draws for each cell: 32 bits from a vector generator, and no more.</summary>
internal static class RandomBits
{
    private const int Draws = 1 << 28;

    public static void Print()
    {
        Contest contest = Contests.All[0];
        Func<Answer> bootstrap = contest.Prepare(new() { Device = "cpu", Threads = 1 });
        Func<int> draw = new CpuDevice(1).Widths.First() switch { 16 => Draw<Int512>, 1 => Draw<Int1>, _ => Draw<IntVector> };
        RocData data = new Sample(1000).ToData();
        DataSet sorted = DataSet.Gather(data, RowGroup.Of(data)[0], data.Markers, new(new Auc(), new(), false), new CpuDevice(1));
        int cells = Enumerable.Range(0, 2).Sum(index => new Focus().Cut(sorted.Scores[0], index, sorted.Shape).Count);
        Clock.Warm(bootstrap);
        Times[] times =
            Clock.ByTurns([() => Clock.Mean(() => bootstrap()) / contest.Count, () => Clock.Mean(() => draw()) / Draws]);
        Console.WriteLine(
            $"\nOn one thread, a replicate of the AUC at 1000+1000 takes {times[0]}, and 32 bits from xoshiro128++ "
            + $"take {times[1]}. That is {times[0].Per(cells).Over(times[1])} the cost of the bits for its {cells} cells, "
            + $"and {times[0].Per(2000).Over(times[1])} that of bits for each subject.");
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
