using System.Runtime.CompilerServices;

namespace GpuRoc.Cli.Input;

/// <summary>The file's number for each row kept. Only the places where the count jumps are stored.</summary>
internal sealed class RowNumbers
{
    private readonly List<int> starts = [];
    private readonly List<int> offsets = [];
    private int offset = -1;

    public int Count { get; private set; }

    public int this[int row]
    {
        get
        {
            int found = starts.BinarySearch(row);
            return row + offsets[found >= 0 ? found : ~found - 1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int number)
    {
        if (number - Count != offset)
        {
            offset = number - Count;
            starts.Add(Count);
            offsets.Add(offset);
        }

        Count++;
    }
}
