using System.Runtime.ExceptionServices;

namespace GpuRoc;

internal static class Loop
{
    /// <summary>Runs a loop on some threads, and lets its first failure through as it was thrown.</summary>
    public static void For(int count, int threads, Action<int> body, CancellationToken cancellation = default)
    {
        if (count > 1 && threads > 1)
        {
            InParallel(count, threads, body, cancellation);
            return;
        }

        for (int index = 0; index < count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            body(index);
        }
    }

    /// <summary>Apart from <see cref="For"/>, so that a small job never loads the parallel library.</summary>
    private static void InParallel(int count, int threads, Action<int> body, CancellationToken cancellation)
    {
        try
        {
            Parallel.For(0, count, new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation }, body);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}
