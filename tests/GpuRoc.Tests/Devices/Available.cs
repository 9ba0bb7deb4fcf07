namespace GpuRoc.Tests.Devices;

internal static class Available
{
    /// <summary>The devices that a name stands for. Every one of a back end is tested, and a GPU too if there is one.</summary>
    public static IReadOnlyList<IlgpuDevice> Devices(string backend)
    {
        Backend found = Backend.All.Single(candidate => candidate.Name == backend);
        Assert.SkipWhen(found.Devices.Count == 0, $"No {backend} device: {found.Absence}.");
        return found.Devices;
    }
}
