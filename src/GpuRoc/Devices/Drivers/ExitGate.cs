namespace GpuRoc;

/// <summary>
/// Holds the process's exit until no thread is inside a driver. A GPU may still be starting or working when the CPU has finished,
/// and a driver that is unloaded in mid-call can crash.
/// </summary>
internal sealed class ExitGate
{
    /// <summary>Enough for a slow start or compile. A driver that hangs must not keep the process alive.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    [ThreadStatic]
    private static bool dispensable;

    private readonly object sync = new();
    private int inside;
    private bool closed;

    static ExitGate() => AppDomain.CurrentDomain.ProcessExit += (_, _) => OfProcess.Close(Patience);

    public static ExitGate OfProcess { get; } = new();

    /// <summary>
    /// Wraps work that nobody waits for, whose calls are cancelled once the exit has begun. Other work may be part of the exit.
    /// </summary>
    public static Action Dispensable(Action work) => () =>
    {
        dispensable = true;
        try
        {
            work();
        }
        finally
        {
            dispensable = false;
        }
    };

    public T Pass<T>(Func<T> call)
    {
        lock (sync)
        {
            inside += closed && dispensable ? throw new OperationCanceledException("The process is exiting.") : 1;
        }

        try
        {
            return call();
        }
        finally
        {
            lock (sync)
            {
                if (--inside == 0)
                {
                    Monitor.PulseAll(sync);
                }
            }
        }
    }

    /// <summary>Waits for the calls that are under way, and returns whether they ended in time.</summary>
    public bool Close(TimeSpan patience)
    {
        lock (sync)
        {
            closed = true;
            return inside == 0 || Monitor.Wait(sync, patience);
        }
    }
}
