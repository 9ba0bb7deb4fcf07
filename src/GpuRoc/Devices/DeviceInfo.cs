namespace GpuRoc;

/// <summary>A device found on this machine, or a back end that offers none.</summary>
public sealed record DeviceInfo
{
    internal DeviceInfo()
    {
    }

    /// <summary>The value for <see cref="RunOptions.Device"/>, such as <c>opencl:0</c>.</summary>
    public string Id { get; internal init; } = "";

    /// <summary>What the device calls itself.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Whether it can be asked for by name.</summary>
    public bool Available { get; internal init; }

    /// <summary>Whether it has double precision, which all but the rank kernels need.</summary>
    public bool HasFloat64 { get; internal init; }

    /// <summary>Why it is unavailable, or why <c>auto</c> passes it over.</summary>
    public string? Note { get; internal init; }
}
