using ILGPU;

namespace GpuRoc.Kernels;

/// <summary>The arena that holds all of a job's data. Kernels carry offsets into it, never pointers.</summary>
internal interface IMemory
{
    ref int this[Column<int> column, int row] { get; }

    ref long this[Column<long> column, int row] { get; }

    ref double this[Column<double> column, int row] { get; }
}

internal readonly unsafe struct HostMemory(void* arena) : IMemory
{
    public ref int this[Column<int> column, int row]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref ((int*)arena)[(uint)(column.Start + (row * column.Step))];
    }

    public ref long this[Column<long> column, int row]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref ((long*)arena)[(uint)(column.Start + (row * column.Step))];
    }

    public ref double this[Column<double> column, int row]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref ((double*)arena)[(uint)(column.Start + (row * column.Step))];
    }
}

/// <summary>The arena is typed as integers, so that a kernel without reals compiles for a device without fp64.</summary>
internal readonly struct DeviceMemory(ArrayView<long> arena) : IMemory
{
    public ref int this[Column<int> column, int row] => ref arena.Cast<int>()[column.Start + (row * column.Step)];

    public ref long this[Column<long> column, int row] => ref arena[column.Start + (row * column.Step)];

    public ref double this[Column<double> column, int row] => ref arena.Cast<double>()[column.Start + (row * column.Step)];
}
