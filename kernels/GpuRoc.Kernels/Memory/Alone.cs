namespace GpuRoc.Kernels;

/// <summary>The same memory for a thread that works by itself, and waits for no other.</summary>
internal readonly struct Alone<TMemory>(TMemory m) : IMemory
    where TMemory : struct, IMemory
{
    private readonly TMemory m = m;

    public bool HasTeam => false;

    public int Member => 0;

    public int Members => 1;

    public int MemberBits => 0;

    public ref int this[Column<int> column, int row] => ref m[column, row];

    public ref long this[Column<long> column, int row] => ref m[column, row];

    public ref double this[Column<double> column, int row] => ref m[column, row];

    public ref int this[Local<int> column, int row] => ref m[column, row];

    public ref long this[Local<long> column, int row] => ref m[column, row];

    public ref double this[Local<double> column, int row] => ref m[column, row];

    public void Add(Local<int> column, int row, int value) => m[column, row] += value;

    public void Sync()
    {
    }

    public bool Any(bool holds) => holds;

    public ref long Shown(int place, int word) => ref m.Shown(place, word);
}
