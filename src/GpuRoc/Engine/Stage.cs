using System.Diagnostics;

namespace GpuRoc;

/// <summary>Computes neighbouring pieces of a stage on one device.</summary>
internal interface IPieceWorker : IDisposable
{
    /// <summary>The most pieces that one launch has room for.</summary>
    int Capacity { get; }

    long[][] Compute(int firstPiece, int count);
}

/// <summary>Visits a stage's pieces in order, reading those that are kept and sharing the rest among the devices.</summary>
/// <param name="unitsPerPiece">The threads of work in a piece.</param>
/// <param name="pieceCost">A piece's cost in nanoseconds of one core.</param>
/// <param name="hire">Prepares a device for this stage.</param>
internal sealed class Stage(Session session, long unitsPerPiece, double pieceCost, Func<Device, IPieceWorker> hire)
{
    /// <summary>What a piece should cost, in nanoseconds of one core. It is the grain of shards and checkpoints.</summary>
    public const double PieceCost = 2e7;

    /// <summary>Short enough for display watchdogs, progress and Ctrl-C; long enough to hide the launch.</summary>
    private const double LaunchSeconds = 0.1;

    private readonly List<Assignment> assignments = [];

    public void Run(int pieces, Action<int, long[]> consume)
    {
        IStageStore? store = session.NextStage(pieces);
        bool IsDue(int piece) => piece < pieces && (store is null || (!store.Holds(piece) && store.Owns(piece)));
        try
        {
            for (int piece = 0; piece < pieces;)
            {
                if (store?.Holds(piece) == true)
                {
                    consume(piece, store.Read(piece++));
                    session.Advance(pieceCost);
                }
                else if (store?.Owns(piece) == false)
                {
                    session.Partial = true;
                    session.Advance(pieceCost);
                    piece++;
                }
                else
                {
                    long[][] computed = [];
                    session.Attempt(() => computed = Round(piece, IsDue));
                    foreach (long[] words in computed)
                    {
                        store?.Write(piece, words);
                        consume(piece++, words);
                    }

                    session.Advance(pieceCost * computed.Length);
                }
            }
        }
        finally
        {
            Dismiss();
        }
    }

    /// <summary>One launch on each device, of as many pieces as it has been getting through in the time.</summary>
    private long[][] Round(int first, Func<int, bool> wanted)
    {
        if (!assignments.Select(each => each.Device).SequenceEqual(session.Devices))
        {
            Dismiss();
            foreach (Device device in session.Devices)
            {
                int least = (int)Math.Max(device.Parallelism / unitsPerPiece, 1);
                double start = device is CpuDevice cpu ? cpu.Threads * LaunchSeconds * 1e9 / pieceCost : least;
                assignments.Add(new(device, hire(device), least) { Pace = start });
            }
        }

        int[] starts = new int[assignments.Count + 1];
        starts[0] = first;
        for (int i = 0; i < assignments.Count; i++)
        {
            int end = starts[i], most = assignments[i].Share;
            while (end - starts[i] < most && wanted(end))
            {
                end++;
            }

            starts[i + 1] = end;
        }

        var results = new long[assignments.Count][][];
        Loop.For(assignments.Count, assignments.Count,
            i => results[i] = assignments[i].Compute(starts[i], starts[i + 1] - starts[i]));
        return [.. results.SelectMany(pieces => pieces)];
    }

    private void Dismiss()
    {
        assignments.ForEach(each => each.Worker.Dispose());
        assignments.Clear();
    }

    /// <summary>A device at work, and the pieces that it gets through in a launch's time.</summary>
    private sealed record Assignment(Device Device, IPieceWorker Worker, int Least)
    {
        public double Pace { get; set; }

        public int Share => (int)Math.Min(Math.Max(Pace, Least), Worker.Capacity);

        public long[][] Compute(int first, int count)
        {
            if (count == 0)
            {
                return [];
            }

            long start = Stopwatch.GetTimestamp();
            long[][] pieces = Worker.Compute(first, count);
            Pace = Math.Min(count * LaunchSeconds / Stopwatch.GetElapsedTime(start).TotalSeconds, 4.0 * Share);
            return pieces;
        }
    }
}
