namespace GpuRoc;

/// <summary>A family of devices. Its driver is loaded on first use.</summary>
internal sealed class Backend(string name, string absence, Func<IlgpuDevice[]> find)
{
    private readonly Lazy<(IlgpuDevice[] Devices, string? Failure)> found = new(() =>
    {
        try
        {
            return (find(), null);
        }
        catch (Exception error) when (error is DriverException or EntryPointNotFoundException)
        {
            return ([], $"its driver did not start: {error.Message}");
        }
    });

    public static Backend Cuda { get; } = new("cuda", "no NVIDIA driver or device was found", CudaCard.Find);

    public static Backend OpenCl { get; } = new("opencl", "no OpenCL driver or device was found", OpenClDevice.Find);

    public static Backend Emulator { get; } = new("ilgpu-cpu", "", GpuRoc.Emulator.Find);

    public static IReadOnlyList<Backend> All => [Cuda, OpenCl, Emulator];

    public string Name => name;

    public IReadOnlyList<IlgpuDevice> Devices => Found.Devices;

    /// <summary>Whether a driver is installed but does not work.</summary>
    public bool IsBroken => Found.Failure is not null;

    public string Absence => Found.Failure ?? absence;

    private (IlgpuDevice[] Devices, string? Failure) Found => ExitGate.OfProcess.Pass(() => found.Value);
}
