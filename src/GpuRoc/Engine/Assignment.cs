namespace GpuRoc;

/// <summary>Computes neighbouring pieces of a stage on one device.</summary>
internal interface IPieceWorker : IDisposable
{
    /// <summary>The most pieces that one launch has room for.</summary>
    int Capacity { get; }

    long[][] Compute(int firstPiece, int count);

    /// <summary>Does a share of one piece and drops the result, so that it can be timed.</summary>
    void Rehearse(double share);
}

/// <summary>A device at work, which takes as many pieces at once as it has been getting through in a launch's time.</summary>
internal sealed record Assignment(IPieceWorker Worker, int Least)
{
    /// <summary>Short enough for display watchdogs, progress and Ctrl-C; long enough to hide the launch.</summary>
    public const double LaunchSeconds = 0.1;

    /// <summary>The fewest pieces that it is given.</summary>
    public int Least { get; set; } = Least;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The pieces that it should manage in a launch.</summary>
    public double Pace { get; set; } = 1;

    /// <summary>The pieces a second of its last launch.</summary>
    public double Rate { get; private set; }

    public int Share => (int)Math.Min(Math.Max(Pace, Least), Worker.Capacity);

    public long[][] Compute(int first, int count)
    {
        long start = Clock.GetTimestamp();
        long[][] pieces = Worker.Compute(first, count);
        Rate = count / Clock.GetElapsedTime(start).TotalSeconds;
        Pace = Math.Min(Rate * LaunchSeconds, 4.0 * Share);
        return pieces;
    }
}
