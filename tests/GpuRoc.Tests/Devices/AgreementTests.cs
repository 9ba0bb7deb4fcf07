namespace GpuRoc.Tests.Devices;

public class AgreementTests
{
    public static TheoryData<string> Names => [.. Jobs.Names];

    private static RunOptions Plain => new() { StandIn = new CpuDevice(1, widest: 1), Threads = 1 };

    /// <summary>It is slow, so .ci/run asks for it by name.</summary>
    [Fact(Explicit = true)]
    public void The_emulator_gives_the_cpus_results() =>
        Every_kernel_passes_the_self_check_and_every_job_gives_the_cpus_result("ilgpu-cpu");

    [Theory]
    [InlineData("opencl")]
    [InlineData("cuda")]
    public void Every_kernel_passes_the_self_check_and_every_job_gives_the_cpus_result(string backend)
    {
        // OpenCL on a CPU compiles for minutes, so it has a test of its own.
        IlgpuDevice[] devices = [.. Available.Devices(backend).Where(device => device is not OpenClDevice { IsGpu: false })];
        Assert.SkipWhen(devices.Length == 0, "No GPU.");
        foreach (IlgpuDevice device in devices)
        {
            AssertAgrees(device);
            AssertSorts(device, 777);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Vector_width_threads_and_memory_change_no_bit(string name)
    {
        double?[] expected = Jobs.Run(name, Plain);
        Assert.Equal(expected, Jobs.Run(name, new() { Device = "cpu" }));
        Assert.Equal(expected, Jobs.Run(name, new() { StandIn = new CpuDevice(3, widest: 8) }));
        Assert.Equal(expected, Jobs.Run(name, new() { Device = "cpu", Threads = 5, MemoryBudget = 1 << 20 }));
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512", 8)]
    [InlineData("DOTNET_EnableAVX2", 4)]
    [InlineData("DOTNET_EnableHWIntrinsic", 1)]
    public void A_processor_without_an_instruction_set_gives_the_same_bits(string setting, int widest)
    {
        using var scratch = new TempFolder();
        string path = scratch["results"];
        Child.Run<AgreementTests>(nameof(InChild_results_are_written), new() { [setting] = "0", ["GPUROC_TEST_RESULTS"] = path });
        string[] lines = File.ReadAllLines(path);

        Assert.InRange(int.Parse(lines[0], null), 1, widest);
        Assert.Equal(Results(), lines[1..]);
    }

    [Fact]
    public void AVX512_is_used_even_where_the_runtime_prefers_narrower_vectors()
    {
        using var scratch = new TempFolder();
        string path = scratch["results"];

        Child.Run<AgreementTests>(
            nameof(InChild_results_are_written),
            new() { ["DOTNET_PreferredVectorBitWidth"] = "256", ["GPUROC_TEST_RESULTS"] = path });

        Assert.Equal([$"{new CpuDevice(1).Widths.First()}", .. Results()], File.ReadAllLines(path));
    }

    [Fact(Explicit = true)]
    public void InChild_results_are_written()
    {
        string path = Environment.GetEnvironmentVariable("GPUROC_TEST_RESULTS");
        Assert.NotNull(path);
        File.WriteAllLines(path, [$"{new CpuDevice(1).Widths.First()}", .. Results()]);
    }

    /// <summary>It is slow, so .ci/run asks for it by name.</summary>
    [Fact(Explicit = true)]
    public void Two_devices_share_a_simulation_and_a_bootstrap()
    {
        var run = new RunOptions { Device = $"{Available.Devices("opencl")[0].Id},cpu", MemoryBudget = 1 << 20 };
        Scenario[] study = [new(new Auc(), new(MarkerLaws.Binormal(0.8)), 20, 20) { Runs = 30_000 }];
        var options = new IntervalOptions { Methods = [IntervalMethod.Percentile], Resamples = 100_000 };

        SimulationResult shared = Roc.Simulate(study, run);

        Assert.Equal(run.Device, shared.Device);
        Assert.Equal(Roc.Simulate(study).Rows, shared.Rows);
        Assert.Equal(
            Roc.Analyze(Jobs.Data(20, 20, 1), new Auc(), options).Intervals,
            Roc.Analyze(Jobs.Data(20, 20, 1), new Auc(), options, run).Intervals);
    }

    internal static void AssertAgrees(IlgpuDevice device)
    {
        Assert.All(Roc.CheckDevice(device.Id), check => Assert.True(check.Failure is null, $"{check.Kernel}: {check.Failure}"));
        Assert.All(
            device.HasFloat64 ? Jobs.Names : ["auc", "auc in tiles", "sensitivity"],
            name => Jobs.AssertSame(name, Jobs.Run(name, Plain), Jobs.Run(name, new() { Device = device.Id })));
    }

    internal static void AssertSorts(IlgpuDevice device, int count)
    {
        var random = new Random(3);
        long[] original = [.. Enumerable.Range(0, count).Select(_ => Kernels.Key.Of(Math.Round(random.NextDouble() - 0.5, 2)))];
        long[] keys = [.. original];
        int[] subjects = [.. Enumerable.Range(100, keys.Length)];

        DeviceSort.Sort(device, keys, subjects);

        Assert.Equal(original.Order(), keys);
        Assert.Equal(keys, subjects.Select(subject => original[subject - 100]));
    }

    private static string[] Results() =>
        [.. Jobs.Names.Select(name => string.Join(' ', Jobs.Run(name, new() { Device = "cpu" })))];
}
