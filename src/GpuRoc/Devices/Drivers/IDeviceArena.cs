namespace GpuRoc;

/// <summary>Memory on a device, and the kernels that run in it. Its driver is used by one thread at a time.</summary>
internal unsafe interface IDeviceArena : IDisposable
{
    /// <summary>Copies to the device, and returns when it has finished, so the host's words need be pinned no longer.</summary>
    void Send(long word, long* words, int count);

    void Fetch(long word, long* words, int count);

    /// <summary>Queues a kernel for some items side by side.</summary>
    void Start(Formation formation, Work first, int items);

    void Wait();
}
