using System.Runtime.InteropServices;

namespace GpuRoc;

/// <summary>
/// Runs a pipeline on real data. Devices rank and resample, and the host makes the intervals.
/// </summary>
internal sealed class AnalysisJob
{
    /// <summary>The most replicates in a piece, which keeps a stored piece small.</summary>
    private const int LargestPiece = 8192;

    private readonly ReplicateBuffer? buffer;
    private readonly ReplicateSink? sink;
    private readonly DeviceSummary? summary;
    private readonly int resamples, perPiece, capacity;
    private readonly long sharedWords, deviceWords, launchBytes;
    private readonly double replicateCost;

    /// <param name="budget">The bytes that one launch's replicates may take.</param>
    /// <param name="intervals">False to stop at the estimates and replicates, for a caller that joins several jobs.</param>
    /// <param name="summarised">Whether it <see cref="DeviceSummary.Suits"/> the session that will run it.</param>
    public AnalysisJob(Pipeline pipeline, long budget, bool intervals = true, bool summarised = false)
    {
        (Pipeline, Estimator) = (pipeline, pipeline.AddEstimator());
        (resamples, sharedWords) = (pipeline.Settings.Drawn, Layout.Words);
        if (resamples > 0)
        {
            replicateCost = pipeline.DataSets * pipeline.Settings.ReplicateCost(pipeline.Shape);
            double fitting = Math.Min(Stage.PieceCost / replicateCost, LargestPiece / pipeline.Distributions);
            perPiece = Layout.Padded((int)Math.Clamp(fitting, 1, LargestPiece));

            // Each tile of a large sample holds up to 40 bytes for each replicate.
            long replicateBytes = (pipeline.Distributions * 12L) + (pipeline.Shape.Subjects / Tiles.Capacity * 40L);
            capacity = (int)Math.Clamp(budget / (replicateBytes * perPiece), 1, Pieces);
            launchBytes = replicateBytes * capacity * perPiece;
            buffer = Estimator.AddResampling(capacity * perPiece);
        }

        summary = buffer is not null && summarised ? new(pipeline, buffer) : null;
        deviceWords = summary?.Distributions.Values.Start ?? Layout.Words;
        sink = buffer is null || summarised ? null : ReplicateSink.For(pipeline, Estimator.Scale.Most);
        Scrutiny = intervals ? pipeline.Settings.ScrutinyIn(Layout, Estimator.AddIntervals(Distributions)) : default;
    }

    public Pipeline Pipeline { get; }

    public Estimator Estimator { get; }

    public Layout Layout => Pipeline.Layout;

    public BootstrapDistributions Distributions => sink?.Distributions ?? summary?.Distributions ?? default;

    /// <summary>What a device does after the estimates.</summary>
    public IReadOnlyList<Step> DeviceSteps => [.. Pipeline.Resampling, .. summary?.Steps ?? []];

    /// <summary>The intervals, and the rule by which they warn.</summary>
    public Scrutiny Scrutiny { get; }

    public Launch LargestLaunch => LaunchOf(0, capacity * perPiece);

    private int Pieces => (resamples + perPiece - 1) / perPiece;

    public Launch LaunchOf(int firstReplicate, int replicates) => new(Pipeline.DataSets, 0, 0, firstReplicate, replicates);

    /// <summary>What a budget leaves for a device's scratch, after a launch's replicates.</summary>
    public long ScratchWithin(long budget) => budget - launchBytes - (summary?.Bytes ?? 0);

    /// <summary>Does all the work, and returns the arena that holds the results.</summary>
    public HostWorkspace Run(Session session, params ReplicateTap[] taps)
    {
        Launch whole = LaunchOf(0, resamples);
        List<Step> steps =
            [.. Pipeline.Ranking, .. Pipeline.Estimating, .. Pipeline.Resampling, .. Pipeline.Mending, .. Pipeline.Finishing];

        // A large arena counts against the scratch, so that the largest samples take fewer lanes and not more memory.
        long scratch = Math.Max(session.Budget - (Layout.Words * sizeof(long)), session.Budget / 4);
        HostWorkspace host = session.Cpu.Host(Layout.Words, steps, scratch);
        try
        {
            Layout.WriteConstants(host, Pipeline.Threads);
            Pipeline.Load(host, session.Cpu.Threads);
            Estimate(session, host, whole);
            session.Advance(Pipeline.DataSets * Pipeline.Settings.DataSetCost(Pipeline.Shape));
            if (resamples > 0)
            {
                Resample(session, host, Pipeline.Mending.Count == 0 ? taps : []);
            }

            // Replicates that need mending are all kept, and are tapped afterwards.
            host.Run(session.Partial ? [] : Pipeline.Mending, whole);
            foreach (ReplicateTap tap in Pipeline.Mending.Count == 0 || session.Partial ? [] : taps)
            {
                tap.Add(0, host.Span(Distributions.Values[tap.Distribution], resamples));
            }

            host.Run(session.Partial ? [] : Pipeline.Finishing, whole);
            return host;
        }
        catch
        {
            host.Dispose();
            throw;
        }
    }

