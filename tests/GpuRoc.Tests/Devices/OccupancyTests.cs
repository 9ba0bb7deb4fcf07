using GpuRoc.Kernels;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Devices;

/// <summary>How many threads the heavy bootstraps offer a card, at the default resamples and memory.</summary>
public class OccupancyTests
{
    private const int Enough = 30_000;

    private static readonly Dictionary<string, (Statistic Statistic, IntervalMethod Method, int Clusters)> Analyses = new()
    {
        ["AUC"] = (new Auc(), Percentile, 0),
        ["AUC of few clusters"] = (new Auc(), Percentile, 200),
        ["AUC of many clusters"] = (new Auc(), Percentile, 5000),
        ["partial AUC"] = (new PartialAuc(0, 0.5), Hbel2, 0),
        ["HBELIII"] = (new PartialAuc(0, 0.5) { Model = CaseModel.Normal }, Hbel3, 0),
        ["HBELIII over all rates"] = (new PartialAuc(0, 1), Hbel3, 0),
        ["HBELIII of few cases"] = (new PartialAuc(0, 1) { Model = CaseModel.Normal }, Hbel3, 0),
        ["curve"] = (new Curve(), CalibratedBand, 0),
        ["cut-off"] = (new Threshold(), Calibrated, 0),
        ["average precision"] = (new Precision(), Percentile, 0),
        ["two AUCs"] = (new Comparison(), Bootstrap, 0),
        ["two partial AUCs"] = (new Comparison { Of = new PartialAuc(0, 0.5) }, Calibrated, 0),
    };

    public static TheoryData<string, int> Cases
    {
        get
        {
            TheoryData<string, int> cases = [];
            Array.ForEach([.. Analyses.Keys], name => cases.Add(name, 20_000));
            cases.Add("AUC", 5_000_000);
            cases.Add("average precision", 5_000_000);
            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_bootstrap_fills_a_card_within_the_memory(string name, int each) =>
        Assert.InRange(Resampled(name, each).MostThreads, Enough, int.MaxValue);

    /// <summary>Too few of these fit in the memory to fill a card, since a team cannot outgrow a group.</summary>
    [Theory]
    [InlineData("cut-off")]
    [InlineData("two AUCs")]
    public void A_huge_replicate_has_a_whole_group_within_the_memory(string name) =>
        Assert.Equal(Formation.LargestGroup, Resampled(name, 5_000_000).MostMembers);

    /// <summary>In one launch, these replicates would take a card minutes.</summary>
    [Fact]
    public void A_heavy_simulation_is_launched_in_short_turns()
    {
        const int Subjects = 200_000, Resamples = 1_000_000;
        var experiment = new Experiment(new(new Auc(), new(MarkerLaws.Binormal(0.8)), Subjects / 2, Subjects / 2)
        {
            Options = new() { Methods = [Percentile], Resamples = Resamples },
        });
        var job = new SimulationJob(experiment, 1, onDevice: true);
        var card = new Recorder();

        using Workspace workspace = card.Open(0, job.DeviceSteps, experiment.LaunchOf(0, 1), 1L << 40, checks: null);
        workspace.Run(job.DeviceSteps, experiment.LaunchOf(0, 1));

        Assert.InRange((long)card.MostItemsBetweenWaits * Subjects / card.Parallelism, 1, 100_000);
    }

    private static Recorder Resampled(string name, int each)
    {
        (Statistic statistic, IntervalMethod method, int clusters) = Analyses[name];
        var random = new Random(1);
        int cases = name.EndsWith("few cases", StringComparison.Ordinal) ? 100 : each;
        var data = new RocData([.. Enumerable.Range(0, 2 * each).Select(row => row < cases)]);
        for (int marker = statistic is Comparison ? 2 : 1; marker > 0; marker--)
        {
            data.AddMarker($"m{marker}", Array.ConvertAll(data.IsCase, ill => random.NextDouble() + (ill ? 0.2 : 0)));
        }

        data = clusters > 0 ? data.SetClusters([.. data.IsCase.Select((_, row) => $"{row % clusters}")]) : data;
        var settings = new Settings(statistic, new() { Methods = [method] }, clusters > 0);
        var card = new Recorder();
        var session = new Session(new() { Device = "cuda", StandIn = card }, 1, default);
        AnalysisJob job = Inside.JobOf(data, settings, session);
        Launch launch = job.LaunchOf(0, Math.Min(job.LargestLaunch.Replicates, settings.Drawn));

        using Workspace workspace =
            card.Open(0, job.Pipeline.Resampling, launch, job.ScratchWithin(session.Budget), checks: null);
        workspace.Run(job.Pipeline.Resampling, launch);

        Assert.InRange(card.Bytes, 1, session.Budget);
        return card;
    }

    /// <summary>A card that only notes what it is asked.</summary>
    private sealed unsafe class Recorder() : IlgpuDevice("recorder"), IDeviceArena
    {
        private int queued;

        public int MostThreads { get; private set; }

        public int MostMembers { get; private set; }

        public long Bytes { get; private set; }

        /// <summary>Of teams that resample.</summary>
        public int MostItemsBetweenWaits { get; private set; }

        public override bool HasFloat64 => true;

        public override int Parallelism => Enough;

        public override IDeviceArena Reserve(long words)
        {
            Bytes = words * sizeof(long);
            return this;
        }

        public void Start(Formation formation, Work first, int items)
        {
            MostThreads = Math.Max(MostThreads, items * formation.Members);
            MostMembers = Math.Max(MostMembers, formation.Members);
            queued += formation.Step.Kernel == typeof(TileAucKernel) ? items : 0;
            MostItemsBetweenWaits = Math.Max(MostItemsBetweenWaits, queued);
        }

        public void Send(long word, long* words, int count) => throw new NotSupportedException();

        public void Fetch(long word, long* words, int count) => throw new NotSupportedException();

        public void Wait() => queued = 0;

        public void Dispose()
        {
        }
    }
}
