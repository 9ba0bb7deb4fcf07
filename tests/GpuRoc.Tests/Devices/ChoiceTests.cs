using GpuRoc.Kernels;

namespace GpuRoc.Tests.Devices;

public class ChoiceTests
{
    private static readonly RocData Data = Jobs.Data(30, 30, 1);
    private static readonly IntervalOptions Bootstrap = new() { Methods = [IntervalMethod.Percentile], Resamples = 100_000 };
    private static readonly Scenario[] Study = [new(new Auc(), new(MarkerLaws.Binormal(0.8)), 20, 20) { Runs = 20_000 }];

    [Fact]
    public void Auto_keeps_a_small_job_on_the_cpu_and_says_so() => Assert.Equal("cpu", Roc.Analyze(Data, new Auc()).Device);

    [Fact]
    public void Auto_finds_a_gpu_only_if_there_is_a_suitable_one() => Assert.Equal(
        Backend.All.SelectMany(backend => backend.Devices).Any(device => device.PassedOver is null), DeviceChoice.Gpus().Any());

    [Fact]
    public void Cards_come_before_integrated_gpus_and_none_comes_twice()
    {
        Backend cuda = Listing(new Listed("small", 10, nvidia: true), new Listed("large", 80, nvidia: true));
        Backend openCl = Listing(
            new Listed("integrated", 96, integrated: true), new Listed("no fp64", 512, float64: false), new Listed("card", 30),
            new Listed("large again", 80, nvidia: true), new Listed("a cpu", 999, passedOver: "it is not a GPU"));

        Assert.Equal(["large", "small", "card", "no fp64", "integrated"], DeviceChoice.Gpus(cuda, openCl).Select(gpu => gpu.Id));
        Assert.Equal("large again", DeviceChoice.Gpus(Listing(), openCl).First().Id);
    }

    [Fact]
    public void OpenCL_is_not_started_while_a_cuda_card_serves()
    {
        var openCl = new Backend("opencl", "", () => throw new InvalidOperationException("It was started."));

        Assert.Equal("card", DeviceChoice.Gpus(Listing(new Listed("card", 10)), openCl).ElementAtOrDefault(0).Id);
    }

    [Fact]
    public void A_broken_driver_is_reported_once_the_other_gpus_are_used_up()
    {
        var broken = new Backend("cuda", "", () => throw new DriverException("it is broken"));
        IEnumerable<Device> gpus = DeviceChoice.Gpus(broken, Listing(new Listed("integrated", 24, integrated: true)));

        Assert.Equal("integrated", gpus.First().Id);
        Assert.Contains("it is broken", Assert.Throws<DeviceException>(() => gpus.ElementAtOrDefault(1)).Message);
    }

    [Fact]
    public void The_emulator_never_passes_for_another_device() => Assert.DoesNotContain(
        Backend.Cuda.Devices.Concat(Backend.OpenCl.Devices), device => device.Name == Backend.Emulator.Devices[0].Name);

    [Fact]
    public void The_cpu_never_waits_for_a_gpu_and_does_not_name_one_that_gave_nothing()
    {
        using var stuck = new Stuck();
        var session = new Session(new() { StandIn = stuck }, 1e20, default);
        var seen = new List<long>();
        var work = new StageWork(1, Stage.PieceCost, () => [], device => device is CpuDevice ? new Counter(stuck) : stuck);

        new Stage(session, work, 200).Run((_, words) => seen.Add(words[0]));

        Assert.True(stuck.Claimed.IsSet);
        Assert.Equal(Enumerable.Range(0, 200).Select(piece => (long)piece), seen);
        Assert.Equal("cpu", session.DeviceNames);
    }

    [Fact]
    public void A_gpu_that_is_faster_than_the_cpu_gets_most_of_the_work()
    {
        const int Pieces = 5000;
        Paced cpu = new(TimeSpan.FromMilliseconds(20)), gpu = new(TimeSpan.Zero);
        var session = new Session(new() { StandIn = gpu }, Pieces * Stage.PieceCost, default);
        var seen = new List<long>();
        var work = new StageWork(1, Stage.PieceCost, () => [], device => device is CpuDevice ? cpu : gpu);

        new Stage(session, work, Pieces).Run((_, words) => seen.Add(words[0]));

        Assert.Equal(Enumerable.Range(0, Pieces).Select(piece => (long)piece), seen);
        Assert.InRange(cpu.Computed, 1, Pieces / 2);
        Assert.Equal("impostor,cpu", session.DeviceNames);
    }