    private void Estimate(Session session, HostWorkspace host, Launch launch)
    {
        Device device = session.Devices[0];
        bool alsoEstimates = device.HasFloat64 && Pipeline.Shape.Subjects <= Session.MostSubjectsForAThread;
        List<Step> steps = alsoEstimates ? [.. Pipeline.Ranking, .. Pipeline.Estimating] : Pipeline.Ranking;
        if (device is CpuDevice || steps.Count == 0)
        {
            host.Run([.. Pipeline.Ranking, .. Pipeline.Estimating], launch);
            return;
        }

        using Workspace workspace = device.Open(sharedWords, steps, launch, session.Budget, session.Checks);
        host.RunWith(workspace, sharedWords, [.. Pipeline.Ranking, .. Pipeline.Estimating], steps, launch);
    }

    private void Resample(Session session, HostWorkspace host, ReplicateTap[] taps)
    {
        sink?.Start(host);
        double[] proportions = new double[perPiece];
        long threads = session.Devices.All(device => device is CpuDevice)
            ? (long)perPiece * Pipeline.DataSets
            : Pipeline.Resampling.Max(step => (long)step.Items(LaunchOf(0, perPiece), 1) * Formation.MembersFor(step));
        var work = new StageWork(
            threads, perPiece * replicateCost, () => Pipeline.Resampling, device => new Worker(this, session, device, host));
        new Stage(session, work, Pieces).Run((piece, words) =>
        {
            int count = ReplicatesIn(piece, 1);
            for (int distribution = 0; sink is not null && distribution < Pipeline.Distributions; distribution++)
            {
                sink.Add(host, distribution, piece * perPiece, Read(words.AsSpan(distribution * count, count), proportions));
            }

            foreach (ReplicateTap tap in taps)
            {
                tap.Add(piece * perPiece, Read(words.AsSpan(tap.Distribution * count, count), proportions));
            }
        });
        sink?.Finish(host, session);
    }

    private ReadOnlySpan<double> Read(ReadOnlySpan<long> counts, double[] proportions)
    {
        if (buffer!.Divisor is not { } divisor)
        {
            return MemoryMarshal.Cast<long, double>(counts);
        }
        for (int i = 0; i < counts.Length; i++)
        {
            proportions[i] = counts[i] / divisor;
        }

        return proportions.AsSpan(0, counts.Length);
    }

    private int ReplicatesIn(int firstPiece, int pieces) => Math.Min(pieces * perPiece, resamples - (firstPiece * perPiece));

    /// <summary>A piece holds its replicates distribution after distribution, unless they stay on the device.</summary>
    private sealed class Worker : IPieceWorker
    {
        private readonly AnalysisJob job;
        private readonly HostWorkspace host;
        private readonly Workspace workspace;
        private readonly bool borrowed;

        public Worker(AnalysisJob job, Session session, Device device, HostWorkspace host)
        {
            (this.job, this.host, borrowed) = (job, host, device is CpuDevice);
            workspace = borrowed ? host : device.Open(
                job.summary?.Words ?? job.deviceWords, job.DeviceSteps, job.LargestLaunch, job.ScratchWithin(session.Budget),
                session.Checks);
            try
            {
                workspace.CopyFrom(host, borrowed ? 0 : job.deviceWords);
            }
            catch
            {
                Dispose();
                throw;
            }
        }

        public int Capacity => job.capacity;

        public long[][] Compute(int firstPiece, int count)
        {
            int replicates = job.ReplicatesIn(firstPiece, count), distributions = job.Pipeline.Distributions;
            workspace.Run(job.Pipeline.Resampling, job.LaunchOf(firstPiece * job.perPiece, replicates));
            if (job.summary is not null)
            {
                if (firstPiece + count == job.Pieces)
                {
                    job.summary.Fetch(workspace, host, job.LaunchOf(0, job.resamples));
                }

                return [.. Enumerable.Repeat<long[]>([], count)];
            }

            Grid<long> grid = job.buffer!.Words;
            ReadOnlySpan<long> all = workspace.Read(grid.Start, ((distributions - 1) * grid.ItemStep) + replicates);
            long[][] pieces = new long[count][];
            for (int piece = 0; piece < count; piece++)
            {
                int size = job.ReplicatesIn(firstPiece + piece, 1);
                pieces[piece] = GC.AllocateUninitializedArray<long>(distributions * size);
                for (int distribution = 0; distribution < distributions; distribution++)
                {
                    all.Slice((distribution * grid.ItemStep) + (piece * job.perPiece), size)
                        .CopyTo(pieces[piece].AsSpan(distribution * size));
                }
            }

            return pieces;
        }

        public void Rehearse(double share) =>
            workspace.Run(job.Pipeline.Resampling, job.LaunchOf(0, (int)Math.Ceiling(share * job.perPiece)));

        public void Dispose()
        {
            if (!borrowed)
            {
                workspace.Dispose();
            }
        }
    }
}
