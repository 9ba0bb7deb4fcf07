namespace GpuRoc.Cli.Input;

/// <summary>What each row is: a case or a control, one of several classes, or the holder of some labels.</summary>
internal sealed class Outcomes(Table table, TableOutline outline, int[] places, InputOptions options, MissingCells missing)
{
    private readonly ClassColumn[] columns =
        Array.ConvertAll(places, place => new ClassColumn(table, outline, place, options, missing));
    private readonly Chunks<int>[] kinds = Array.ConvertAll(places, _ => new Chunks<int>());
    private readonly int[] current = new int[places.Length];
    private readonly bool areLabels = options.MoreLabels.Count > 0;

    /// <summary>The column whose rows are dropped if they have no value in it.</summary>
    public ClassColumn? Required => areLabels ? null : columns.FirstOrDefault();

    /// <summary>The columns' names; empty in a file that leaves the classes to another.</summary>
    public string Name => string.Join(", ", columns.Select(column => column.Cells.Name));

    /// <summary>Whether each value of the class column is a case's, by its key.</summary>
    public Dictionary<string, bool> Sides { get; } = [];

    public string Positive { get; private set; } = "";

    public string Negative { get; private set; } = "";

    /// <summary>Whether the current row can be used. A label that is unknown is left out for that label alone.</summary>
    public bool Read(int rows = 1)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            current[i] = columns[i].Read(rows) is { } kind && !columns[i].IsOther(kind) ? kind.Index : -1;
        }

        return areLabels || current is not [< 0];
    }

    /// <summary>Reads a class column of few values at once, with one look at each value, and keeps the usable rows.</summary>
    /// <returns>The number of rows dropped, or null if the column is not such a one.</returns>
    public int? ReadAll(IWholeColumns whole, RowNumbers rows)
    {
        if (places is not [int place] || areLabels || whole.Codes(place) is not { } codes)
        {
            return null;
        }

        int[] counts = new int[256], kindOf = new int[256];
        List<int> firsts = [];
        for (int row = 0; row < codes.Length; row++)
        {
            if (counts[codes[row]]++ == 0)
            {
                firsts.Add(row);
            }
        }

        int dropped = 0;
        foreach (int row in firsts)
        {
            whole.MoveTo(row + 1);
            dropped += Read(counts[codes[row]]) ? 0 : counts[codes[row]];
            kindOf[codes[row]] = current[0];
        }

        int[] kept = GC.AllocateUninitializedArray<int>(codes.Length - dropped);
        for (int row = 0; row < codes.Length; row++)
        {
            if (kindOf[codes[row]] is >= 0 and int kind)
            {
                kept[rows.Count] = kind;
                rows.Add(row + 1);
            }
        }

        kinds[0] = Chunks<int>.Of(kept);
        whole.MoveTo(codes.Length);
        return dropped;
    }

    public void Report(List<Message> notices)
    {
        foreach (ClassColumn column in columns)
        {
            notices.Add("merged_spellings", column.Cells.MergeNotice);
            notices.Add("blank_labels", areLabels || options.Shape != InputShape.Classes ? column.BlankNotice() : null);
        }
    }

    public void Keep()
    {
        for (int i = 0; i < columns.Length; i++)
        {
            kinds[i].Add(current[i]);
        }
    }

    public RowFacts Finish(int rows)
    {
        if (Required is not { } label)
        {
            columns.FirstOrDefault()?.CheckFound(columns);
            return new(new bool[rows]) { Labels = columns.Length > 0 ? [.. columns.Select(Label)] : null };
        }

        if (options.Shape == InputShape.Classes)
        {
            // A row that is kept only for its place in a survey's design may lack a class, and takes any.
            int[] ofRow = kinds[0].Drain();
            int any = Math.Max(Array.Find(ofRow, kind => kind >= 0), 0);
            string NameOf(int kind) => label.Cells.Values[kind < 0 ? any : kind].Name;
            return new(new bool[rows]) { Classes = label.Cells.Values.Count == 0 ? [] : Array.ConvertAll(ofRow, NameOf) };
        }

        (List<Category> cases, List<Category> controls) = label.Split();
        Positive = string.Join(", ", cases.ConvertAll(value => value.Name));
        Negative = string.Join(", ", controls.ConvertAll(value => value.Name));
        bool[] isCaseClass = new bool[label.Cells.Values.Count], isCase = new bool[rows];
        cases.ForEach(value => Sides[value.Key] = isCaseClass[value.Index] = true);
        controls.ForEach(value => Sides[value.Key] = false);
        int[] all = kinds[0].Drain();
        for (int row = 0; row < all.Length; row++)
        {
            isCase[row] = all[row] >= 0 && isCaseClass[all[row]];
        }

        return new(isCase);
    }

    private KeyValuePair<string, bool?[]> Label(ClassColumn column, int index)
    {
        HashSet<int> present = [.. column.Present().Select(value => value.Index)];
        return new(
            column.Cells.Name, Array.ConvertAll(kinds[index].Drain(), kind => kind < 0 ? (bool?)null : present.Contains(kind)));
    }
}
