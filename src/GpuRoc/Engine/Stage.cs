namespace GpuRoc;

/// <summary>What a stage asks of a device.</summary>
/// <param name="Threads">The GPU threads that a piece offers.</param>
/// <param name="Cost">A piece's cost in nanoseconds of one core.</param>
/// <param name="Steps">Gives the steps that a GPU would run.</param>
/// <param name="Hire">Prepares a device.</param>
internal sealed record StageWork(long Threads, double Cost, Func<IReadOnlyList<Step>> Steps, Func<Device, IPieceWorker> Hire)
{
    /// <summary>False if a GPU could take too little of the work, so that none is invited.</summary>
    public bool SuitsGpu { get; init; } = true;
}

/// <summary>Visits a stage's pieces in order, reading those that are kept and sharing the rest among the devices.</summary>
internal sealed class Stage(Session session, StageWork work, int pieces)
{
    /// <summary>What a piece should cost, in nanoseconds of one core. It is the grain of shards and checkpoints.</summary>
    public const double PieceCost = 2e7;

    private readonly IStageStore? store = session.NextStage(pieces);
    private readonly List<Assignment> assignments = [];
    private readonly Queue<(Assignment Of, Task<long[][]> Pieces)> launches = [];
    private PieceQueue? queue;
    private int computed, launched;
    private int? due, owned;

    public void Run(Action<int, long[]> consume)
    {
        try
        {
            for (int piece = 0; piece < pieces;)
            {
                int first = piece;
                if (store?.Holds(piece) == true)
                {
                    consume(piece, store.Read(piece++));
                }
                else if (store?.Owns(piece) == false)
                {
                    session.Partial = true;
                    piece++;
                }
                else
                {
                    foreach (long[] words in Compute(piece))
                    {
                        store?.Write(piece, words);
                        consume(piece++, words);
                    }
                }

                session.Advance(work.Cost * (piece - first));
            }
        }
        finally
        {
            queue?.Close();

            // What the last launches were to give is no longer wanted, and nor are their errors.
            foreach ((_, Task pending) in launches)
            {
                Task.WaitAny(pending);
            }

            assignments.ForEach(each => each.Worker.Dispose());
        }
    }

    private bool IsDue(int piece) => piece < pieces && (store is null || (!store.Holds(piece) && store.Owns(piece)));

    private long[][] Compute(int first)
    {
        foreach (Device device in session.Devices.Skip(assignments.Count))
        {
            int least = (int)Math.Max(device.Parallelism / work.Threads, 1);
            double start = device is CpuDevice cpu ? cpu.Threads * Assignment.LaunchSeconds * 1e9 / work.Cost : least;
            assignments.Add(new(work.Hire(device), least) { Pace = start });
        }

        if (queue is null && work.SuitsGpu && session.Helper is { } helper)
        {
            Invite(helper, first);
        }

        long[][] results = queue is not null ? WithHelper(queue, first)
            : session.Devices is [CpuDevice] ? assignments[0].Compute(first, ShareOf(assignments[0], first))
            : Earliest();
        computed += results.Length;
        session.Measure(assignments[0].Rate * work.Cost);
        return results;
    }

    /// <summary>A shard will leave as much of the later work to others as it has of this stage's.</summary>
    private void Invite(GpuHelper helper, int first)
    {
        due ??= store is null ? pieces : Enumerable.Range(first, pieces - first).Count(IsDue);
        owned ??= store is null ? pieces : Enumerable.Range(0, pieces).Count(store.Owns);
        double later = Math.Max(session.CostLeft - (work.Cost * (pieces - first)), 0);
        double seconds = session.SecondsFor((work.Cost * (due.Value - computed)) + (later * owned.Value / pieces));
        if (helper.MayPay(seconds, session.Cpu.Threads))
        {
            queue = new([.. Enumerable.Range(0, pieces).Select(piece => piece >= first && IsDue(piece))]);
            helper.Join(work, queue, assignments[0], seconds * session.Cpu.Threads);
        }
    }

    private long[][] WithHelper(PieceQueue shared, int first)
    {
        long[][] results;
        while ((results = shared.Take(first, wait: session.Helper!.IsEager)).Length == 0)
        {
            session.Cancellation.ThrowIfCancellationRequested();
            (int start, int count) = shared.ForCpu(assignments[0].Share);
            shared.Put(start, assignments[0].Compute(start, count));
        }

        return results;
    }

    private int ShareOf(Assignment assignment, int first)
    {
        int count = 0;
        while (count < assignment.Share && IsDue(first + count))
        {
            count++;
        }

        return count;
    }

    /// <summary>The pieces of the earliest launch. Its device starts on the next before the host has dealt with them.</summary>
    private long[][] Earliest()
    {
        if (launches.Count == 0)
        {
            assignments.ForEach(Launch);
        }

        (Assignment free, Task<long[][]> earliest) = launches.Dequeue();
        long[][] results = earliest.GetAwaiter().GetResult();
        Launch(free);
        return results;
    }

    private void Launch(Assignment assignment)
    {
        while (launched < pieces && !IsDue(launched))
        {
            launched++;
        }

        (int first, int count) = (launched, ShareOf(assignment, launched));
        launched += count;
        if (count > 0)
        {
            launches.Enqueue((assignment, Task.Run(() => assignment.Compute(first, count))));
        }
    }
}
