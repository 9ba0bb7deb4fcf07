using System.Globalization;

namespace GpuRoc.Cli.Options;

/// <summary>Chooses the device and the threads, within what Slurm gave the job, if it runs under Slurm.</summary>
internal static class RunBinder
{
    public static RunOptions Bind(SettingReader settings, Func<string, string?> variable)
    {
        string device = settings.Text(Keys.Device, "auto")!.Trim().ToLowerInvariant();
        int? threads = settings.Count(Keys.Threads);
        int? allotted = Count(variable("SLURM_CPUS_PER_TASK")) ?? Count(variable("SLURM_CPUS_ON_NODE"));

        return new RunOptions
        {
            Device = WithoutGpu(variable) && device == "auto" ? "cpu" : device,
            Threads = allotted is null ? threads : Math.Min(threads ?? Environment.ProcessorCount, allotted.Value),
            MemoryBudget = settings.Count(Keys.Memory) is { } mebibytes ? (long)mebibytes << 20 : new RunOptions().MemoryBudget,
        };
    }

    /// <summary>Refuses a GPU that would be another job's.</summary>
    public static void RequireAllotted(string device, Func<string, string?> variable)
    {
        if (WithoutGpu(variable) && DeviceChoice.NamesGpu(device))
        {
            throw CommandException.Fault(
                $"Slurm gave this job no GPU, so it may not use --device {device}. Ask for one, as with --gpus 1.");
        }
    }

    /// <summary>The drivers hide the GPUs of other jobs only from a job that has some of its own.</summary>
    private static bool WithoutGpu(Func<string, string?> variable) => variable("SLURM_JOB_ID") is not null
        && (variable("SLURM_JOB_GPUS") ?? variable("SLURM_STEP_GPUS") ?? variable("SLURM_GPUS_ON_NODE")) is null or "";

    private static int? Count(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count) && count > 0 ? count : null;
}
