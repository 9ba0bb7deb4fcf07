using System.Text;
using GpuRoc.Kernels;

namespace GpuRoc.Tests.Devices;

/// <summary>The CUDA path from end to end, on <see cref="TestDriver"/>.</summary>
public class CudaTests
{
    private static readonly RocData Data = Jobs.Data(30, 30, 1);
    private static readonly IntervalOptions Bootstrap = new() { Methods = [IntervalMethod.Percentile], Resamples = 60_000 };
    private static readonly RunOptions Auto = new() { AwaitsGpu = true }, Named = new() { Device = "cuda" };

    /// <summary>It compiles every kernel, which is slow, so .ci/run asks for it by name.</summary>
    [Theory(Explicit = true)]
    [InlineData("CARDS=5.0")]
    [InlineData("CARDS=12.0 FUSE=1")]
    public void Every_kernel_and_job_gives_the_cpus_result(string machine) =>
        TestDriver.Run<CudaTests>(nameof(InChild_the_card_agrees), machine);

    [Fact]
    public void Two_cards_share_the_work() => TestDriver.Run<CudaTests>(nameof(InChild_both_cards_work), "CARDS=6.1,9.0");

    [Theory]
    [InlineData("FAULT=start")]
    [InlineData("FAULT=stub")]
    [InlineData("FAULT=compile")]
    [InlineData("MEMORY_MB=0")]
    public void A_card_that_cannot_start_gives_way_or_gives_its_reason(string machine) =>
        TestDriver.Run<CudaTests>(nameof(InChild_the_card_cannot_start), machine);

    [Fact]
    public void A_card_that_fails_in_mid_run_gives_way() => TestDriver.Run<CudaTests>(nameof(InChild_the_card_fails_in_mid_run));

    [Fact]
    public void Auto_takes_the_largest_card_that_works() => TestDriver.Run<CudaTests>(
        nameof(InChild_the_largest_card_is_full), "CARDS=8.7,8.6,8.6,8.6 INTEGRATED=1,0 UNITS=8,1,4,2 MEMORY_MB=64,64,0,64");

    [Fact]
    public void A_small_card_takes_smaller_launches() =>
        TestDriver.Run<CudaTests>(nameof(InChild_the_work_fits), "MEMORY_MB=3");

    [Fact]
    public void A_card_that_is_too_old_is_passed_over() =>
        TestDriver.Run<CudaTests>(nameof(InChild_the_card_is_too_old), "CARDS=3.5");

    [Fact]
    public void A_card_tells_its_cache_and_shared_memory() =>
        TestDriver.Run<CudaTests>(nameof(InChild_the_sizes_are_read), "CARDS=5.0,8.9 L2_KB=2048,73728 SHARED_KB=16,99");

    [Fact]
    public void The_driver_notices_a_false_claim_and_a_fused_product()
    {
        using var cache = new TempFolder();
        TestDriver.Run<CudaTests>(nameof(InChild_unmended_ptx_fails), "FUSE=1", cache.Folder);
    }

    [Fact]
    public void A_simulation_keeps_to_a_large_cache_but_not_to_a_small_one() =>
        TestDriver.Run<CudaTests>(nameof(InChild_launches_follow_the_cache), "CARDS=8.9,8.6 L2_KB=512,8 UNITS=1");

    [Fact]
    public void A_percentile_interval_brings_back_as_much_whatever_its_resamples() =>
        TestDriver.Run<CudaTests>(nameof(InChild_replicates_stay_on_the_card));

    [Fact]
    public void No_thread_passes_over_a_large_simulated_sample() =>
        TestDriver.Run<CudaTests>(nameof(InChild_a_large_sample_is_shared));

    [Fact]
    public void The_driver_notices_a_missing_barrier() =>
        TestDriver.Run<CudaTests>(nameof(InChild_a_kernel_faults), "FAULT=barrier");

