using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuRoc;

/// <summary>What a stretch of the arena holds, which says how two devices' copies of it must agree.</summary>
internal enum Content
{
    Integers,
    Reals,
    Keys,

    /// <summary>Reals in an order that rounding may change.</summary>
    Unordered,
}

/// <summary>Hands out places in an arena before it exists.</summary>
/// <param name="interleaved">Whether grids keep a row together, for a GPU's threads, or else an item, for a cache.</param>
internal sealed class Layout(bool interleaved = false)
{
    /// <summary>Offsets are 32-bit counts of 4-byte elements. The rest of their range is left for scratch.</summary>
    private const long MostBytes = 6L << 30;
    private const int Alignment = 64;

    private readonly List<Region> regions = [];
    private readonly List<Filling> constants = [];

    /// <summary>The size so far, in 8-byte words.</summary>
    public long Words { get; private set; }

    public IReadOnlyList<Region> Regions => regions;

    /// <summary>Replicates are stored by whole vectors.</summary>
    public static int Padded(int replicates) => (replicates + Launch.MaxLanes - 1) / Launch.MaxLanes * Launch.MaxLanes;

    public static long WordsFor(long bytes) => (bytes + Alignment - 1) / Alignment * (Alignment / sizeof(long));

    public Column<T> Column<T>(long rows, Content? content = null) where T : unmanaged
    {
        long start = Words;
        Words += WordsFor(rows * Unsafe.SizeOf<T>());
        if (Words * sizeof(long) > MostBytes)
        {
            throw new RocDataException(
                "This job needs more than 6 GB of working memory. Use fewer markers, rows or resamples at once.");
        }

        regions.Add(new(start, Words, content ?? (typeof(T) == typeof(double) ? Content.Reals : Content.Integers)));
        return new((int)(start * sizeof(long) / Unsafe.SizeOf<T>()), 1);
    }

    public Column<T> Constant<T>(ReadOnlySpan<T> values) where T : unmanaged => Holding(values.ToArray());

    /// <summary>A constant from an array that nobody will change.</summary>
    public Column<T> Holding<T>(T[] values) where T : unmanaged => Constant<T>(values.Length, rows => values.CopyTo(rows));

    /// <summary>One value in every row.</summary>
    public Column<T> Repeated<T>(T value) where T : unmanaged => new(Constant([value]).Start, 0);

    /// <summary>A column that is filled where it will stand, once the arena exists. It starts as zeros.</summary>
    public Column<T> Constant<T>(long rows, Action<Span<T>> fill) where T : unmanaged
    {
        long start = Words;
        Column<T> column = Column<T>(rows);
        constants.Add(new(start, (int)(Words - start), words => fill(MemoryMarshal.Cast<long, T>(words)[..(int)rows])));
        return column;
    }

    /// <summary>A constant grid, given item after item.</summary>
    public Grid<T> Constant<T>(ReadOnlySpan<T> values, int rows) where T : unmanaged => new(Constant(values).Start, rows, 1);

    /// <summary>A constant grid that is filled item by item.</summary>
    public Grid<T> Constant<T>(int items, int rows, Action<int, Span<T>> fill) where T : unmanaged
    {
        Column<T> all = Constant<T>((long)items * rows, values =>
        {
            for (int item = 0; item < items; item++)
            {
                fill(item, values.Slice(item * rows, rows));
            }
        });
        return new(all.Start, rows, 1);
    }

    /// <summary>A constant grid with room for its longest item.</summary>
    public Grid<T> Constants<T>(T[][] items) where T : unmanaged =>
        Constant<T>(items.Length, items.Max(item => item.Length), (item, rows) => items[item].CopyTo(rows));

    public Grid<T> Grid<T>(int items, long rows, Content? content = null) where T : unmanaged
    {
        int start = Column<T>(items * rows, content).Start;
        return interleaved ? new(start, 1, items) : new(start, (int)rows, 1);
    }

    /// <summary>A grid whose rows are replicates, or else lanes. These are neighbours on every device.</summary>
    public Grid<T> Replicates<T>(int items, int replicates) where T : unmanaged =>
        new(Column<T>((long)items * Padded(replicates)).Start, Padded(replicates), 1);

    public void WriteConstants(Workspace workspace, int threads = 1) => Loop.For(constants.Count, threads, index =>
    {
        (long word, int count, Action<Span<long>> fill) = constants[index];
        Span<long> words = workspace is HostWorkspace host ? host.Span(new Column<long>((int)word, 1), count) : new long[count];
        words.Clear();
        fill(words);
        if (workspace is not HostWorkspace)
        {
            workspace.Write(word, words);
        }
    });

    private sealed record Filling(long Word, int Count, Action<Span<long>> Fill);
}

/// <summary>The words from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal sealed record Region(long Start, long End, Content Content);
