namespace GpuRoc;

/// <summary>A small job whose steps exercise some kernels.</summary>
/// <param name="Load">Puts the job's data in a host arena that already holds its constants.</param>
internal sealed record CheckJob(Layout Layout, IReadOnlyList<Step> Steps, Launch Launch, Action<HostWorkspace>? Load = null)
{
    public const long ScratchBudget = 64 << 20;

    /// <summary>An arena that is ready for the first step, and 0 wherever it holds nothing yet.</summary>
    public HostWorkspace Open(CpuDevice cpu)
    {
        HostWorkspace host = cpu.Host(Layout.Words, Steps, ScratchBudget);
        host.Write(0, new long[Layout.Words]);
        Layout.WriteConstants(host);
        Load?.Invoke(host);
        return host;
    }
}
