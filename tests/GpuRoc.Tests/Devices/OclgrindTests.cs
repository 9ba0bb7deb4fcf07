using GpuRoc.Kernels;

namespace GpuRoc.Tests.Devices;

public class OclgrindTests
{
    /// <summary>It takes minutes, so .ci/run asks for it by name.</summary>
    [Fact(Explicit = true)]
    public void No_kernel_has_a_race_or_a_bad_access() => Assert.Equal("", LogOf(nameof(InChild_every_kernel_is_checked)));

    [Fact]
    public void Oclgrind_does_report_a_race() =>
        Assert.Contains("data race", LogOf(nameof(InChild_a_kernel_races)), StringComparison.Ordinal);

    [Fact(Explicit = true)]
    public void InChild_every_kernel_is_checked() =>
        Assert.All(Roc.CheckDevice(Simulator().Id), check => Assert.Null(check.Failure));

    /// <summary>Every data set is given the same place for its replicates.</summary>
    [Fact(Explicit = true)]
    public void InChild_a_kernel_races()
    {
        var layout = new Layout();
        Grid<long> counts = layout.Constant<long>([1, 2, 3, 4], 1);
        Grid<double> shared = Grid<double>.Shared(layout.Column<double>(1));
        Step[] steps = [Step.Of(new FractionKernel(counts, 1, shared, 1))];
        var launch = new Launch(4, 0, 0, 0, 1);
        using Workspace workspace = Simulator().Open(layout.Words, steps, launch, 1 << 20, checks: null);
        layout.WriteConstants(workspace);

        workspace.Run(steps, launch);

        Assert.InRange(BitConverter.Int64BitsToDouble(workspace.Read(shared.Start, 1)[0]), 1, 4);
    }

    private static IlgpuDevice Simulator() =>
        Assert.Single(Backend.OpenCl.Devices, device => device.Name.Contains("Oclgrind", StringComparison.Ordinal));

    private static string LogOf(string test)
    {
        string oclgrind = Needs.Program("oclgrind");
        using var scratch = new TempFolder();
        string log = scratch["log"];

        // The optimiser would emit rotations that Oclgrind cannot interpret.
        string[] wrapper = [oclgrind, "--data-races", "--uniform-writes", "--build-options", "-cl-opt-disable", "--log", log];
        Child.Run<OclgrindTests>(test, new() { ["GPUROC_CACHE"] = scratch.Folder }, wrapper);
        return File.ReadAllText(log);
    }
}
