using System.Reflection;
using ILGPU;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.IR;
using ILGPU.IR.Intrinsics;

namespace GpuRoc;

/// <summary>Teaches ILGPU <see cref="Ieee.MultiplyAdd"/>, which is one instruction on every device.</summary>
internal static class FusedProduct
{
    public static void Register(Context.Builder builder)
    {
        MethodInfo method = new Func<double, double, double, double>(Ieee.MultiplyAdd).Method;
        IntrinsicImplementationManager manager = builder.GetIntrinsicManager();
        manager.RegisterMethod(
            method, new PTXIntrinsic(new PTXIntrinsic.Handler(InPtx).Method, IntrinsicImplementationMode.GenerateCode));
        manager.RegisterMethod(
            method, new CLIntrinsic(new CLIntrinsic.Handler(InOpenCl).Method, IntrinsicImplementationMode.GenerateCode));
    }

    private static void InPtx(PTXBackend backend, PTXCodeGenerator code, Value call)
    {
        var operands = Operands(call).Select(code.LoadPrimitive).ToList();
        var result = code.AllocateHardware(call);
        using PTXCodeGenerator.CommandEmitter command = code.BeginCommand("fma.rn.f64");
        command.AppendArgument(result);
        foreach (var operand in operands)
        {
            command.AppendArgument(operand);
        }
    }

    private static void InOpenCl(CLBackend backend, CLCodeGenerator code, Value call)
    {
        var operands = Operands(call).Select(code.Load).ToList();
        using CLCodeGenerator.StatementEmitter statement = code.BeginStatement(code.Allocate(call));
        statement.AppendCommand("fma");
        statement.BeginArguments();
        foreach (var operand in operands)
        {
            statement.AppendArgument(operand);
        }

        statement.EndArguments();
    }

    private static Value[] Operands(Value call) => [call[0], call[1], call[2]];
}
