using System.Reflection;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuRoc;

/// <summary>ILGPU's compiler, which needs no device. Starting it takes a third of a second, and a kernel about as long.</summary>
internal static class Compiler
{
    /// <summary>The compute capability that the PTX asks for. A driver assembles it for any later card.</summary>
    public const int OldestCard = 5;

    private static readonly Lazy<Context> Shared = new(() => CreateContext(_ => { }));

    public static bool HasStarted => Shared.IsValueCreated;

    public static Context CreateContext(Action<Context.Builder> enable) => Context.Create(builder =>
    {
        builder.Optimize(OptimizationLevel.O2).Inlining(InliningMode.Aggressive).EnableAlgorithms();
        enable(builder);
    });

    public static string Ptx(MethodInfo entry) => ((PTXCompiledKernel)Compile(
        entry, context => new PTXBackend(context, new(OldestCard, 0), CudaInstructionSet.ISA_60, null!))).PTXAssembly;

    /// <summary>ILGPU insists on generic addresses, but these kernels inline every pointer, so a device needs none.</summary>
    public static string OpenCl(MethodInfo entry, bool float64) => ((CLCompiledKernel)Compile(
        entry,
        context => new CLBackend(
            context, new(false, float64, genericAddressSpace: true, false, false), CLDeviceVendor.Other,
            CLCVersion.CL20))).Source;

    /// <summary>
    /// ILGPU confuses structs that flatten to the same fields but nest differently, and its casts between them force both into
    /// local memory. So a kernel must not see the structs of earlier ones.
    /// </summary>
    private static CompiledKernel Compile(MethodInfo entry, Func<Context, ILGPU.Backends.Backend> create)
    {
        lock (Shared)
        {
            Shared.Value.ClearCache(ClearCacheMode.Default);
            using ILGPU.Backends.Backend backend = create(Shared.Value);
            return backend.Compile(EntryPointDescription.FromExplicitlyGroupedKernel(entry), KernelSpecialization.Empty);
        }
    }
}
