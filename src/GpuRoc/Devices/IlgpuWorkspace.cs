using ILGPU;
using ILGPU.Runtime;

namespace GpuRoc;

/// <summary>An arena in an accelerator's memory.</summary>
internal sealed class IlgpuWorkspace : Workspace
{
    private readonly IlgpuDevice device;
    private readonly long scratchStart, allowance;
    private MemoryBuffer1D<long, Stride1D.Dense> arena = null!;
    private long[] landing = [];

    public IlgpuWorkspace(IlgpuDevice device, long words, IReadOnlyList<Step> steps, Launch largest, long scratchBudget)
    {
        (this.device, scratchStart, allowance) = (device, words, Scratch.Allowance(scratchBudget));
        long total = words + steps.Select(step => ScratchFor(step, largest).Words).DefaultIfEmpty().Max();
        device.Use(
            $"reserving {(total >> 17) + 1} MB of memory",
            accelerator => arena = accelerator.Allocate1D<long>(Math.Max(total, 1)));
    }

    public override void Run(IEnumerable<Step> steps, Launch launch)
    {
        foreach (Step step in steps)
        {
            Scratch scratch = ScratchFor(step, launch);
            device.Use($"running {step.Name}", accelerator =>
            {
                for (int first = 0, items = step.Items(launch, 1); first < items; first += scratch.Lanes)
                {
                    step.RunOn(device, arena, scratch.At(scratchStart, launch, first), Math.Min(scratch.Lanes, items - first));
                }

                accelerator.Synchronize();
            });
        }
    }

    public override void Write(long word, ReadOnlySpan<long> words) => device.Send(words, arena.View.BaseView, word);

    public override ReadOnlySpan<long> Read(long word, int count)
    {
        landing = landing.Length >= count ? landing : new long[count];
        device.Fetch(arena.View.BaseView, word, landing.AsSpan(0, count));
        return landing.AsSpan(0, count);
    }

    public override void Dispose()
    {
        lock (device.Gate)
        {
            arena.Dispose();
        }
    }

    /// <summary>Scratch for as many threads at once as the budget allows.</summary>
    private Scratch ScratchFor(Step step, Launch launch)
    {
        long wordsEach = step.Demand.WideRows + ((step.Demand.IntRows + 1) / 2), items = Math.Max(step.Items(launch, 1), 1);
        return new(step.Demand, (int)(wordsEach == 0 ? items : Math.Clamp(allowance / wordsEach, 1, items)));
    }
}
