using System.Numerics;
using System.Runtime.Intrinsics.X86;

namespace GpuRoc;

/// <summary>The kernels' own source on the processor's cores, a vector of replicates in each. It never loads ILGPU.</summary>
/// <param name="widest">The most lanes to use.</param>
internal sealed class CpuDevice(int threads, int widest = Launch.MaxLanes) : Device
{
    public override string Id => "cpu";

    public override bool HasFloat64 => true;

    public override int Parallelism => threads * Launch.MaxLanes;

    public int Threads => threads;

    /// <summary>The vector widths that may be used, widest first.</summary>
    public int[] Widths { get; } =
    [
        // On Skylake .NET calls these vectors not accelerated, as they lower the clock. These loops gain all the same.
        .. Avx512F.IsSupported && Int512.Count <= widest ? [Int512.Count] : Array.Empty<int>(),
        .. Vector.IsHardwareAccelerated && IntVector.Count <= widest ? [IntVector.Count] : Array.Empty<int>(),
        1,
    ];

    public string Instructions => Widths[0] switch
    {
        1 => "no vector instructions",
        16 => "AVX-512",
        8 => "AVX2",
        _ => Sse2.IsSupported ? "SSE" : "NEON",
    };

    public CpuDevice OneThread() => new(1, widest);

    /// <summary>An arena that the host can also read and write directly.</summary>
    public HostWorkspace Host(long words, IReadOnlyList<Step> steps, long scratchBudget) =>
        new(this, words, steps, scratchBudget);

    protected override Workspace Allocate(long words, IReadOnlyList<Step> steps, Launch largest, long scratchBudget) =>
        Host(words, steps, scratchBudget);
}
