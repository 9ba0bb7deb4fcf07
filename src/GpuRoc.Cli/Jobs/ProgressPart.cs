namespace GpuRoc.Cli;

/// <summary>Reports one of several equal parts of some work.</summary>
internal sealed class ProgressPart(IProgress<double> whole, int index, int count) : IProgress<double>
{
    public void Report(double value) => whole.Report((index + value) / count);
}
