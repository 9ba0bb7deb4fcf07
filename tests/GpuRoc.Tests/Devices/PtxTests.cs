using System.Reflection;
using System.Text.RegularExpressions;
using GpuRoc.Kernels;
using ILGPU;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;

namespace GpuRoc.Tests.Devices;

/// <summary>Compiles every kernel for CUDA, which needs no GPU, and reads the code for what makes it slow or wrong.</summary>
public class PtxTests
{
    private static readonly Dictionary<string, Step> Steps =
        CheckJobs.All().SelectMany(check => check.Steps).DistinctBy(step => step.Name).ToDictionary(step => step.Name);

    private static readonly Lazy<Context> Compiler = new(() => Backend.CreateContext(_ => { }));

    public static TheoryData<string> Kernels => [.. Steps.Keys];

    [Fact]
    public void The_self_check_covers_every_kernel_statistic_and_rule()
    {
        Type[] roles = [typeof(IKernel), typeof(ILaneKernel), typeof(IStatistic), typeof(IIntervalRule), typeof(ICalibration)];
        IEnumerable<Type> written = typeof(Launch).Assembly.GetTypes()
            .Where(type => type.IsValueType && type != typeof(OneLane<>) && type.GetInterfaces().Intersect(roles).Any());
        IEnumerable<Type> covered = Steps.Values.SelectMany(step => step.Kernel.IsGenericType
            ? [step.Kernel.GetGenericTypeDefinition(), .. step.Kernel.GenericTypeArguments]
            : new[] { step.Kernel });

        Assert.Equal(written.Select(type => type.Name).Order(), covered.Distinct().Select(type => type.Name).Order());
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void A_kernel_compiles_without_cordic_long_division_or_local_memory(string name)
    {
        string ptx = Compile(Steps[name].Entry);

        Assert.Empty(Faults(ptx));
        IEnumerable<string> instructions = ptx.Split('\n').Where(line => !line.Contains(".reg", StringComparison.Ordinal));
        Assert.Equal(Steps[name].Demand.Float64, instructions.Any(line => line.Contains(".f64", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_reading_finds_each_fault() => Assert.Equal(
        ["CORDIC", "64-bit division", "local memory"], Faults(Compile(new Action<Index1D, ArrayView<long>>(Faulty).Method)));

    private static void Faulty(Index1D thread, ArrayView<long> words)
    {
        long[] local = new long[64];
        local[words[1]] = words[2] / words[3];
        words[thread] = local[words[4]] + (long)ILGPU.Algorithms.XMath.Log((double)words[5]);
    }

    private static IEnumerable<string> Faults(string ptx)
    {
        (string Name, string Pattern)[] faults =
        [
            ("CORDIC", @"Cordic|(Vector|Rotate)\w*Iteration|(ex2|lg2|sin|cos)\.approx"),
            ("64-bit division", @"(div|rem)\.[su]64"),
            ("local memory", @"\.local"),
        ];
        return faults.Where(fault => Regex.IsMatch(ptx, fault.Pattern)).Select(fault => fault.Name);
    }

    private static string Compile(MethodInfo entry)
    {
        using var backend = new PTXBackend(Compiler.Value, CudaArchitecture.SM_80, CudaInstructionSet.ISA_70, null);
        var kernel = (PTXCompiledKernel)Backend.WithCleanCache(
            Compiler.Value,
            () => backend.Compile(EntryPointDescription.FromImplicitlyGroupedKernel(entry), KernelSpecialization.Empty));
        return kernel.PTXAssembly;
    }
}
