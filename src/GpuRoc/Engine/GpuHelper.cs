namespace GpuRoc;

/// <summary>
/// The GPU under <c>auto</c>. It warms up and works on a thread of its own, and the CPU never waits for it. It leaves if it
/// fails, or if it proves too slow to repay the core that it costs.
/// </summary>
/// <param name="find">Finds the GPU, if there is one.</param>
/// <param name="eager">Whether it is used whatever it costs.</param>
internal sealed class GpuHelper(Func<Device?> find, bool eager)
{
    /// <summary>A warm-up takes a core from the CPU's work, so it may cost at most this share of what is left.</summary>
    private const double MostWaste = 0.08;

    /// <summary>A GPU under this share of the CPU's pace leaves.</summary>
    private const double LeastPace = 0.25;

    private Task work = Task.CompletedTask;
    private volatile bool gone;
    private volatile string? contributor, failure;

    public bool IsEager => eager;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The GPU's name, if some of its work was used.</summary>
    public string? Contributor => contributor;

    public RocWarning? Warning =>
        failure is { } reason ? new(WarningKind.Device, $"{reason} The CPU did the work instead.") : null;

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
            Device? gpu = gone ? null : find();
            gone = gpu is null;
            if (gpu is not null && !queue.IsClosed && (eager || gpu.WarmUpSeconds(stage.Steps()) <= MostWaste * coreSeconds))
            {
                Help(gpu, stage, queue, cpu);
            }
        }
        catch (DeviceException error)
        {
            (gone, failure) = (true, error.Message);
        }
        catch (OperationCanceledException)
        {
            // The stage is over, or the process is exiting.
        }
        catch (Exception error)
        {
            (gone, failure) = (true, $"The GPU could not be used: {error.Message}");
        }
        finally
        {
            queue.Close();
        }
    }

    private void Help(Device gpu, StageWork stage, PieceQueue queue, Assignment cpu)
    {
        using IPieceWorker worker = stage.Hire(gpu);
        gone = !eager && !queue.IsClosed && IsHopeless(worker, cpu);

        // Launches grow from one piece. A small one is slow on any GPU, and one may include a set-up, so only two long
        // ones in a row count against it, and only once larger ones have stopped paying.
        var own = new Assignment(worker, 1) { Clock = Clock };
        var ramp = new LaunchRamp();
        for (int slow = 0; !gone && queue.ForGpu(own.Share) is { Count: > 0 } claim;)
        {
            long[][] pieces = own.Compute(claim.First, claim.Count);
            ramp.Note(claim.Count, own.Rate);
            own.Least = ramp.Least;
            bool isLong = claim.Count / own.Rate > Assignment.LaunchSeconds / 2;
            slow = isLong && !ramp.IsClimbing && own.Rate < LeastPace * cpu.Rate ? slow + 1 : 0;
            gone = !eager && slow > 1;
            queue.Put(claim.First, pieces, () => contributor = gpu.Id);
        }
    }
}
