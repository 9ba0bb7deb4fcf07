namespace GpuRoc;

/// <summary>
/// The GPU under <c>auto</c>. It warms up and works on a thread of its own, and the CPU never waits for it. It leaves if it
/// fails, or if it proves too slow to repay the core that it costs, and then the next GPU is tried.
/// </summary>
/// <param name="gpus">The GPUs in the order to try. Only the helper's thread lists them, as that starts their drivers.</param>
/// <param name="eager">Whether it is used whatever it costs.</param>
internal sealed class GpuHelper(IEnumerable<Device> gpus, bool eager)
{
    /// <summary>A warm-up takes a core from the CPU's work, so it may cost at most this share of what is left.</summary>
    private const double MostWaste = 0.08;

    /// <summary>A GPU under this share of the CPU's pace leaves.</summary>
    private const double LeastPace = 0.25;

    private Task work = Task.CompletedTask;
    private volatile bool gone;
    private volatile string[] contributors = [];
    private volatile string? failures;

    /// <summary>The last GPU whose work was used, unless there has been a failure since.</summary>
    private volatile string? successor;

    /// <summary>How many of the GPUs have left.</summary>
    private int left;

    public bool IsEager => eager;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The names of the GPUs whose work was used, if any, with commas between.</summary>
    public string? Contributor => contributors is { Length: > 0 } names ? string.Join(',', names) : null;

    public RocWarning? Warning => failures is { } reasons
        ? new(WarningKind.Device, $"{reasons} The CPU {(successor is { } gpu ? $"and {gpu} " : "")}did the work instead.")
        : null;

    /// <summary>Whether to ask it, when the CPU would need so long for what is left. A driver needs time to start.</summary>
    public bool MayPay(double seconds, int threads) =>
        !gone && (eager || (seconds >= 1 && seconds * threads * MostWaste >= Device.StartSeconds));

    /// <summary>Works on a stage until it is over.</summary>
    /// <param name="coreSeconds">What the rest of the session would cost the CPU.</param>
    public void Join(StageWork stage, PieceQueue queue, Assignment cpu, double coreSeconds)
    {
        Action serve = ExitGate.Dispensable(() => Serve(stage, queue, cpu, coreSeconds));
        work = work.ContinueWith(
            _ => serve(), CancellationToken.None, TaskContinuationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>
    /// A whole piece could take a very slow device for seconds. A card with threads to spare takes no longer for a few more
    /// replicates, so the difference between two small launches shows one that has none.
    /// </summary>
    private bool IsHopeless(IPieceWorker worker, Assignment cpu)
    {
        const double Little = 1.0 / 128, More = 1.0 / 16, Noticeable = 0.015;
        double Seconds(double share)
        {
            long start = Clock.GetTimestamp();
            worker.Rehearse(share);
            return Clock.GetElapsedTime(start).TotalSeconds;
        }

        // The first launch loads the kernels. A second reading guards against a hiccup.
        worker.Rehearse(Little);
        double least = Seconds(Little) + Math.Max(Noticeable, (More - Little) / (LeastPace * cpu.Rate));
        return Seconds(More) > least && Seconds(More) > least;
    }

    private void Serve(StageWork stage, PieceQueue queue, Assignment cpu, double coreSeconds)
    {
        try
        {
            // All the warm-ups for a stage share one allowance.
            double allowance = MostWaste * coreSeconds;
            while (Current() is { } gpu && !queue.IsClosed && (eager || (allowance -= gpu.WarmUpSeconds(stage.Steps())) >= 0))
            {
                if (Stays(gpu, stage, queue, cpu))
                {
                    return;
                }

                left++;
            }
        }
        catch (OperationCanceledException)
        {
            // The stage is over, or the process is exiting.
        }
        catch (Exception error)
        {
            Note(error);
            gone = true;
        }
        finally
        {
            queue.Close();
        }
    }

    /// <summary>The most capable GPU that has not left, if any.</summary>
    private Device? Current()
    {
        Device? gpu = gone ? null : gpus.ElementAtOrDefault(left);
        gone = gpu is null;
        return gpu;
    }

    /// <summary>Has a GPU work on a stage. It is false if the GPU failed or was too slow.</summary>
    private bool Stays(Device gpu, StageWork stage, PieceQueue queue, Assignment cpu)
    {
        try
        {
            using IPieceWorker worker = stage.Hire(gpu);
            return (eager || queue.IsClosed || !IsHopeless(worker, cpu)) && KeepsPace(gpu, worker, queue, cpu);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            Note(error);
            return false;
        }
    }

    private bool KeepsPace(Device gpu, IPieceWorker worker, PieceQueue queue, Assignment cpu)
    {
        // Launches grow from one piece. A small one is slow on any GPU, and one may include a set-up, so only two long
        // ones in a row count against it, and only once larger ones have stopped paying.
        var own = new Assignment(worker, 1) { Clock = Clock };
        var ramp = new LaunchRamp();
        int slow = 0;
        while (slow < 2 && queue.ForGpu(own.Share) is { Count: > 0 } claim)
        {
            long[][] pieces = own.Compute(claim.First, claim.Count);
            ramp.Note(claim.Count, own.Rate);
            own.Least = ramp.Least;
            bool isLong = claim.Count / own.Rate > Assignment.LaunchSeconds / 2;
            slow = !eager && isLong && !ramp.IsClimbing && own.Rate < LeastPace * cpu.Rate ? slow + 1 : 0;
            queue.Put(claim.First, pieces, () => Credit(gpu));
        }

        return slow < 2;
    }

    private void Credit(Device gpu)
    {
        successor = gpu.Id;
        if (!contributors.Contains(gpu.Id))
        {
            contributors = [.. contributors, gpu.Id];
        }
    }

    private void Note(Exception error)
    {
        string reason = error is DeviceException ? error.Message : $"The GPU could not be used: {error.Message}";
        (successor, failures) = (null, failures is null ? reason : $"{failures} {reason}");
    }
}
