using System.Runtime.CompilerServices;

namespace GpuRoc.Kernels;

internal static class Scatter<TInt> where TInt : struct, IIntLanes<TInt>
{
    private const int Block = 4;

    /// <summary><see cref="IIntLanes{TSelf}.Tally"/> for vectors, whose lanes may name one row.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Tally<TMemory>(TMemory m, Local<int> counts, int list, TInt rows, int least)
        where TMemory : struct, IMemory
    {
        TInt stored = rows;
        ref int first = ref Unsafe.As<TInt, int>(ref stored);
        Add(m, counts, list, ref first);
        if (TInt.Count > Block)
        {
            Add(m, counts, list, ref Unsafe.Add(ref first, Block));
        }

        if (TInt.Count > 2 * Block && least > 2 * Block)
        {
            Add(m, counts, list, ref Unsafe.Add(ref first, 2 * Block));
            Add(m, counts, list, ref Unsafe.Add(ref first, 3 * Block));
        }
    }

    /// <summary>Reading a block first spares the loads from waiting on the stores.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Add<TMemory>(TMemory m, Local<int> counts, int list, ref int rows) where TMemory : struct, IMemory
    {
        int a = rows, b = Unsafe.Add(ref rows, 1), c = Unsafe.Add(ref rows, 2), d = Unsafe.Add(ref rows, 3);
        if (list >= 0)
        {
            var rowOf = new Column<int>(list, 1);
            (a, b, c, d) = (m[rowOf, a], m[rowOf, b], m[rowOf, c], m[rowOf, d]);
        }

        m[counts, a]++;
        m[counts, b]++;
        m[counts, c]++;
        m[counts, d]++;
    }
}
