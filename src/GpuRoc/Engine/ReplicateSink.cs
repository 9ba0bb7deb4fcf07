namespace GpuRoc;

/// <summary>Gathers an analysis's replicates, in their order, into bootstrap distributions on the host.</summary>
internal abstract class ReplicateSink
{
    /// <summary>Up to this many replicates of a statistic are kept one by one. More are binned, to bound memory.</summary>
    public const int MostListed = 1 << 22;

    public BootstrapDistributions Distributions { get; protected init; }

    /// <param name="typical">A value of the size of the statistic's largest.</param>
    public static ReplicateSink For(Pipeline batch, double typical) =>
        batch.Settings.Drawn <= MostListed || batch.Settings is { Traits.IsJoint: true } or { ByRows: true }
            ? new Listed(batch)
            : new Binned(batch, typical);

    public virtual void Start(HostWorkspace host)
    {
    }

    public abstract void Add(HostWorkspace host, int distribution, int first, ReadOnlySpan<double> replicates);

    public abstract void Finish(HostWorkspace host, Session session);

    private sealed class Listed : ReplicateSink
    {
        private readonly Pipeline batch;

        public Listed(Pipeline batch)
        {
            this.batch = batch;
            Distributions = batch.AddMoments(batch.Layout.Replicates<double>(batch.Distributions, batch.Settings.Drawn));
        }

        public override void Finish(HostWorkspace host, Session session)
        {
            if (session.HasEarlierStream)
            {
                batch.Finishing[batch.Finishing.FindIndex(step => step.Kernel == typeof(MomentsKernel))] =
                    Step.Of(new MomentsKernel(Distributions, batch.Distributions / batch.DataSets, batch.Estimates, true));
            }
        }

        public override void Add(HostWorkspace host, int distribution, int first, ReadOnlySpan<double> replicates) =>
            replicates.CopyTo(host.Span(Distributions.Values[distribution].From(first), replicates.Length));
    }

    /// <summary>
    /// Moments stay exact. Each bin keeps its least and greatest value, so quantiles stay exact too where the statistic takes
    /// few values, and are otherwise off by under 0.00001 of its range.
    /// </summary>
    private sealed class Binned : ReplicateSink
    {
        /// <summary>The last is for infinite replicates.</summary>
        private const int Bins = (1 << 19) + 1;

        private readonly Column<double> estimates;
        private readonly MomentSums[] sums;
        private readonly double typical, total;

        public Binned(Pipeline batch, double typical)
        {
            (estimates, sums, this.typical, total) =
                (batch.Estimates, new MomentSums[batch.Distributions], typical, batch.Settings.Drawn);
            Grid<double> Table() => batch.Layout.Grid<double>(batch.Distributions, Bins);
            Distributions = new(batch.Layout.Moments(batch.Distributions), Bins, Table(), true, Table(), Table());
        }

        public override void Start(HostWorkspace host)
        {
            for (int distribution = 0; distribution < sums.Length; distribution++)
            {
                sums[distribution] = new(host.Memory[estimates, distribution]);
                host.Span(Distributions.Values[distribution], Bins).Fill(double.PositiveInfinity);
                host.Span(Distributions.Ends[distribution], Bins).Fill(double.NegativeInfinity);
                host.Span(Distributions.Cumulative[distribution], Bins).Clear();
            }
        }

        public override void Add(HostWorkspace host, int distribution, int first, ReadOnlySpan<double> replicates)
        {
            Span<double> least = host.Span(Distributions.Values[distribution], Bins);
            Span<double> most = host.Span(Distributions.Ends[distribution], Bins);
            Span<double> counts = host.Span(Distributions.Cumulative[distribution], Bins);
            MomentSums own = sums[distribution];
            foreach (double replicate in replicates)
            {
                own.Add(replicate);
                int bin = (int)((Bins - 1) * (1 - (typical / (typical + Math.Max(replicate, 0)))));
                counts[bin]++;
                least[bin] = double.MinNative(least[bin], replicate);
                most[bin] = double.MaxNative(most[bin], replicate);
            }

            sums[distribution] = own;
        }

        public override void Finish(HostWorkspace host, Session session)
        {
            for (int distribution = 0; distribution < sums.Length; distribution++)
            {
                sums[distribution].Write(host.Memory, Distributions.Moments, distribution);
                double running = 0;
                foreach (ref double count in host.Span(Distributions.Cumulative[distribution], Bins))
                {
                    running += count;
                    count = running / total;
                }
            }
        }
    }
}