    [Fact]
    public void A_named_device_computes_while_the_host_deals_with_its_last_launch()
    {
        const int Pieces = 200;
        var gpu = new Paced(TimeSpan.Zero);
        var session = new Session(new() { Device = "cuda", StandIn = gpu }, 1, default);
        var seen = new List<long>();

        new Stage(session, new(1, Stage.PieceCost, () => [], _ => gpu), Pieces).Run((piece, words) =>
        {
            Assert.True(piece > 0 || SpinWait.SpinUntil(() => gpu.Computed > 1, TimeSpan.FromMinutes(1)));
            seen.Add(words[0]);
        });

        Assert.Equal(Enumerable.Range(0, Pieces).Select(piece => (long)piece), seen);
        Assert.Equal(Pieces, gpu.Computed);
    }

    [Theory]
    [InlineData("cuda:99")]
    [InlineData("cpu,opencl:99")]
    public void A_named_device_that_is_absent_is_an_error(string device) => Assert.Contains(
        ":99 is not available",
        Assert.Throws<DeviceException>(() => Roc.Analyze(Data, new Auc(), run: new() { Device = device })).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("gpu")]
    [InlineData("cuda:-1")]
    [InlineData("cpu,cpu")]
    [InlineData("auto,cpu")]
    [InlineData("")]
    public void A_malformed_device_is_a_usage_error(string device) => Assert.Equal(
        "device", Assert.Throws<RocOptionException>(() => Roc.Analyze(Data, new Auc(), run: new() { Device = device })).Option);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_device_that_fails_at_any_point_gives_way_to_the_cpu_under_auto(int launches)
    {
        RunOptions Failing() => new() { StandIn = new Fragile(launches), MemoryBudget = 1 << 20, AwaitsGpu = true };

        RocResult analysis = Roc.Analyze(Data, new Auc(), Bootstrap, Failing());
        SimulationResult simulation = Roc.Simulate(Study, Failing());

        Assert.Equal(Roc.Analyze(Data, new Auc(), Bootstrap).Intervals, analysis.Intervals);
        Assert.Equal(Roc.Simulate(Study).Rows, simulation.Rows);
        Assert.All([analysis.Device, simulation.Device], names => Assert.Equal(launches > 0 ? "impostor,cpu" : "cpu", names));
        Assert.All(
            [analysis.Warnings, simulation.Warnings],
            warnings => Assert.Equal("Out of memory. The CPU did the work instead.", Assert.Single(warnings).Message));
    }

    [Fact]
    public void A_named_device_that_fails_is_an_error() => Assert.Throws<DeviceException>(
        () => Roc.Analyze(Data, new Auc(), Bootstrap, new() { Device = "cuda", StandIn = new Fragile(1) }));

    [Fact]
    public void A_device_without_fp64_resamples_rank_statistics_and_refuses_the_rest()
    {
        var run = new RunOptions { Device = "opencl", StandIn = new SinglePrecision() };

        Assert.All(
            ["auc", "auc in tiles", "sensitivity"], name => Jobs.AssertSame(name, Jobs.Run(name, new()), Jobs.Run(name, run)));
        Assert.Contains(
            "no double precision", Assert.Throws<DeviceException>(() => Jobs.Run("pauc", run)).Message, StringComparison.Ordinal);
        Jobs.AssertSame("pauc", Jobs.Run("pauc", new()), Jobs.Run("pauc", run with { Device = "auto", AwaitsGpu = true }));
    }

