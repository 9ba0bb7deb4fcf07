namespace GpuRoc.Kernels;

internal readonly unsafe struct HostMemory(void* arena) : IMemory
{
    public bool HasTeam => false;

    public int Member => 0;

    public int Members => 1;

    public int MemberBits => 0;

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

    public ref int this[Local<int> column, int row]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref ((int*)arena)[(uint)(column.Start + (row * column.Step))];
    }

    public ref long this[Local<long> column, int row]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref ((long*)arena)[(uint)(column.Start + (row * column.Step))];
    }

    public ref double this[Local<double> column, int row]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref ((double*)arena)[(uint)(column.Start + (row * column.Step))];
    }

    [MethodImpl(AggressiveInlining)]
    public void Add(Local<int> column, int row, int value) => this[column, row] += value;

    public void Sync()
    {
    }

    public bool Any(bool holds) => holds;

    public ref long Shown(int place, int word) => ref Unsafe.NullRef<long>();
}
