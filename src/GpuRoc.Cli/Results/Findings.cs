namespace GpuRoc.Cli.Results;

/// <param name="Points">Whether a curve's points were asked for in place of the intervals.</param>
internal sealed record Findings(LoadedData Data, IReadOnlyList<Section> Sections, Side Side, bool Points = false)
{
    /// <summary>The field of a row's group, if the data have groups.</summary>
    public Field<TRow>[] GroupField<TRow>(Func<TRow, string?> group) => Data.By is null ? [] : [new("group", row => group(row))];

    public OutputColumn[] Naming(Func<int, string> marker, Func<int, string?> group) =>
        Data.By is null ? [new("marker", i => marker(i))] : [new("marker", i => marker(i)), new("group", i => group(i))];
}
