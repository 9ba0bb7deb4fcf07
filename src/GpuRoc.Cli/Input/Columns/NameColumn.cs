namespace GpuRoc.Cli.Input;

/// <summary>
/// Keeps each row's group, cluster, stratum or the like. A row without one is named blank, or else is unusable.
/// </summary>
internal sealed class NameColumn(CategoryColumn cells, string? blank)
{
    private readonly Chunks<int> kept = new();

    public CategoryColumn Cells => cells;

    public bool IsRequired => blank is null;

    public Category? Current { get; private set; }

    /// <summary>Each kept row's place among the values, once all have been read.</summary>
    public int[] Indices => field ??= kept.Drain();

    /// <summary>A row that is kept only for its place in a survey's design may lack a name, and takes any.</summary>
    public string[] Names =>
        Array.ConvertAll(Indices, index => index < 0 ? blank ?? cells.Values[0].Name : cells.Values[index].Name);

    /// <summary>Whether the current row can be used.</summary>
    public bool Read() => (Current = cells.Read()) is not null || !IsRequired;

    public void Keep() => kept.Add(Current?.Index ?? -1);
}
