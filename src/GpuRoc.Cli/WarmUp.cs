namespace GpuRoc.Cli;

/// <summary>
/// On a small file, most of a run is spent loading and compiling code. Another core can do that for the library while this one
/// parses the options and reads the file. That is left out wherever the threads may be limited.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] args)
    {
        bool limited = Array.Exists(args, word => word.StartsWith("--threads", StringComparison.Ordinal))
            || Environment.GetEnvironmentVariable("SLURM_JOB_ID") is not null;
        if (Environment.ProcessorCount > 1 && !limited && args is ["sensitivity" or "specificity" or "report" or "auc", _, _, ..])
        {
            new Thread(() => Analyse(args[0])) { IsBackground = true }.Start();
        }
    }

    private static void Analyse(string command)
    {
        Statistic statistic = command == "auc" ? new Auc() : new Sensitivity(0.6);
        Roc.Analyze(new RocData([2, 4, 6, 7], [1, 3, 5, 0]), statistic, run: new() { Device = "cpu" });
    }
}
