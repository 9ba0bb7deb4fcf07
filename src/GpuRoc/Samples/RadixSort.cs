using System.Numerics;
using System.Runtime.CompilerServices;

namespace GpuRoc;

/// <summary>Sorts keys on the host. One pass spreads them over buckets by their leading bits, and each bucket is then sorted in cache.</summary>
internal static class RadixSort
{
    private const int SmallSort = 256;
    private const int InsertionSort = 24;
    private const int MostBits = 11;

    public static void Sort(long[] keys, int[]? subjects)
    {
        if (keys.Length > SmallSort)
        {
            int[] spareSubjects = subjects is null ? [] : GC.AllocateUninitializedArray<int>(keys.Length);
            Sort(keys, subjects, GC.AllocateUninitializedArray<long>(keys.Length), spareSubjects);
        }
        else
        {
            Array.Sort(keys, subjects);
        }
    }

    /// <summary>The subjects are empty when there are none to carry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(Span<long> keys, Span<int> subjects, Span<long> spareKeys, Span<int> spareSubjects)
    {
        long least = long.MaxValue, most = long.MinValue;
        foreach (long key in keys)
        {
            least = Math.Min(least, key);
            most = Math.Max(most, key);
        }

        if (least == most)
        {
            return;
        }

        int bits = Math.Min(BitOperations.Log2((uint)keys.Length) + 1, MostBits);
        int shift = Math.Max(BitOperations.Log2((ulong)(most - least)) + 1 - bits, 0);
        Span<int> ends = stackalloc int[1 << bits];
        foreach (long key in keys)
        {
            ends[(int)((key - least) >>> shift)]++;
        }

        for (int bucket = 0, start = 0; bucket < ends.Length; bucket++)
        {
            (ends[bucket], start) = (start, start + ends[bucket]);
        }

        for (int i = 0; i < keys.Length; i++)
        {
            int place = ends[(int)((keys[i] - least) >>> shift)]++;
            spareKeys[place] = keys[i];
            if (!subjects.IsEmpty)
            {
                spareSubjects[place] = subjects[i];
            }
        }

        for (int bucket = 0, start = 0; bucket < ends.Length; start = ends[bucket++])
        {
            if (ends[bucket] - start > InsertionSort)
            {
                Range all = start..ends[bucket], carried = subjects.IsEmpty ? ..0 : all;
                Sort(spareKeys[all], spareSubjects[carried], keys[all], subjects[carried]);
            }
        }

        Insert(spareKeys, spareSubjects, keys, subjects);
    }

    /// <summary>Copies keys that are each within a small bucket of their place, finishing the sort on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Insert(ReadOnlySpan<long> fromKeys, ReadOnlySpan<int> fromSubjects, Span<long> keys, Span<int> subjects)
    {
        for (int i = 0; i < keys.Length; i++)
        {
            long key = fromKeys[i];
            int place = i;
            for (; place > 0 && keys[place - 1] > key; place--)
            {
                keys[place] = keys[place - 1];
                if (!subjects.IsEmpty)
                {
                    subjects[place] = subjects[place - 1];
                }
            }

            keys[place] = key;
            if (!subjects.IsEmpty)
            {
                subjects[place] = fromSubjects[i];
            }
        }
    }
}
