namespace GpuRoc.Cli.Output;

/// <summary>A statistic as it was asked for, and its result.</summary>
internal sealed record ReportSection(Statistic Statistic, RocResult Result);
