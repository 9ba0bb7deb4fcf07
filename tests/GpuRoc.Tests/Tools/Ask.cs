namespace GpuRoc.Tests;

/// <summary>Short ways to call the library. They name the CPU, so that a machine's GPU plays no part.</summary>
internal static class Ask
{
    public static RunOptions Cpu => new() { Device = "cpu" };

    public static RocResult Analyze(this RocData data, Statistic statistic, IntervalOptions options = null) =>
        Roc.Analyze(data, statistic, options, Cpu);

    public static RocInterval Row(this RocData data, Statistic statistic, IntervalOptions options = null) =>
        Assert.Single(data.Analyze(statistic, options).Intervals);

    public static RocInterval Row(this RocResult result, IntervalMethod method) =>
        result.Intervals.Single(row => row.Method == method);

    public static RocInterval Row(this RocResult result, Quantity quantity) =>
        result.Intervals.Single(row => row.Quantity == quantity);

    public static bool Warns(this RocResult result, WarningKind kind) => result.Warnings.Any(warning => warning.Kind == kind);

    public static IntervalOptions By(params IntervalMethod[] methods) => new() { Methods = methods };

    public static IntervalOptions By(int resamples, params IntervalMethod[] methods) =>
        By(methods) with { Resamples = resamples };

    public static IntervalOptions EveryMethod(this Statistic statistic, int resamples = 100, bool clustered = false) =>
        By(resamples, [.. statistic.Methods(clustered)]);
}
