using System.Runtime.InteropServices;

namespace GpuRoc.Tests.Devices;

public class ExitTests
{
    /// <summary>The test driver ends the process with an error if it is unloaded during the call.</summary>
    [Theory]
    [InlineData("start")]
    [InlineData("allocate")]
    [InlineData("wait")]
    public void The_process_outlasts_a_call_of_the_driver(string call) =>
        TestDriver.Run<ExitTests>(nameof(InChild_the_gpu_is_left_in_a_call), $"STALL={call}");

    [Fact]
    public void Once_the_exit_has_begun_only_work_that_is_waited_for_reaches_a_driver()
    {
        var gate = new ExitGate();
        int calls = 0;
        Action helper = ExitGate.Dispensable(() => gate.Pass(() => ++calls));
        helper();

        Assert.True(gate.Close(TimeSpan.Zero));

        Assert.Throws<OperationCanceledException>(helper);
        Assert.Equal(2, gate.Pass(() => ++calls));
    }

    [Fact]
    public void A_call_that_never_ends_does_not_hold_the_exit_for_ever()
    {
        var gate = new ExitGate();

        Assert.False(gate.Pass(() => gate.Close(TimeSpan.Zero)));
    }

    [Fact(Explicit = true)]
    public void InChild_the_gpu_is_left_in_a_call()
    {
        // Handlers run in order, so the call resumes just before the library's handler would wait for it.
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Export<Action>("testResume")();
        IsStalled isStalled = Export<IsStalled>("testIsStalled");
        var options = new IntervalOptions { Methods = [IntervalMethod.Percentile], Resamples = 100 };

        Task job = Task.Run(() => Roc.Analyze(Jobs.Data(30, 30, 1), new Auc(), options, new() { AwaitsGpu = true }));
        SpinWait.SpinUntil(() => isStalled() != 0 || job.IsCompleted);

        Assert.Equal(1, isStalled());
    }

    private static T Export<T>(string name) =>
        Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(NativeLibrary.Load("libcuda.so.1"), name));

    private delegate int IsStalled();
}
