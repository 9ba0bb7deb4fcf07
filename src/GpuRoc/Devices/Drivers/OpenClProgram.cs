using System.Text;
using ILGPU.Runtime.OpenCL;
using static GpuRoc.OpenClDriver;

namespace GpuRoc;

/// <summary>Builds kernels for one OpenCL device. Not every driver keeps what it has compiled, so that is kept here.</summary>
internal sealed unsafe class OpenClProgram(nint context, nint device, string identity)
{
    /// <summary>Every device from OpenCL 1.2 on must accept this standard, whereas one of 3.0 may refuse 2.0.</summary>
    private string Options => "-cl-std=CL1.2 -w" + (NarrowestSubGroup() == 16 ? " -DSIXTEEN_ABREAST" : "");

    /// <summary>The kernel, and its largest group.</summary>
    public (nint Kernel, nint Group) Build(Step step)
    {
        string name = $"binary {identity}";
        nint program = KernelCache.Read(name, step) is { } binary ? FromBinary(binary) : 0;
        if (program == 0)
        {
            program = FromSource(Encoding.UTF8.GetBytes(KernelCode.OpenCl(step)));
            KernelCache.Write(name, step, BinaryOf(program));
        }

        nint kernel = clCreateKernel(program, KernelCode.EntryOf(step), out int status);
        Check(status);
        Check(clGetKernelWorkGroupInfo(
            kernel, device, CLKernelWorkGroupInfoType.CL_KERNEL_WORK_GROUP_SIZE, nint.Size, out nint largest, out _));
        return (kernel, largest);
    }

    private static byte[] BinaryOf(nint program)
    {
        nint size;
        Check(clGetProgramInfo(program, CLProgramInfo.CL_PROGRAM_BINARY_SIZES, nint.Size, &size, out _));
        byte[] binary = new byte[size];
        fixed (byte* pinned = binary)
        {
            byte* start = pinned;
            Check(clGetProgramInfo(program, CLProgramInfo.CL_PROGRAM_BINARIES, nint.Size, &start, out _));
        }

        return binary;
    }

    /// <summary>0 unless the driver is Intel's.</summary>
    private nint NarrowestSubGroup()
    {
        const CLDeviceInfoType IntelSubGroupSizes = (CLDeviceInfoType)0x4108;
        const int Room = 16;
        nint* sizes = stackalloc nint[Room];
        return clGetDeviceInfo(device, IntelSubGroupSizes, Room * nint.Size, (byte*)sizes, out nint bytes) == 0 && bytes > 0
            ? new ReadOnlySpan<nint>(sizes, (int)bytes / nint.Size).ToArray().Min()
            : 0;
    }

    /// <summary>0 if the driver refuses it.</summary>
    private nint FromBinary(byte[] binary)
    {
        fixed (byte* pinned = binary)
        {
            byte* start = pinned;
            nint program = clCreateProgramWithBinary(context, 1, device, binary.Length, &start, 0, out int status);
            return status == 0 && clBuildProgram(program, 1, device, Options, 0, 0) == 0 ? program : 0;
        }
    }

    private nint FromSource(byte[] text)
    {
        fixed (byte* pinned = text)
        {
            byte* start = pinned;
            nint program = clCreateProgramWithSource(context, 1, &start, text.Length, out int status);
            Check(status);
            status = clBuildProgram(program, 1, device, Options, 0, 0);
            Check(status, status == 0 ? "" : AsText(Ask((room, value, out size) =>
                clGetProgramBuildInfo(program, device, CLProgramBuildInfo.CL_PROGRAM_BUILD_LOG, room, value, out size))));
            return program;
        }
    }
}