    [Fact]
    public void Processes_share_the_cache_and_a_second_run_compiles_nothing()
    {
        using var cache = new TempFolder();
        Parallel.For(0, 2, _ => TestDriver.Run<CudaTests>(nameof(InChild_a_bootstrap_runs), cache: cache.Folder));
        TestDriver.Run<CudaTests>(nameof(InChild_nothing_is_compiled), cache: cache.Folder);

        foreach (string file in Directory.GetFiles(cache.Folder))
        {
            File.WriteAllBytes(file, File.ReadAllBytes(file)[..^1]);
        }

        TestDriver.Run<CudaTests>(nameof(InChild_a_bootstrap_runs), cache: cache.Folder);
    }

    /// <summary>Both drivers report the same version of CUDA.</summary>
    [Fact]
    public void A_passed_check_does_not_survive_an_update_of_the_driver()
    {
        using TempFolder cache = new(), updated = new();
        TestDriver.Run<CudaTests>(nameof(InChild_a_bootstrap_runs), cache: cache.Folder);
        File.Copy(Repository.PathOf("artifacts/cuda-driver/libcuda.so.1"), updated["libcuda.so.1"]);
        File.AppendAllText(updated["libcuda.so.1"], "a later release");

        Child.Run<CudaTests>(
            nameof(InChild_the_kernels_are_checked_again),
            new() { ["LD_LIBRARY_PATH"] = updated.Folder, ["GPUROC_CACHE"] = cache.Folder, ["TEST_CUDA_LOG"] = updated["log"] });
    }

    [Fact(Explicit = true)]
    public void InChild_the_card_agrees()
    {
        IlgpuDevice card = Assert.Single(Backend.Cuda.Devices);
        AgreementTests.AssertAgrees(card);
        AgreementTests.AssertSorts(card, 30_000);
    }

    [Fact(Explicit = true)]
    public void InChild_both_cards_work()
    {
        RocResult result = Analyze(new() { Device = "cuda:all" });

        Assert.Equal("cuda:0,cuda:1", result.Device);
        Assert.Equal(Analyze(Ask.Cpu).Intervals, result.Intervals);
    }

    [Fact(Explicit = true)]
    public void InChild_the_card_cannot_start() => AssertGivesWay(Environment.GetEnvironmentVariable("TEST_CUDA_FAULT") switch
    {
        "start" => "the driver does not match its kernel module (CUDA error 803)",
        "stub" => "stub library was loaded in place of a driver; "
            + "install NVIDIA's driver, or take the stubs folder off the library path (CUDA error 34)",
        "compile" => "the PTX did not compile (CUDA error 218): line 12: the assembler gave up",
        _ => "out of memory (CUDA error 2)",
    });

    [Fact(Explicit = true)]
    public void InChild_the_card_fails_in_mid_run()
    {
        Assert.DoesNotContain(Analyze(Auto).Warnings, warning => warning.Kind == WarningKind.Device);
        TestDriver.FailAfter(1);

        Assert.Equal("cuda:0,cpu", AssertGivesWay("the launch timed out (CUDA error 702)").Device);
    }

    [Fact(Explicit = true)]
    public void InChild_the_largest_card_is_full()
    {
        RocResult result = Analyze(Auto);

        Assert.Equal(["cuda:2", "cuda:3", "cuda:1", "cuda:0"], DeviceChoice.Gpus().Select(gpu => gpu.Id));
        Assert.Equal("cuda:3,cpu", result.Device);
        Assert.Equal(Analyze(Ask.Cpu).Intervals, result.Intervals);
        Assert.Matches(
            "^cuda:2 .* out of memory .* The CPU and cuda:3 did the work instead.$",
            Assert.Single(result.Warnings, warning => warning.Kind == WarningKind.Device).Message);
    }

