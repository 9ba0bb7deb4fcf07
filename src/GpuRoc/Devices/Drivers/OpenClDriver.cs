using System.Runtime.InteropServices;
using System.Text;
using ILGPU.Runtime.OpenCL;

namespace GpuRoc;

/// <summary>The calls of OpenCL that GpuRoc makes. ILGPU's own need its compiler's context, which is slow to start.</summary>
internal static unsafe partial class OpenClDriver
{
    /// <summary>A call that fills some room, or says how much it needs.</summary>
    public delegate int Query(nint room, byte* value, out nint size);

    public static void Check(int code, string log = "")
    {
        if (code != 0)
        {
            throw new DriverException(Text.Of($"{(CLError)code} (OpenCL error {code}){(log.Length > 0 ? $": {log}" : "")}"));
        }
    }

    public static byte[] Ask(Query query)
    {
        Check(query(0, null, out nint size));
        byte[] value = new byte[size];
        fixed (byte* pinned = value)
        {
            Check(size > 0 ? query(size, pinned, out _) : 0);
        }

        return value;
    }

    public static string AsText(byte[] value) => Encoding.UTF8.GetString(value).Trim('\0', ' ', '\n');

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial int clGetPlatformIDs(int room, [Out] nint[] platforms, out int count);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial int clGetDeviceIDs(nint platform, long type, int room, [Out] nint[] devices, out int count);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial int clGetDeviceInfo(nint device, CLDeviceInfoType what, nint room, byte* value, out nint size);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial nint clCreateContext(
        nint properties, int count, in nint device, nint notify, nint data, out int status);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial nint clCreateCommandQueue(nint context, nint device, long properties, out int status);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial nint clCreateBuffer(nint context, long flags, nint bytes, nint host, out int status);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial int clReleaseMemObject(nint buffer);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial int clEnqueueWriteBuffer(
        nint queue, nint buffer, int blocking, nint offset, nint bytes, long* host, int waits, nint waitList, nint done);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial int clEnqueueReadBuffer(
        nint queue, nint buffer, int blocking, nint offset, nint bytes, long* host, int waits, nint waitList, nint done);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial nint clCreateProgramWithSource(nint context, int count, byte** text, in nint length, out int status);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial nint clCreateProgramWithBinary(
        nint context, int count, in nint device, in nint length, byte** binary, nint statuses, out int status);

    [LibraryImport(DriverLibrary.OpenCl, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int clBuildProgram(nint program, int count, in nint device, string options, nint notify, nint data);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial int clGetProgramInfo(nint program, CLProgramInfo what, nint room, void* value, out nint size);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial int clGetProgramBuildInfo(
        nint program, nint device, CLProgramBuildInfo what, nint room, byte* value, out nint size);

    [LibraryImport(DriverLibrary.OpenCl, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint clCreateKernel(nint program, string name, out int status);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial int clGetKernelWorkGroupInfo(
        nint kernel, nint device, CLKernelWorkGroupInfoType what, nint room, out nint value, out nint size);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial int clSetKernelArg(nint kernel, int index, nint bytes, ReadOnlySpan<byte> value);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial int clEnqueueNDRangeKernel(
        nint queue, nint kernel, int dimensions, nint offset, in nint threads, in nint group, int waits, nint waitList,
        nint done);

    [LibraryImport(DriverLibrary.OpenCl)]
    public static partial int clFinish(nint queue);
}
