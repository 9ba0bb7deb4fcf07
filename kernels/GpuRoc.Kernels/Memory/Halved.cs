namespace GpuRoc.Kernels;

/// <summary>
/// The same memory for every second member of a team, as a team of their own. Two halves that do like work side by side each
/// pay once for what a team pays twice. A team of one stays whole.
/// </summary>
internal readonly struct Halved<TMemory>(TMemory m) : IMemory where TMemory : struct, IMemory
{
    private readonly TMemory m = m;

    /// <summary>1, or 0 if the team stays whole.</summary>
    public int Cuts => Math.Min(m.MemberBits, 1);

    /// <summary>Which half the thread is in.</summary>
    public int Side => m.Member & Cuts;

    public bool HasTeam => m.HasTeam;

    public int Member => m.Member >> Cuts;

    public int Members => m.Members >> Cuts;

    public int MemberBits => m.MemberBits - Cuts;

    public ref int this[Column<int> column, int row] => ref m[column, row];

    public ref long this[Column<long> column, int row] => ref m[column, row];

    public ref double this[Column<double> column, int row] => ref m[column, row];

    public ref int this[Local<int> column, int row] => ref m[column, row];

    public ref long this[Local<long> column, int row] => ref m[column, row];

    public ref double this[Local<double> column, int row] => ref m[column, row];

    public void Add(Local<int> column, int row, int value) => m.Add(column, row, value);

    public void Sync() => m.Sync();

    public bool Any(bool holds) => m.Any(holds);

    public ref long Shown(int place, int word) => ref m.Shown((place << Cuts) + Side, word);
}