    [Fact(Explicit = true)]
    public void InChild_the_work_fits()
    {
        Scenario[] study = [new(new Auc(), new(MarkerLaws.Binormal(0.8)), 20, 20) { Runs = 300 }];

        Assert.Equal(Analyze(Ask.Cpu).Intervals, Analyze(Named).Intervals);
        Assert.Equal(Roc.Simulate(study, Ask.Cpu).Rows, Roc.Simulate(study, Named).Rows);
    }

    [Fact(Explicit = true)]
    public void InChild_the_card_is_too_old()
    {
        Assert.Equal("cpu", Analyze(Auto).Device);
        Assert.Contains("under 5.0", Roc.Devices().Single(device => device.Id == "cuda:0").Note);
        Assert.Contains("newer than the card", Assert.Throws<DeviceException>(() => Analyze(Named)).Message);
    }

    [Fact(Explicit = true)]
    public void InChild_the_sizes_are_read() => Assert.Equal(
        [(2L << 20, 16 << 10), (72L << 20, 48 << 10)], Backend.Cuda.Devices.Select(card => (card.CacheBytes, card.SharedBytes)));

    /// <summary>The cache is given ILGPU's own text for two kernels, one with a long loop and one with a polynomial.</summary>
    [Fact(Explicit = true)]
    public void InChild_unmended_ptx_fails()
    {
        void Unmend(string kernel, string from, string to)
        {
            Step step = CheckJobs.Kernels().Single(step => step.Name == kernel);
            KernelCache.Write("ptx", step, Encoding.UTF8.GetBytes(KernelCode.Ptx(step).Replace(from, to)));
        }

        long[] Sampled(Device device)
        {
            CheckJob job = CheckJobs.Of(new(new Sensitivity(0.8), Trial.Plain));
            using Workspace workspace =
                device.Open(job.Layout.Words, job.Steps, job.Launch, CheckJob.ScratchBudget, checks: null);
            using HostWorkspace start = job.Open(new(1));
            workspace.CopyFrom(start, job.Layout.Words);
            workspace.Run(job.Steps.Take(1), job.Launch);
            return workspace.Read(0, (int)job.Layout.Words).ToArray();
        }

        Unmend("SamplingKernel", "add.rn.f64", "add.f64");
        Unmend("SamplingKernel", "sub.rn.f64", "sub.f64");
        Unmend("SamplingKernel", "mul.rn.f64", "mul.f64");
        Unmend("TileAucKernel", "bra\t", "bra.uni\t");

        Assert.NotEqual(Sampled(new CpuDevice(1, widest: 1)), Sampled(Backend.Cuda.Devices[0]));
        Assert.Contains("a kernel faulted", Assert.Throws<DeviceException>(() => Analyze(Named)).Message);
    }

    [Fact(Explicit = true)]
    public void InChild_a_bootstrap_runs()
    {
        IntervalOptions few = Bootstrap with { Resamples = 100 };
        Assert.Equal(Roc.Analyze(Data, new Auc(), few, Ask.Cpu).Intervals, Roc.Analyze(Data, new Auc(), few, Named).Intervals);
    }

    [Fact(Explicit = true)]
    public void InChild_launches_follow_the_cache()
    {
        Scenario[] study = [new(new Auc(), new(MarkerLaws.Binormal(0.8)), 20, 20) { Runs = 1000 }];
        int Launches(string card)
        {
            void Run() => Assert.Equal(Roc.Simulate(study, Ask.Cpu).Rows, Roc.Simulate(study, new() { Device = card }).Rows);

            // The first run also holds the self-check.
            Run();
            return TestDriver.Count(Run).Count(launch => launch.Kernel == nameof(NetworkSortKernel));
        }

        Assert.InRange(Launches("cuda:0"), Launches("cuda:1") + 1, int.MaxValue);
    }

