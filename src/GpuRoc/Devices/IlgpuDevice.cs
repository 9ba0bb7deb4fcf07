namespace GpuRoc;

/// <summary>A device that runs the kernels as ILGPU compiles them. It lives as long as the process.</summary>
internal abstract class IlgpuDevice(string id) : Device
{
    /// <summary>Below this many keys, the trip to the device costs more than the host's sort.</summary>
    private const int LargeSort = 1 << 20;

    private readonly Lock gate = new(), sorting = new();

    public override string Id => id;

    public string Name { get; protected init; } = "";

    /// <summary>Why <c>auto</c> never takes this device, or null if it may.</summary>
    public string? PassedOver { get; protected init; }

    /// <summary>Whether it is part of the processor and shares its memory.</summary>
    public bool IsIntegrated { get; protected init; }

    /// <summary>Whether it is NVIDIA's, whose cards CUDA and OpenCL both list.</summary>
    public bool IsNvidia { get; protected init; }

    /// <summary>What a self-check's verdict holds for: the model and its driver.</summary>
    public string Identity { get; protected init; } = "";

    /// <summary>The most threads in a group.</summary>
    public virtual int LargestGroup => Formation.LargestGroup;

    /// <summary>Reserves memory, within <see cref="Use"/>.</summary>
    public abstract IDeviceArena Reserve(long words);

    protected override Workspace Allocate(long words, IReadOnlyList<Step> steps, Launch largest, long scratchBudget) =>
        new IlgpuWorkspace(this, words, steps, largest, scratchBudget);

    /// <summary>Starting ILGPU takes about a second, and compiling and checking a kernel over half of one.</summary>
    public override double WarmUpSeconds(IReadOnlyList<Step> steps) =>
        base.WarmUpSeconds(steps) + (SelfCheck.Unchecked(this, steps).Count is > 0 and var kernels ? 1 + (0.6 * kernels) : 0);

    public override void Sort(long[] keys, int[]? subjects, long budget)
    {
        if (PassedOver is null && keys.Length >= LargeSort)
        {
            // Classes are sorted side by side, but each may need most of the card.
            lock (sorting)
            {
                if (DeviceSort.BytesFor(keys.Length) <= Math.Min(LargestArena, budget))
                {
                    DeviceSort.Sort(this, keys, subjects);
                    return;
                }
            }
        }

        base.Sort(keys, subjects, budget);
    }

    /// <summary>Calls the driver, one thread at a time, and turns its many kinds of failure into one.</summary>
    public T Use<T>(string doing, Func<T> call)
    {
        lock (gate)
        {
            try
            {
                return ExitGate.OfProcess.Pass(() => Enter(call));
            }
            catch (Exception error) when (error is not (DeviceException or OperationCanceledException))
            {
                string reason = error.GetBaseException().Message.TrimEnd('.');
                throw new DeviceException($"{id} ({Name}) failed while {doing}: {reason}.", error);
            }
        }
    }

    public void Use(string doing, Action call) => Use(doing, () =>
    {
        call();
        return true;
    });

    /// <summary>Makes a call, and puts back whatever the driver keeps for the calling thread.</summary>
    protected virtual T Enter<T>(Func<T> call) => call();
}
