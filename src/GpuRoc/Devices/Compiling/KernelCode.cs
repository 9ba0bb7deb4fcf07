using System.Text;
using System.Text.RegularExpressions;

namespace GpuRoc;

/// <summary>A kernel's text for a driver. One text serves every card, and ILGPU is started only if it is not yet kept.</summary>
internal static partial class KernelCode
{
    /// <summary>Intel's recent cards would run 32 threads abreast, and then spill registers.</summary>
    private const string SixteenAbreast = """
        #ifdef SIXTEEN_ABREAST
        __attribute__((intel_reqd_sub_group_size(16)))
        #endif

        """;

    public static string EntryOf(Step step) => step.Name.Replace('<', '_').Replace(">", "", StringComparison.Ordinal);

    /// <summary>
    /// ILGPU marks nearly every branch as uniform, and NVIDIA's assembler believes it. And the assembler fuses a product into a
    /// sum unless the rounding is named, which would make a card's results differ from the CPU's. Shared memory
    /// is sized by each launch, so that a small job leaves room for more groups.
    /// </summary>
    public static string Ptx(Step step) => Kept("ptx", step, () =>
    {
        string ptx = Arithmetic().Replace(Compiler.Ptx(step.Entry), "$1.rn.f64").Replace(".uni", "", StringComparison.Ordinal);
        return SharedInPtx().Replace(ptx, ".extern ${declaration}[];\n\n${head}");
    });

    /// <summary>ILGPU writes OpenCL 2.0's barriers, which leave local memory unordered, and its atomics.</summary>
    public static string OpenCl(Step step) => Kept("opencl", step, () =>
    {
        string source = Compiler.OpenCl(step.Entry, step.Demand.Float64);
        source = SharedInOpenCl().Replace(source, "${head}, local long* ${name}${body}");
        source = Barrier().Replace(source, "barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)");
        return "#pragma OPENCL FP_CONTRACT OFF\n" + source
            .Replace("atomic_fetch_add ((atomic_int*)", "atomic_add(", StringComparison.Ordinal)
            .Replace("kernel void", $"{SixteenAbreast}kernel void", StringComparison.Ordinal);
    });

    private static string Kept(string language, Step step, Func<string> compile)
    {
        if (KernelCache.Read(language, step) is { } kept)
        {
            return Encoding.UTF8.GetString(kept);
        }

        try
        {
            string code = compile().Replace($"Kernel_{step.Entry.Name}", EntryOf(step), StringComparison.Ordinal);
            KernelCache.Write(language, step, Encoding.UTF8.GetBytes(code));
            return code;
        }
        catch (Exception error) when (step.UsersType is { } statistic)
        {
            throw new DeviceException(
                $"The statistic {statistic.Name} cannot be compiled for a GPU: "
                + $"{error.GetBaseException().Message.Split('\n')[0].TrimEnd().TrimEnd('.')}. Its code may only compute.", error);
        }
    }

    [GeneratedRegex(@"\b(add|sub|mul)\.f64")]
    private static partial Regex Arithmetic();

    [GeneratedRegex(@"(?<head>\.visible \.entry.*?)(?<declaration>\.shared [^\[]*)\[\d+\];", RegexOptions.Singleline)]
    private static partial Regex SharedInPtx();

    [GeneratedRegex(@"(?<head>kernel void[^)]*)(?<body>\).*?)local long (?<name>\w+)\[\d+\];", RegexOptions.Singleline)]
    private static partial Regex SharedInOpenCl();

    [GeneratedRegex(@"work_group_barrier \([^)]*\)")]
    private static partial Regex Barrier();
}