    [Fact(Explicit = true)]
    public void InChild_replicates_stay_on_the_card()
    {
        long Bytes(Statistic statistic, int resamples, bool kept = false) => TestDriver.Fetched(() =>
        {
            IntervalOptions options = Bootstrap with { Resamples = resamples, Levels = [0.9, 0.95] };
            RunOptions small = Named with { KeepReplicates = kept, MemoryBudget = 4 << 20 };
            Assert.Equal(
                Roc.Analyze(Data, statistic, options, Ask.Cpu).Intervals, Roc.Analyze(Data, statistic, options, small).Intervals);
        });

        foreach (Statistic statistic in (Statistic[])[new Auc(), new Sensitivity(0.8)])
        {
            // The first run also holds the self-check.
            Bytes(statistic, 500);

            Assert.Equal(Bytes(statistic, 500), Bytes(statistic, 30_000));
            Assert.InRange(Bytes(statistic, 3000, kept: true), 3000 * sizeof(long), long.MaxValue);
        }
    }

    [Fact(Explicit = true)]
    public void InChild_a_large_sample_is_shared()
    {
        const int Each = (Session.MostSubjectsForAThread / 2) + 1;
        Scenario[] study =
        [
            new(new Auc(), new(MarkerLaws.Binormal(0.8)), Each, Each) { Runs = 1, Options = Bootstrap with { Resamples = 16 } },
            new(new Precision(), new(MarkerLaws.Binormal(0.8)), Each, Each) { Runs = 1 },
        ];
        SimulationResult result = Roc.Simulate(study, Named);

        Executed[] launches = TestDriver.Count(() => Roc.Simulate(study, Named));

        Assert.Equal(Roc.Simulate(study, Ask.Cpu).Rows, result.Rows);
        Assert.Contains("the CPU helped cuda:0", Assert.Single(result.Warnings, each => each.Kind == WarningKind.Device).Message);
        Assert.Contains(launches, launch => launch.Kernel.StartsWith(nameof(NetworkSortKernel), StringComparison.Ordinal));
        Assert.Contains(launches, launch => launch.Kernel == nameof(RowSamplingKernel));
        Assert.DoesNotContain(launches, launch => launch.Active < 2.0 / 32 && launch.Instructions > Each);
    }

    [Fact(Explicit = true)]
    public void InChild_a_kernel_faults() => Assert.Contains(
        "a kernel faulted", Assert.Throws<DeviceException>(InChild_a_bootstrap_runs).Message, StringComparison.Ordinal);

    [Fact(Explicit = true)]
    public void InChild_nothing_is_compiled()
    {
        Executed[] launches = TestDriver.Count(InChild_a_bootstrap_runs);

        Assert.False(Compiler.HasStarted);
        Assert.Single(launches, launch => launch.Kernel == nameof(TileAucKernel));
    }

    [Fact(Explicit = true)]
    public void InChild_the_kernels_are_checked_again()
    {
        int Launches() => TestDriver.Count(InChild_a_bootstrap_runs).Length;

        (int first, int second) = (Launches(), Launches());

        Assert.False(Compiler.HasStarted);
        Assert.InRange(second, 1, first - 1);
    }

    private static RocResult Analyze(RunOptions run) => Roc.Analyze(Data, new Auc(), Bootstrap, run);

    private static RocResult AssertGivesWay(string reason)
    {
        Scenario[] study = [new(new Auc(), new(MarkerLaws.Binormal(0.8)), 20, 20) { Runs = 100 }];

        RocResult analysis = Analyze(Auto);
        SimulationResult simulation = Roc.Simulate(study, Auto);

        Assert.Equal(Analyze(Ask.Cpu).Intervals, analysis.Intervals);
        Assert.Equal(Roc.Simulate(study, Ask.Cpu).Rows, simulation.Rows);
        Assert.All([analysis.Warnings, simulation.Warnings], warnings => Assert.EndsWith(
            $"{reason}. The CPU did the work instead.",
            Assert.Single(warnings, each => each.Kind == WarningKind.Device).Message));
        Assert.Contains(reason, Assert.Throws<DeviceException>(() => Analyze(Named)).Message);
        return analysis;
    }
}
