using System.Globalization;

namespace GpuRoc;

/// <summary>Turns a request such as <c>auto</c> or <c>cuda:0,cuda:1</c> into devices.</summary>
internal static class DeviceChoice
{
    public const string Auto = "auto";

    /// <summary>The devices that must do the work. Under <c>auto</c> that is the CPU, which a GPU may then help.</summary>
    public static IReadOnlyList<Device> Resolve(string request, CpuDevice cpu)
    {
        if (request == Auto)
        {
            return [cpu];
        }

        string[] names = request.Split(',', StringSplitOptions.TrimEntries);
        Device[] devices = [.. names.SelectMany(name => name == cpu.Id ? [cpu] : Named(name))];
        Require.That(devices.Distinct().Count() == devices.Length, "device", $"'{request}' names a device twice.");
        return devices;
    }

    public static IEnumerable<DeviceInfo> Describe(CpuDevice cpu)
    {
        string processor = $"{cpu.Threads} threads, {cpu.Instructions}";
        yield return new() { Id = cpu.Id, Name = processor, Available = true, HasFloat64 = true };
        foreach (Backend backend in Backend.All)
        {
            if (backend.Devices.Count == 0)
            {
                yield return new() { Id = backend.Name, Note = backend.Absence };
            }

            foreach (IlgpuDevice device in backend.Devices)
            {
                yield return new()
                {
                    Id = device.Id,
                    Name = device.Name,
                    Available = true,
                    HasFloat64 = device.HasFloat64,
                    Note = device.PassedOver,
                };
            }
        }
    }

    /// <summary>The GPUs that <c>auto</c> may try, the most capable first.</summary>
    /// <exception cref="DeviceException">There are no more, and a driver is broken.</exception>
    public static IEnumerable<Device> Gpus() => Gpus(Backend.Cuda, Backend.OpenCl);

    /// <summary>
    /// Cards come before integrated GPUs. Vendors count their threads differently, so sizes are compared only within a back end,
    /// and OpenCL's drivers are not started while a CUDA card serves.
    /// </summary>
    public static IEnumerable<Device> Gpus(Backend cuda, Backend openCl)
    {
        static IEnumerable<IlgpuDevice> Ranked(Backend backend) => backend.Devices.Where(device => device.PassedOver is null)
            .OrderByDescending(device => (device.HasFloat64, device.Parallelism));

        Backend[] backends = [cuda, openCl];
        bool hasCuda = Ranked(cuda).Any();
        foreach (IlgpuDevice gpu in
            from integrated in (bool[])[false, true]
            from backend in backends
            from device in Ranked(backend)
            where device.IsIntegrated == integrated && !(backend == openCl && device.IsNvidia && hasCuda)
            select device)
        {
            yield return gpu;
        }

        if (Array.Find(backends, backend => backend.IsBroken) is { } broken)
        {
            throw new DeviceException($"The device {broken.Name} is not available: {broken.Absence}.");
        }
    }

    /// <summary>Checks a request without starting any driver, since the devices may be on another machine.</summary>
    public static void CheckSpelling(string request) => _ = Parts(request).ToList();

    /// <summary>Whether a request names a GPU. Only OpenCL's driver is asked, since its device may be a CPU.</summary>
    public static bool NamesGpu(string request) => Parts(request).Any(part => part.Backend == Backend.Cuda
        || (part.Backend == Backend.OpenCl && Named(part.Name).OfType<OpenClDevice>().Any(device => device.IsGpu)));

    private static IEnumerable<(string Name, Backend Backend)> Parts(string request) => request == Auto ? []
        : request.Split(',', StringSplitOptions.TrimEntries).Where(name => name != "cpu")
            .Select(name => (name, Parse(name).Backend));

    /// <returns>The device's number, or null for all.</returns>
    private static (Backend Backend, int? Index) Parse(string name)
    {
        string[] parts = name.Split(':', 2);
        string which = parts.Length == 2 ? parts[1] : "0";
        Backend? backend = Backend.All.FirstOrDefault(candidate => candidate.Name == parts[0]);
        bool numbered = int.TryParse(which, NumberStyles.None, CultureInfo.InvariantCulture, out int index);
        Require.That(
            backend is not null && (numbered || which == "all"),
            "device",
            $"'{name}' is not a device. Use auto, cpu, cuda[:i], opencl[:i], ilgpu-cpu, cuda:all, opencl:all, or a comma list.");
        return (backend, numbered ? index : null);
    }

    private static IEnumerable<Device> Named(string name)
    {
        (Backend backend, int? index) = Parse(name);
        IReadOnlyList<IlgpuDevice> devices = backend.Devices;
        if ((index ?? 0) >= devices.Count)
        {
            string why = devices.Count == 0 ? backend.Absence : $"the last one is {devices[^1].Id}";
            throw new DeviceException($"The device {name} is not available: {why}.");
        }

        return index is { } one ? [devices[one]] : devices;
    }
}
