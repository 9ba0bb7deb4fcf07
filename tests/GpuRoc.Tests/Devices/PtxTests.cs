using System.Text.RegularExpressions;
using GpuRoc.Kernels;
using ILGPU;

namespace GpuRoc.Tests.Devices;

/// <summary>Compiles every kernel for CUDA, which needs no GPU, and reads the code for what makes it slow or wrong.</summary>
public class PtxTests
{
    private static readonly Dictionary<string, Step> Steps = CheckJobs.Kernels().ToDictionary(step => step.Name);

    public static TheoryData<string> Kernels => [.. Steps.Keys];

    [Fact]
    public void The_self_check_covers_every_kernel_statistic_and_rule()
    {
        Type[] roles =
            [
            typeof(IKernel), typeof(ILaneKernel), typeof(IStatistic), typeof(IIntervalRule), typeof(ICalibrated), typeof(IWalk),
            typeof(ISumStatistic),
        ];
        IEnumerable<Type> written =
            typeof(Launch).Assembly.GetTypes().Except([typeof(OneLane<>)])
            .Where(type =>
                type.IsValueType && type.GetInterfaces().Any(role => roles.Contains(role) || role.Name == "IMeasure`1"));
        static IEnumerable<Type> PartsOf(Type type) =>
            type.IsGenericType ? [type.GetGenericTypeDefinition(), .. type.GenericTypeArguments.SelectMany(PartsOf)] : [type];
        IEnumerable<Type> covered = Steps.Values.SelectMany(step => PartsOf(step.Kernel));

        Assert.Equal(written.Select(type => type.Name).Order(), covered.Distinct().Select(type => type.Name).Order());
    }

    /// <summary>It is slow, so .ci/run asks for it by name.</summary>
    [Theory(Explicit = true)]
    [MemberData(nameof(Kernels))]
    public void A_kernel_has_nothing_that_is_slow_or_unsafe(string name)
    {
        string ptx = KernelCode.Ptx(Steps[name]);

        Assert.Empty(Faults(ptx));
        Assert.Equal(Steps[name].Demand.Float64, ptx.Split('\n').Any(IsReal));
    }

    /// <summary>A loop over cells has no loop inside it. Those over a curve's points or a range's two ends do.</summary>
    [Theory]
    [InlineData("TileAucKernel", false)]
    [InlineData("PositivesKernel", false)]
    [InlineData("ClusterAucKernel", false)]
    [InlineData("BootstrapKernel<AucStatistic>", false)]
    [InlineData("BootstrapKernel<EmpiricalArea>", false)]
    [InlineData("BootstrapKernel<SensitivityStatistic>", false)]
    [InlineData("BootstrapKernel<ThresholdStatistic>", true)]
    public void Percentile_bootstraps_use_no_reals_in_their_inner_loops(string name, bool usesReals)
    {
        string[][] loops = PtxLoops.Innermost(KernelCode.Ptx(Steps[name]));

        Assert.NotEmpty(loops);
        Assert.Equal(usesReals, loops.Any(loop => loop.Any(IsReal)));
    }

    [Fact]
    public void The_reading_finds_each_fault() => Assert.Equal(
        ["CORDIC", "64-bit division", "local memory", "a claim to be uniform", "a product that may be fused"],
        Faults(Compiler.Ptx(new Action<Index1D, ArrayView<long>>(Faulty).Method)));

    private static bool IsReal(string line) =>
        line.Contains(".f64", StringComparison.Ordinal) && !line.Contains(".reg", StringComparison.Ordinal);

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
            ("a claim to be uniform", @"\.uni\b"),
            ("a product that may be fused", @"\b(add|sub|mul|mad)\.f64"),
        ];
        return faults.Where(fault => Regex.IsMatch(ptx, fault.Pattern)).Select(fault => fault.Name);
    }
}
