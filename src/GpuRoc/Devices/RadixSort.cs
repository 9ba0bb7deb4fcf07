using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuRoc;

/// <summary>Sorts keys on the host. A pass spreads them over buckets by leading bits; each is then sorted in cache.</summary>
internal static class RadixSort
{
    private const int SmallSort = 256;
    private const int InsertionSort = 32;

    /// <summary>Scores around 0 spend 12 bits on sign and exponent, and so fill only a few hundred of these buckets.</summary>
    private const int MostBits = 16;

    /// <param name="inPlace">Saves half the memory, at several times the cost.</param>
    public static unsafe void Sort(Span<long> keys, Span<int> subjects, bool inPlace = false)
    {
        if (keys.Length > SmallSort && !inPlace)
        {
            using var spare = new NativeBlock(keys.Length + (subjects.Length / 2) + 1);
            Sort(keys, subjects, new(spare.Start, keys.Length), new(spare.Start + keys.Length, subjects.Length));
        }
        else if (subjects.IsEmpty)
        {
            keys.Sort();
        }
        else
        {
            keys.Sort(subjects);
        }
    }

    /// <summary>The subjects are empty when there are none to carry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(Span<long> keys, Span<int> subjects, Span<long> spareKeys, Span<int> spareSubjects)
    {
        (long least, long most) = Extremes(keys);
        if (least == most)
        {
            return;
        }

        int bits = Math.Min(BitOperations.Log2((uint)keys.Length) + 2, MostBits);
        int shift = Math.Max(BitOperations.Log2((ulong)(most - least)) + 1 - bits, 0);
        int[] rented = ArrayPool<int>.Shared.Rent(1 << bits);
        Span<int> ends = rented.AsSpan(0, (int)((most - least) >>> shift) + 1);
        int largest = FindStarts(keys, least, shift, ends);
        Scatter(keys, subjects, least, shift, ends, spareKeys, spareSubjects);
        for (int bucket = 0, start = 0; largest > InsertionSort && bucket < ends.Length; start = ends[bucket++])
        {
            if (ends[bucket] - start > InsertionSort)
            {
                Range all = start..ends[bucket], carried = subjects.IsEmpty ? ..0 : all;
                Sort(spareKeys[all], spareSubjects[carried], keys[all], subjects[carried]);
            }
        }

        ArrayPool<int>.Shared.Return(rented);
        Insert(spareKeys, spareSubjects, keys, subjects);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (long Least, long Most) Extremes(ReadOnlySpan<long> keys)
    {
        long least = long.MaxValue, most = long.MinValue;
        ReadOnlySpan<Vector<long>> blocks = MemoryMarshal.Cast<long, Vector<long>>(keys);
        Vector<long> lows = new(least), highs = new(most);
        foreach (Vector<long> block in blocks)
        {
            (lows, highs) = (Vector.Min(lows, block), Vector.Max(highs, block));
        }

        for (int lane = 0; lane < Vector<long>.Count; lane++)
        {
            long leftOver = keys[^(lane + 1)];
            least = Math.Min(least, Math.Min(lows[lane], leftOver));
            most = Math.Max(most, Math.Max(highs[lane], leftOver));
        }

        return (least, most);
    }

    /// <summary>Finds where each bucket starts, and returns the size of the largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FindStarts(ReadOnlySpan<long> keys, long least, int shift, Span<int> starts)
    {
        starts.Clear();
        foreach (long key in keys)
        {
            starts[(int)((key - least) >>> shift)]++;
        }

        int start = 0, largest = 0;
        foreach (ref int bucket in starts)
        {
            largest = Math.Max(largest, bucket);
            (bucket, start) = (start, start + bucket);
        }

        return largest;
    }

    /// <summary>Moves each key to its bucket, which turns the buckets' starts into their ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(
        ReadOnlySpan<long> keys, ReadOnlySpan<int> subjects, long least, int shift, Span<int> next,
        Span<long> toKeys, Span<int> toSubjects)
    {
        for (int i = 0; i < keys.Length; i++)
        {
            long key = keys[i];
            int place = next[(int)((key - least) >>> shift)]++;
            toKeys[place] = key;
            if (i < subjects.Length)
            {
                toSubjects[place] = subjects[i];
            }
        }
    }

    /// <summary>Copies keys that are each within a small bucket of their place, finishing the sort on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Insert(ReadOnlySpan<long> fromKeys, ReadOnlySpan<int> fromSubjects, Span<long> keys, Span<int> subjects)
    {
        fromKeys.CopyTo(keys);
        fromSubjects.CopyTo(subjects);
        for (int i = 1; i < keys.Length; i++)
        {
            long key = keys[i];
            if (keys[i - 1] > key)
            {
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
}
