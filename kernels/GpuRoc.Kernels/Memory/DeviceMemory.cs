using ILGPU;

namespace GpuRoc.Kernels;

/// <summary>
/// What a thread of a device sees. The views are typed as integers, so that a kernel without reals compiles for a device without
/// fp64.
/// </summary>
/// <param name="scratch">Shared memory, or the arena again.</param>
/// <param name="board">Shared memory with a flag, and then four words for each thread of the group.</param>
/// <param name="teamBits">The group has 2 to this power of teams. Neighbouring threads are in neighbouring teams.</param>
/// <param name="memberBits">The same for a team's members.</param>
internal readonly struct DeviceMemory(
    ArrayView<long> arena, ArrayView<long> scratch, ArrayView<long> board, int teamBits, int memberBits) : IMemory
{
    public bool HasTeam => true;

    public int Member { get; } = Group.IdxX >> teamBits;

    public int Members => 1 << memberBits;

    public int MemberBits => memberBits;

    public int Team { get; } = Group.IdxX & ((1 << teamBits) - 1);

    public ref int this[Column<int> column, int row] => ref arena.Cast<int>()[column.Start + (row * column.Step)];

    public ref long this[Column<long> column, int row] => ref arena[column.Start + (row * column.Step)];

    public ref double this[Column<double> column, int row] => ref arena.Cast<double>()[column.Start + (row * column.Step)];

    public ref int this[Local<int> column, int row] => ref scratch.Cast<int>()[column.Start + (row * column.Step)];

    public ref long this[Local<long> column, int row] => ref scratch[column.Start + (row * column.Step)];

    public ref double this[Local<double> column, int row] => ref scratch.Cast<double>()[column.Start + (row * column.Step)];

    /// <summary>The words of the board for a group of so many threads.</summary>
    public static int BoardWords(int threads) => 1 + (4 * threads);

    public void Add(Local<int> column, int row, int value) => Atomic.Add(ref this[column, row], value);

    public void Sync() => Group.Barrier();

    public bool Any(bool holds)
    {
        ref int flag = ref board.Cast<int>()[0];
        Sync();
        if (Group.IdxX == 0)
        {
            flag = 0;
        }

        Sync();
        if (holds)
        {
            Atomic.Add(ref flag, 1);
        }

        Sync();
        return flag > 0;
    }

    public ref long Shown(int place, int word) => ref board[1 + (2 * word * Group.DimX) + (place << teamBits) + Team];
}
