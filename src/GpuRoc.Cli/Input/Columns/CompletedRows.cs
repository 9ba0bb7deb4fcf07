namespace GpuRoc.Cli.Input;

/// <summary>
/// A table's subjects, where one subject may have several rows, as in REDCap's export of visits. A row that lacks its class,
/// group or the like is held back to the end, and then takes it from the subject's other rows.
/// </summary>
internal sealed class CompletedRows : Table
{
    private readonly Table table;
    private readonly RowShape shape;
    private readonly MissingCells missing;
    private readonly int[] keys, facts, used;
    private readonly Dictionary<string, string?[]> known = [];
    private readonly Queue<HeldRow> held = [];
    private HeldRow? current;
    private bool ended;

    public CompletedRows(Table table, RowShape shape, ColumnRoles roles, InputOptions options, MissingCells missing)
        : base(options)
    {
        (this.table, this.shape, this.missing, Source, Preview) = (table, shape, missing, table.Source, table.Preview);
        (keys, facts) = (roles.SubjectKeys, roles.Facts);
        used = [.. keys.Concat(facts).Concat(roles.Markers).Append(roles.Predicted).Where(column => column >= 0).Order()];
    }

    public override string[]? Schema => table.Schema;

    public override string? Sheet => table.Sheet;

    public override char? Delimiter => table.Delimiter;

    public override bool Read()
    {
        while (!ended && table.Read())
        {
            if (shape.IsSubject() && IsComplete())
            {
                Row = table.Row;
                return true;
            }
        }

        ended = true;
        if (!held.TryDequeue(out current))
        {
            return false;
        }

        Row = current.Number;
        foreach ((int column, string? fact) in facts.Zip(current.Facts))
        {
            ref (string Text, double? Number) cell = ref CellOf(column);
            cell = fact is not null && missing.LacksName(cell.Text) ? (fact, null) : cell;
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int column) => current is null ? table.Text(column) : CellOf(column).Text;

    public override bool TryNumber(int column, out double value)
    {
        value = current is null ? 0 : CellOf(column).Number ?? 0;
        return current is null ? table.TryNumber(column, out value) : CellOf(column).Number is not null;
    }

    public override void RequireValue(int column, string name, bool named = true)
    {
        if (current is null)
        {
            table.RequireValue(column, name, named);
        }
    }

    public override void Dispose()
    {
    }

    private ref (string Text, double? Number) CellOf(int column) => ref current!.Cells[Array.BinarySearch(used, column)];

    private bool IsComplete()
    {
        string[] id = Array.ConvertAll(keys, column => table.Text(column).ToString());
        if (Array.Exists(id, missing.LacksName))
        {
            return true;
        }

        string key = RowKeys.Join(Array.ConvertAll(id, CategoryColumn.Tidy));
        string?[] subject = known.TryGetValue(key, out string?[]? found) ? found : known[key] = new string?[facts.Length];
        bool complete = true;
        for (int fact = 0; fact < facts.Length; fact++)
        {
            string text = table.Text(facts[fact]).ToString();
            complete &= !missing.LacksName(text);
            subject[fact] ??= missing.LacksName(text) ? null : text;
        }

        if (!complete)
        {
            Limits.CheckScores(Source, (held.Count + 1L) * used.Length);
            (string, double?) Copy(int column) => (Text(column).ToString(), TryNumber(column, out double x) ? x : null);
            held.Enqueue(new(table.Row, subject, Array.ConvertAll(used, Copy)));
        }

        return complete;
    }

    private sealed record HeldRow(int Number, string?[] Facts, (string Text, double? Number)[] Cells);
}
