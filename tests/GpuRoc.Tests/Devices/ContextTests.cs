using static GpuRoc.CudaDriver;

namespace GpuRoc.Tests.Devices;

/// <summary>The library may share a process, and a thread, with other users of CUDA.</summary>
public class ContextTests
{
    [Fact]
    public void A_card_works_in_its_primary_context_and_leaves_the_callers_current() =>
        TestDriver.Run<ContextTests>(nameof(InChild_the_caller_has_a_context), "CARDS=8.6,8.6");

    /// <summary>The caller has started the first card, with a wait that spins, and has not touched the second.</summary>
    [Fact(Explicit = true)]
    public void InChild_the_caller_has_a_context()
    {
        const int Spin = 1, BlockingSync = 4;
        IReadOnlyList<IlgpuDevice> cards = Backend.Cuda.Devices;
        Check(cuDevicePrimaryCtxSetFlags(0, Spin));
        Check(cuDevicePrimaryCtxRetain(out nint callers, 0));

        AgreementTests.AssertSorts(cards[1], 50);
        Assert.Equal(0, Current());

        Check(cuCtxSetCurrent(callers));
        AgreementTests.AssertSorts(cards[1], 50);
        Assert.Equal(callers, Current());
        Assert.Throws<DeviceException>(() => cards[1].Open(1L << 40, [], default, 1 << 20, checks: null));
        Assert.Equal(callers, Current());

        using Workspace workspace = cards[0].Open(1000, [], default, 1 << 20, checks: null);
        Check(cuMemGetInfo(out long free, out long total));
        Assert.Equal(1000 * sizeof(long), total - free);
        Assert.Equal([Spin, BlockingSync], [FlagsOf(0), FlagsOf(1)]);
    }

    private static nint Current()
    {
        Check(cuCtxGetCurrent(out nint context));
        return context;
    }

    private static int FlagsOf(int card)
    {
        Check(cuDevicePrimaryCtxGetState(card, out int flags, out _));
        return flags;
    }
}
