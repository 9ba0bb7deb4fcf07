using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.IR.Transformations;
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
        FusedProduct.Register(builder);
        enable(builder);
    });

    public static string Ptx(MethodInfo entry) => ((PTXCompiledKernel)Compile(
        entry,
        context => WithoutSinking(new PTXBackend(context, new(OldestCard, 0), CudaInstructionSet.ISA_60, null!)))).PTXAssembly;

    /// <summary>ILGPU insists on generic addresses, but these kernels inline every pointer, so a device needs none.</summary>
    public static string OpenCl(MethodInfo entry, bool float64) => ((CLCompiledKernel)Compile(
        entry,
        context => new CLBackend(
            context, new(false, float64, genericAddressSpace: true, false, false), CLDeviceVendor.Other,
            CLCVersion.CL20))).Source;

    /// <summary>
    /// ILGPU's last pass moves each formula down to its first use, even into a loop, and NVIDIA's assembler leaves divisions and
    /// fp64 there. No option turns that pass off.
    /// </summary>
    private static PTXBackend WithoutSinking(PTXBackend backend)
    {
        SetPasses(backend, [.. Passes(backend).Select(transformer => Transformer.Create(
            transformer.Configuration, transformer.Transformations.RemoveAll(pass => pass is CodePlacement)))]);
        return backend;
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_KernelTransformers")]
    private static extern ImmutableArray<Transformer> Passes(ILGPU.Backends.Backend backend);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_KernelTransformers")]
    private static extern void SetPasses(ILGPU.Backends.Backend backend, ImmutableArray<Transformer> passes);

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
