using BenchmarkDotNet.Attributes;
using GpuRoc.Kernels;

namespace GpuRoc.Benchmarks;

/// <summary>Time and allocations of each kernel on one thread, in a simulation of 16 runs at 150+150 with B = 256.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private const int Runs = 16;

    private static readonly Lazy<Dictionary<string, CheckJob>> ByKernel = new(() =>
        CheckJobs.Trials.Select(trial => CheckJobs.Of(trial, 150, 150, Runs, 256, onDevice: false))
            .SelectMany(check => check.Steps.Select(step => (step.Name, CheckJob: check)))
            .DistinctBy(entry => entry.Name).ToDictionary(entry => entry.Name, entry => entry.CheckJob));

    private HostWorkspace workspace = null!;
    private Step[] steps = [];
    private Launch launch;

    public static IEnumerable<string> Kernels => ByKernel.Value.Keys;

    [ParamsSource(nameof(Kernels))]
    public string Kernel { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        CheckJob check = ByKernel.Value[Kernel];
        workspace = check.Open(new CpuDevice(1));
        launch = check.Launch;
        workspace.Run(check.Steps, launch);
        steps = [.. check.Steps.Where(step => step.Name == Kernel)];
    }

    [Benchmark]
    public void Run() => workspace.Run(steps, launch);

    [GlobalCleanup]
    public void Release() => workspace.Dispose();
}
