using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>
/// Keeps an analysis's replicates on the device that draws them all. Only their moments come back, and the few that the
/// percentiles lie between.
/// </summary>
internal sealed class DeviceSummary
{
    private readonly Pipeline pipeline;
    private readonly int[] ranks;
    private readonly Column<double> found;
    private readonly long firstSummary;

    public DeviceSummary(Pipeline pipeline, ReplicateBuffer buffer)
    {
        (this.pipeline, Layout layout, Settings settings) = (pipeline, pipeline.Layout, pipeline.Settings);
        ranks =
        [
            .. (from tail in settings.Levels.Select(settings.Tail)
                from share in (double[])[tail, 1 - tail]
                let position = QuantilePosition.Type7(settings.Drawn, share)
                from rank in (int[])[position.Rank, position.NextRank]
                select rank - 1).Distinct(),
        ];
        Column<int> wanted = layout.Holding(ranks);
        Grid<double> values = layout.Replicates<double>(pipeline.Distributions, settings.Drawn);
        (firstSummary, int each) = (layout.Words, pipeline.Distributions / pipeline.DataSets);
        pipeline.Resampling.Add(Step.Of(new FractionKernel(buffer.Words, buffer.Divisor ?? 0, values, each)));
        Distributions = pipeline.AddMoments(values) with { Sorted = true };
        found = layout.Column<double>((long)pipeline.Distributions * ranks.Length);

        // The steps that summarise are taken from the host's.
        Steps =
        [
            .. pipeline.Mending, .. pipeline.Finishing,
            Step.Of(new SelectKernel(values, settings.Drawn, each, wanted, ranks.Length, found)),
        ];
        pipeline.Mending.Clear();
        pipeline.Finishing.Clear();
        Words = layout.Words;
    }

    /// <summary>On the host, only the rows that a percentile reads are filled.</summary>
    public BootstrapDistributions Distributions { get; }

    public IReadOnlyList<Step> Steps { get; }

    /// <summary>The size of the device's arena.</summary>
    public long Words { get; }

    /// <summary>What it adds to the device's memory.</summary>
    public long Bytes => (Words - Distributions.Values.Start) * sizeof(long);

    /// <summary>Whether one device does all the work, and nothing else needs the replicates.</summary>
    public static bool Suits(Pipeline pipeline, Session session) =>
        session is { Devices: [IlgpuDevice { HasFloat64: true }], KeepsReplicates: false, KeepsWork: false }
        && pipeline.Settings.Traits is { Scope: Scope.Marker, IsJoint: false, NullValue: null }
        && pipeline.Settings.Drawn <= ReplicateSink.MostListed
        && !pipeline.Settings.Computes(Bca) && !pipeline.Settings.Computes(Hbel3)
        && (long)pipeline.Distributions * pipeline.Settings.Drawn * sizeof(double) <= 2 * session.BatchBudget;

    /// <summary>Summarises the replicates, once all are there.</summary>
    public void Fetch(Workspace device, HostWorkspace host, Launch whole)
    {
        device.Run(Steps, whole);
        host.Write(firstSummary, device.Read(firstSummary, (int)(Words - firstSummary)));
        for (int task = 0; task < pipeline.Distributions * ranks.Length; task++)
        {
            host.Memory[Distributions.Values[task / ranks.Length], ranks[task % ranks.Length]] = host.Memory[found, task];
        }
    }
}
