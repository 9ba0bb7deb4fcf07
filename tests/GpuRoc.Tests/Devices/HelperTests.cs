using GpuRoc.Kernels;

namespace GpuRoc.Tests.Devices;

/// <summary>What <c>auto</c> does with a GPU, in simulated time. The CPU does 800 pieces a second, as 16 cores would.</summary>
public class HelperTests
{
    private const int Pieces = 20_000;

    private readonly SimulatedClock clock = new();

    [Theory]
    [InlineData(0.005)]
    [InlineData(0.06)]
    [InlineData(0.15)]
    [InlineData(0.45)]
    public void Launches_grow_until_the_card_has_no_idle_threads(double latency)
    {
        var card = new Card("card", clock, pieces => latency * Math.Max(pieces / 256.0, 1));

        Help(card);

        Assert.Equal(Pieces, card.Launches.Sum());
        Assert.InRange(card.Launches.FindIndex(pieces => pieces >= 256), 1, 8);
        Assert.InRange(card.Seconds.Sum(), 0, latency * ((Pieces / 256.0) + 9));
        Assert.InRange(card.Seconds.Max(), 0, Math.Max(2 * latency, Assignment.LaunchSeconds) + 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public void One_slow_launch_does_not_stop_the_growth(int launch)
    {
        var card = new Card("card", clock, pieces => 0.15 * Math.Max(pieces / 256.0, 1)) { Hiccup = launch };

        Help(card);

        Assert.Equal(Pieces, card.Launches.Sum());
        Assert.InRange(card.Launches.FindIndex(pieces => pieces >= 256), 1, 9);
    }

    [Fact]
    public void A_launch_that_could_near_a_watchdog_is_not_doubled()
    {
        var card = new Card("card", clock, _ => 0.6);

        Help(card);

        Assert.Equal([1, 1], card.Launches);
    }

    [Fact]
    public void A_slow_card_without_idle_threads_soon_leaves()
    {
        var card = new Card("card", clock, pieces => 0.06 * pieces);

        GpuHelper helper = Help(card);

        Assert.Equal([1, 2, 2], card.Launches);
        Assert.False(helper.MayPay(1000, 16));
        Assert.Null(helper.Warning);
    }

    [Fact]
    public void A_slow_gpu_makes_way_for_the_next_and_the_rest_are_left_alone()
    {
        Card[] cards =
            [new("slow", clock, pieces => 0.06 * pieces), new("fast", clock, _ => 0.01), new("spare", clock, _ => 0.01)];

        GpuHelper helper = Help(cards);

        Assert.Equal([5, Pieces - 5, 0], cards.Select(card => card.Launches.Sum()));
        Assert.Equal("slow,fast", helper.Contributor);
        Assert.Null(helper.Warning);
    }

    [Fact]
    public void Every_failure_is_reported_with_the_gpu_that_took_over()
    {
        Card Failing(string id) => new(id, clock, _ => throw new DeviceException($"{id} failed."));

        Assert.Equal("a failed. b failed. The CPU did the work instead.", Help(Failing("a"), Failing("b")).Warning.Message);
        Assert.Equal(
            "a failed. The CPU and b did the work instead.", Help(Failing("a"), new("b", clock, _ => 0.01)).Warning.Message);
    }

    /// <summary>Runs a stage in which the CPU takes nothing, until the GPUs have finished it or left.</summary>
    private GpuHelper Help(params Card[] cards)
    {
        var cpu = new Assignment(new Card("cpu", clock, pieces => pieces / 800.0), 1) { Clock = clock };
        cpu.Compute(0, 80);
        var queue = new PieceQueue([.. Enumerable.Repeat(true, Pieces)]);
        var helper = new GpuHelper(cards, eager: false) { Clock = clock };

        helper.Join(new(1, Stage.PieceCost, () => [], device => (Card)device), queue, cpu, coreSeconds: 400);
        for (int piece = 0; queue.Take(piece, wait: true).Length is > 0 and int taken;)
        {
            piece += taken;
        }

        return helper;
    }

    private sealed class SimulatedClock : TimeProvider
    {
        private long ticks;

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => ticks;

        public void Advance(double seconds) => ticks += (long)Math.Round(seconds * TimestampFrequency);
    }

    /// <summary>A device with a function that gives the seconds for a launch of so many pieces.</summary>
    private sealed class Card(string id, SimulatedClock clock, Func<double, double> time) : Device, IPieceWorker
    {
        public override string Id => id;

        public override bool HasFloat64 => true;

        public override int Parallelism => 1;

        public int Capacity => 4096;

        /// <summary>The launch that takes a second longer.</summary>
        public int Hiccup { get; init; } = -1;

        public List<int> Launches { get; } = [];

        public List<double> Seconds { get; } = [];

        public long[][] Compute(int firstPiece, int count)
        {
            Seconds.Add(time(count) + (Launches.Count == Hiccup ? 1 : 0));
            Launches.Add(count);
            clock.Advance(Seconds[^1]);
            return [.. Enumerable.Repeat<long[]>([], count)];
        }

        public void Rehearse(double share) => clock.Advance(time(share));

        public void Dispose()
        {
        }

        protected override Workspace Allocate(long words, IReadOnlyList<Step> steps, Launch largest, long scratchBudget) =>
            throw new NotSupportedException();
    }
}
