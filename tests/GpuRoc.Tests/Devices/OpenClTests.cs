namespace GpuRoc.Tests.Devices;

public class OpenClTests
{
    [Theory]
    [InlineData("OpenCL 1.0", "it lacks OpenCL 1.2")]
    [InlineData("OpenCL 1.1 Mesa 22.3.6", "it lacks OpenCL 1.2")]
    [InlineData("OpenCL 1.2 AMD-APP (1800.11)", null)]
    [InlineData("OpenCL 2.0", null)]
    [InlineData("OpenCL 3.0 NEO", null)]
    public void A_gpu_needs_only_OpenCL_1_2(string version, string? objection) =>
        Assert.Equal(objection, OpenClDevice.ObjectionTo(version));

    /// <summary>OpenCL promises 32 KiB of local memory. It promises no cache, but PoCL reports the processor's.</summary>
    [Fact]
    public void A_device_tells_its_cache_and_shared_memory() => Assert.All(Available.Devices("opencl"), device =>
    {
        Assert.InRange(device.SharedBytes, 32 << 10, 48 << 10);
        Assert.InRange(device.CacheBytes, device.Identity.Contains("PoCL") ? 16 << 10 : 0, 1L << 32);
    });

    /// <summary>.ci/run asks for it by name, on Debian's PoCL and on a current one, which refuses OpenCL C 2.0.</summary>
    [Fact(Explicit = true)]
    public void PoCL_gives_the_cpus_results()
    {
        IlgpuDevice device = Available.Devices("opencl")
            .FirstOrDefault(each => each.Identity.Contains("PoCL", StringComparison.OrdinalIgnoreCase));
        Assert.SkipWhen(device is null, "PoCL is not installed.");

        AgreementTests.AssertAgrees(device);
        AgreementTests.AssertSorts(device, 777);
    }
}
