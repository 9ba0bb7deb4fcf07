namespace GpuRoc;

/// <summary>The outcome of running one kernel on a device and on the CPU.</summary>
public sealed record KernelCheck
{
    internal KernelCheck(string kernel, string? failure) => (Kernel, Failure) = (kernel, failure);

    /// <summary>The kernel's name.</summary>
    public string Kernel { get; }

    /// <summary>What went wrong, or null if the two agree.</summary>
    public string? Failure { get; }

    /// <summary>The error, if the kernel could not run at all.</summary>
    internal DeviceException? Error { get; init; }
}
