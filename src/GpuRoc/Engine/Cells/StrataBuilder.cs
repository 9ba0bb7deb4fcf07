using System.Numerics;
using System.Runtime.CompilerServices;

namespace GpuRoc;

/// <summary>Describes the <see cref="Strata"/> of a batch, data set after data set.</summary>
internal sealed class StrataBuilder(Layout layout)
{
    /// <summary>A smaller cell gets too few single draws for a binomial draw to save time.</summary>
    private const int LeastBulk = 256;

    /// <summary>With more subjects to a cell, a list of their cells would outgrow the cache.</summary>
    private const int MostListedMean = 16;

    private readonly AliasTables tables = new(layout);
    private readonly List<int> directory = [];
    private readonly Dictionary<double, int> lists = [];

    /// <summary>Adds a stratum whose cells are single subjects or clusters.</summary>
    public void Add(int first, int cells, bool randomTotal = false)
    {
        double rate = RateFor(Math.Max(cells, 1), cells, randomTotal);
        if (!lists.TryGetValue(rate, out int list))
        {
            lists[rate] = list = layout.Constant([tables.HalvedPoisson(rate), 0, 1, tables.Poisson(rate), 0]).Start;
        }

        Add(new Stratum(first, cells, cells, cells / 2, list, Picking.Subject, 0, 0, 0, 0));
    }

    /// <param name="places">The subjects before each cell, and then those before the end.</param>
    /// <param name="randomTotal">Whether its number of draws is itself drawn, which needs a wider margin. Such strata
    /// are many, so they share a few rates.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int first, ReadOnlyMemory<int> places, bool randomTotal = false)
    {
        ReadOnlySpan<int> starts = places.Span;
        int cells = starts.Length - 1, subjects = starts[^1] - starts[0];
        if (cells == 0)
        {
            Add(first, 0);
            return;
        }

        (int[] list, int pairs) = ListTables(starts, RateFor(subjects, cells, randomTotal));
        var stratum = new Stratum(first, cells, subjects, pairs, layout.Holding(list).Start, Picking.ListedSubject, 0, 0, 0, 0);
        Add(subjects > MostListedMean * cells
            ? WithAlias(stratum, starts, LargestCell(starts))
            : stratum with { TopUp = layout.Constant<int>(subjects + 1, list => ListCells(places.Span, list)).Start });
    }

    /// <param name="dataSets">How many were described. A single one serves all.</param>
    public Strata Finish(int dataSets = 1) =>
        new(layout.Constant<int>([.. directory], dataSets > 1 ? directory.Count / dataSets : 0));

    /// <summary>
    /// The Poisson mean for each subject, which keeps the total some standard deviations below the draws. With fewer, a whole
    /// vector starts again more often, which is dear if there are many cells; with more, there are more single draws.
    /// </summary>
    private static double RateFor(int subjects, int cells, bool randomTotal)
    {
        (subjects, cells) = randomTotal ? (1 << BitOperations.Log2((uint)(0.7 * subjects)), Tiles.Capacity) : (subjects, cells);

        // Keeping four bits of their number lets strata share tables.
        int dropped = Math.Max(BitOperations.Log2((uint)subjects) - 3, 0), rounded = Math.Max(subjects >> dropped << dropped, 1);
        double margin = Math.Min(1.3 + (0.2 * BitOperations.Log2((uint)((cells + 20.0) / Math.Sqrt(rounded)))), 3);
        double root = Math.Sqrt(rounded + (margin * margin / 4)) - (margin / 2);
        return root * root / rounded;
    }

    /// <summary>Each subject's cell, and then the spare. A cell marks its start, and a running sum does the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ListCells(ReadOnlySpan<int> starts, Span<int> cellOf)
    {
        int cell = 0;
        foreach (int start in starts[1..])
        {
            cellOf[start - starts[0]]++;
        }

        foreach (ref int entry in cellOf)
        {
            entry = cell += entry;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int LargestCell(ReadOnlySpan<int> starts)
    {
        int largest = 0;
        for (int cell = 1, most = starts[1] - starts[0]; cell < starts.Length - 1; cell++)
        {
            if (starts[cell + 1] - starts[cell] > most)
            {
                (largest, most) = (cell, starts[cell + 1] - starts[cell]);
            }
        }

        return largest;
    }

    /// <summary>Pairs each small cell with the next of its size. See <see cref="Stratum.Poisson"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] List, int Pairs) ListTables(ReadOnlySpan<int> starts, double rate)
    {
        const int Sizes = 64;
        int cells = starts.Length - 1, halved = (int)Math.Min(AliasTables.LargestHalved / rate, Sizes - 1);
        int front = 0, back = 2 * cells;
        int[] list = GC.AllocateUninitializedArray<int>(back);
        Span<int> whole = stackalloc int[Sizes], halves = stackalloc int[Sizes], waiting = stackalloc int[Sizes];
        for (int cell = 0; cell < cells; cell++)
        {
            int size = starts[cell + 1] - starts[cell];
            if (size > halved)
            {
                list[--back] = cell;
                list[--back] = size >= Sizes ? tables.Poisson(rate * size)
                    : whole[size] != 0 ? whole[size] : whole[size] = tables.Poisson(rate * size);
            }
            else if (waiting[size] > 0)
            {
                list[front++] = halves[size] != 0 ? halves[size] : halves[size] = tables.HalvedPoisson(rate * size);
                (list[front++], list[front++], waiting[size]) = (waiting[size] - 1, cell, 0);
            }
            else
            {
                waiting[size] = cell + 1;
            }
        }

        for (int size = 0; size <= halved; size++)
        {
            if (waiting[size] > 0)
            {
                (list[--back], list[--back]) = (waiting[size] - 1, tables.Poisson(rate * size));
            }
        }

        list.AsSpan(back).CopyTo(list.AsSpan(front));
        return (list, front / 3);
    }

    /// <summary>Single draws are few beside the cells', unless these are large. The largest may take a binomial draw.</summary>
    private Stratum WithAlias(Stratum stratum, ReadOnlySpan<int> starts, int largest)
    {
        long[] chances = new long[AliasTables.ColumnsFor(stratum.Cells + 1)];
        for (int cell = 0; cell < stratum.Cells; cell++)
        {
            chances[cell] = starts[cell + 1] - starts[cell];
        }

        int bulk = chances[largest] > Math.Max(stratum.Subjects / 4, LeastBulk) ? (int)chances[largest] : 0;
        long rest = stratum.Subjects - bulk, each = AliasTables.Certain / Math.Max(rest, 1);
        chances[largest] -= bulk;
        foreach (ref long chance in chances.AsSpan())
        {
            chance *= each;
        }

        chances[stratum.Cells] = AliasTables.Certain - (each * rest);
        int table = tables.Add(chances.Length, 0, rows => chances.CopyTo(rows));
        return stratum with { Picking = Picking.Cell, TopUp = table, Bulk = largest, BulkSubjects = bulk };
    }

    private void Add(Stratum s) =>
        directory.AddRange(
            (ReadOnlySpan<int>)
        [
            s.First, s.Cells, s.Subjects, s.Pairs, s.Poisson, (int)s.Picking, s.TopUp, s.Bulk, s.BulkSubjects,
            (int)(AliasTables.Certain % Math.Max(s.Subjects, 1)),
        ]);
}
