namespace GpuRoc.Cli.Input;

/// <summary>Keeps each row's weight: a count, or else a survey's. The markers show how the file spells its numbers.</summary>
internal sealed class WeightColumn(Table table, NumberColumn cells, bool counts, MarkerColumns markers)
{
    private readonly Chunks<double> kept = new();
    private double current;

    public string Name => cells.Name;

    public int Missing { get; private set; }

    public int FirstMissingRow { get; private set; }

    /// <summary>Whether the current row has a weight.</summary>
    public bool Read()
    {
        current = cells.Read();
        if (double.IsNaN(current))
        {
            FirstMissingRow = Missing++ == 0 ? table.Row : FirstMissingRow;
            return false;
        }

        if (current < 0 || (counts ? current > Limits.Rows || !double.IsInteger(current) : double.IsInfinity(current)))
        {
            Check();
            throw table.Fault(table.Row, Name, counts
                ? $"{current} is not a frequency weight, which counts subjects: a whole number from 0 to {Limits.Rows:N0}."
                    + (current > 0 ? " For a survey's weights, use --sampling-weight." : "")
                : $"{current} is not a sampling weight: a finite number from 0.");
        }

        return true;
    }

    public void Keep() => kept.Add(current);

    public void Check() => cells.Check(markers.Spellings);

    public RowFacts AddTo(RowFacts facts) => counts
        ? facts with { Weights = Array.ConvertAll(kept.Drain(), weight => (int)weight) }
        : facts with { SamplingWeights = kept.Drain() };
}