    [Fact]
    public void A_real_device_that_runs_out_of_memory_says_so()
    {
        IlgpuDevice device = Available.Devices("opencl")[0];

        var error = Assert.Throws<DeviceException>(() => device.Open(1L << 40, [], default, 1 << 20, checks: null));

        Assert.Contains("MB of memory", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_self_check_catches_a_device_that_skips_work()
    {
        IReadOnlyList<KernelCheck> checks = SelfCheck.Run(new Sloppy(), CheckJobs.All(), _ => true, default);

        Assert.All(checks, check => Assert.Contains("where the CPU gave", check.Failure, StringComparison.Ordinal));
    }

    private static Backend Listing(params IlgpuDevice[] devices) => new("listing", "", () => devices);

    /// <summary>A device as its driver describes it.</summary>
    private sealed class Listed : IlgpuDevice
    {
        public Listed(
            string id, int size, bool integrated = false, bool nvidia = false, bool float64 = true, string passedOver = null)
            : base(id) =>
            (Parallelism, IsIntegrated, IsNvidia, HasFloat64, PassedOver) = (size, integrated, nvidia, float64, passedOver);

        public override bool HasFloat64 { get; }

        public override int Parallelism { get; }

        public override IDeviceArena Reserve(long words) => throw new NotSupportedException();
    }

    /// <summary>The CPU, posing as an accelerator.</summary>
    private abstract class Impostor : Device
    {
        public override string Id => "impostor";

        public override bool HasFloat64 => true;

        public override int Parallelism => 1;

        protected override Workspace Allocate(long words, IReadOnlyList<Step> steps, Launch largest, long scratchBudget) =>
            new Proxy(this, new CpuDevice(1).Host(words, steps, scratchBudget));

        protected virtual void Run(Workspace real, IEnumerable<Step> steps, Launch launch) => real.Run(steps, launch);

        private sealed class Proxy(Impostor device, Workspace real) : Workspace
        {
            public override void Run(IEnumerable<Step> steps, Launch launch) => device.Run(real, steps, launch);

            public override void Write(long word, ReadOnlySpan<long> words) => real.Write(word, words);

            public override ReadOnlySpan<long> Read(long word, int count) => real.Read(word, count);

            public override void Dispose() => real.Dispose();
        }
    }

    private sealed class SinglePrecision : Impostor
    {
        public override bool HasFloat64 => false;
    }

    private sealed class Fragile(int launches) : Impostor
    {
        protected override void Run(Workspace real, IEnumerable<Step> steps, Launch launch) =>
            real.Run(launches-- > 0 ? steps : throw new DeviceException("Out of memory."), launch);
    }

    /// <summary>A GPU that takes some pieces and never returns them.</summary>
    private sealed class Stuck : Impostor, IPieceWorker
    {
        private readonly TaskCompletionSource released = new();

        public ManualResetEventSlim Claimed { get; } = new();

        public int Capacity => 5;

        public long[][] Compute(int firstPiece, int count)
        {
            Claimed.Set();
            released.Task.Wait();
            throw new DeviceException("It hung.");
        }

        public void Rehearse(double share)
        {
        }

        public void Dispose() => released.TrySetResult();
    }

    /// <summary>Gives each piece its number. Halfway, it makes sure that the GPU has taken some.</summary>
    private sealed class Counter(Stuck gpu) : IPieceWorker
    {
        public int Capacity => 3;

        public long[][] Compute(int firstPiece, int count)
        {
            Assert.True(firstPiece < 100 || gpu.Claimed.Wait(TimeSpan.FromMinutes(1)));
            return [.. Enumerable.Range(firstPiece, count).Select(piece => new long[] { piece })];
        }

        public void Rehearse(double share) => throw new NotSupportedException();

        public void Dispose()
        {
        }
    }

    /// <summary>Gives each piece its number, after some time for each.</summary>
    private sealed class Paced(TimeSpan each) : Impostor, IPieceWorker
    {
        public int Computed { get; private set; }

        public int Capacity => 50;

        public long[][] Compute(int firstPiece, int count)
        {
            Thread.Sleep(count * each);
            Computed += count;
            return [.. Enumerable.Range(firstPiece, count).Select(piece => new long[] { piece })];
        }

        public void Rehearse(double share) => Thread.Sleep(share * each);

        public void Dispose()
        {
        }
    }

    private sealed class Sloppy : Impostor
    {
        protected override void Run(Workspace real, IEnumerable<Step> steps, Launch launch) => real.Run([], launch);
    }
}
