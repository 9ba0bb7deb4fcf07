namespace GpuRoc;

/// <summary>
/// Computes a scenario's pieces on one device. A piece holds the tallies of each result row. If runs are small, each CPU thread
/// takes a few through all the steps in an arena of its own, so that they stay in its cache and no thread waits for another.
/// </summary>
internal sealed class SimulationWorker : IPieceWorker
{
    private const int CacheBytes = 1 << 19, Probe = Launch.MaxLanes;

    private readonly Experiment experiment;
    private readonly Device device;
    private readonly CpuDevice cpu;
    private readonly Workspace?[] workspaces;
    private readonly int runsEach;
    private readonly long budget;
    private readonly Func<IEnumerable<CheckJob>>? checks;
    private SimulationJob? job;

    /// <summary>The host's arena, if it has steps to run for a device.</summary>
    private HostWorkspace? partner;

    public SimulationWorker(Experiment experiment, Session session, Device device)
    {
        long BytesFor(int runs) => new SimulationJob(experiment, runs, device is not CpuDevice).Layout.Words * sizeof(long);
        (int perPiece, int pieces) = (experiment.Pieces.RunsPerPiece, experiment.Sets * experiment.Pieces.PerSet);
        int probe = Math.Min(Probe, perPiece);
        long runBytes = Math.Max((BytesFor(2 * probe) - BytesFor(probe)) / probe, 1);
        long batchBudget = session.BatchBudgetOn(device);
        cpu = session.Cpu;
        if (device is CpuDevice && Probe * runBytes <= Math.Min(2 * CacheBytes, batchBudget / cpu.Threads))
        {
            (this.device, workspaces, Capacity) = (cpu.OneThread(), new Workspace?[cpu.Threads], pieces);
            runsEach = Probe * (int)Math.Max(CacheBytes / (Probe * runBytes), 1);
        }
        else
        {
            int fitting = (int)Math.Clamp(batchBudget / (runBytes * perPiece), 1, pieces);
            fitting = Math.Min(fitting, (device.MostItems / perPiece) + 1);
            Capacity = Math.Max(fitting, Math.Min(session.Cpu.Threads / perPiece, (int)(session.Budget / (runBytes * perPiece))));
            (this.device, workspaces, runsEach) = (device, [null], device.Cached(Capacity * perPiece, runBytes));
        }

        // A piece that holds its runs is large.
        long pieceBytes = (long)perPiece * experiment.RunWords * sizeof(long);
        Capacity = pieceBytes > 0 ? (int)Math.Clamp(session.Budget / (16 * pieceBytes), 1, Capacity) : Capacity;
        (this.experiment, budget, checks) = (experiment, session.Budget / workspaces.Length, session.Checks);
    }

    public int Capacity { get; }

    public long[][] Compute(int firstPiece, int count)
    {
        int end = firstPiece + count, split = Math.Clamp(experiment.ScrutinisedPieces, firstPiece, end);
        return [.. Compute(firstPiece, split, scrutinised: true), .. Compute(split, end, scrutinised: false)];
    }

    public void Rehearse(double share)
    {
        job ??= new(experiment, runsEach, onDevice: device is not CpuDevice, scrutinised: false);
        int runs = (int)Math.Ceiling(share * Math.Min(experiment.Pieces.RunsPerPiece, experiment.Pieces.RunsPerSet));
        Run(0, experiment.LaunchOf(0, Math.Min(runs, runsEach)), [NewPiece(0)], 0);
    }

    public void Dispose()
    {
        Array.ForEach(workspaces, workspace => workspace?.Dispose());
        Array.Clear(workspaces);
        partner?.Dispose();
        partner = null;
    }

    private long[][] Compute(int firstPiece, int endPiece, bool scrutinised)
    {
        if (firstPiece == endPiece)
        {
            return [];
        }

        // Pieces come in order, so the job changes at most once.
        if (job?.Scrutinised != scrutinised)
        {
            Dispose();
            job = new(experiment, runsEach, onDevice: device is not CpuDevice, scrutinised);
        }

        long[][] tallies = [.. Enumerable.Range(firstPiece, endPiece - firstPiece).Select(NewPiece)];
        int firstRun = experiment.Pieces.FirstRun(firstPiece), runs = experiment.Pieces.FirstRun(endPiece) - firstRun;
        int launches = ((runs - 1) / runsEach) + 1, taken = 0;
        Loop.For(Math.Min(workspaces.Length, launches), workspaces.Length, thread =>
        {
            for (int launch; (launch = Interlocked.Increment(ref taken) - 1) < launches;)
            {
                int done = launch * runsEach;
                Run(thread, experiment.LaunchOf(firstRun + done, Math.Min(runsEach, runs - done)), tallies, firstPiece);
            }
        });
        return tallies;
    }

    private long[] NewPiece(int piece) => new long[
        experiment.TallyWords
            + (experiment.RunWords * (experiment.Pieces.FirstRun(piece + 1) - experiment.Pieces.FirstRun(piece)))];

    private void Run(int thread, Launch launch, long[][] tallies, int firstPiece)
    {
        if (workspaces[thread] is not { } workspace)
        {
            long scratch = budget - (job!.Layout.Words * sizeof(long));
            workspace = workspaces[thread] =
                device.Open(job.Layout.Words, job.DeviceSteps, experiment.LaunchOf(0, runsEach), scratch, checks);
            if (job.DeviceSteps.Count < job.Steps.Count)
            {
                partner = cpu.Host(job.Layout.Words, job.Steps, scratch);
            }

            job.Layout.WriteConstants(partner ?? workspace);
        }

        if (partner is null)
        {
            workspace.Run(job!.Steps, launch);
        }
        else
        {
            partner.RunWith(workspace, job!.Layout.Words, job.Steps, job.DeviceSteps, launch);
            workspace = partner;
        }
        int first = experiment.Pieces.Holding(launch.FirstRun), words = job.Tally.PieceWords;
        int pieces = experiment.Pieces.Holding(launch.FirstRun + launch.DataSets - 1) + 1 - first;
        int shares = job.Tally.Shares;
        ReadOnlySpan<long> parts = workspace.Read(job.Tally.Tallies.Start, pieces * words * shares);
        for (int word = 0; word < pieces * words; word++)
        {
            long sum = 0;
            foreach (long part in parts.Slice(word * shares, shares))
            {
                sum += part;
            }

            Interlocked.Add(ref tallies[first - firstPiece + (word / words)][word % words], sum);
        }

        Grid<double> table = job.Tally.Scrutiny.Table.Values;
        int each = experiment.RunWords, extent = ((launch.DataSets - 1) * table.ItemStep) + ((each - 1) * table.RowStep) + 1;
        ReadOnlySpan<long> intervals = each > 0 ? workspace.Read(table.Start, extent) : [];
        for (int dataSet = 0; each > 0 && dataSet < launch.DataSets; dataSet++)
        {
            int run = launch.FirstRun + dataSet, piece = experiment.Pieces.Holding(run);
            Span<long> kept =
                tallies[piece - firstPiece].AsSpan(words + ((run - experiment.Pieces.FirstRun(piece)) * each), each);
            for (int row = 0; row < each; row++)
            {
                kept[row] = intervals[(dataSet * table.ItemStep) + (row * table.RowStep)];
            }
        }
    }
}
