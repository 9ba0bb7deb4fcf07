namespace GpuRoc.Cli;

/// <summary>
/// On a small file, most of a run is spent loading and compiling code. Another core can do that for the library while this one
/// parses the options and reads the file.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] args)
    {
        if (Environment.ProcessorCount > 1 && args is ["sensitivity" or "specificity" or "report" or "auc", _, _, ..])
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
