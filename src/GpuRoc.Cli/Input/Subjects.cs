namespace GpuRoc.Cli.Input;

/// <summary>Gathers the subjects of a table in one pass, keeping only the columns that have a role.</summary>
internal sealed class Subjects
{
    /// <summary>Each costs 8 bytes a row, and a wide table may name thousands of columns like ids.</summary>
    private const int MostIdColumns = 4;

    private readonly Table table;
    private readonly Layout layout;
    private readonly List<string> notices;
    private readonly ClassColumn label;
    private readonly CategoryColumn? by, cluster;
    private readonly NumberColumn? weight;
    private readonly MarkerColumns markers;

    private readonly IdColumn[] ids;
    private readonly RowNumbers rows = new();
    private readonly Chunks<int> classes = new(), groups = new(), clusters = new(), weights = new();
    private readonly Dictionary<Category, int> droppedByGroup = [];
    private int dropped, weightless, firstWeightless;

    public Subjects(Table table, InputOptions options, List<string> notices)
    {
        (this.table, this.notices) = (table, notices);
        layout = Layout.Of(table, options, notices);
        var roles = new ColumnRoles(layout, options);
        var missing = new MissingCells(options);
        label = new ClassColumn(table, layout, roles.Label, options, missing);
        markers = new MarkerColumns(table, layout, roles, options, missing);
        ids = roles.Cluster >= 0 ? []
            : [.. roles.SubjectIds.Take(MostIdColumns).Select(column => new IdColumn(table, column, layout.UniqueName(column)))];

        // "Male" and "male" are one group, but ids that differ in case may well be two patients.
        by = roles.By < 0 ? null : new(table, roles.By, layout.UniqueName(roles.By), missing, name => name.ToUpperInvariant());
        cluster = roles.Cluster < 0 ? null : new(table, roles.Cluster, layout.UniqueName(roles.Cluster), missing, name => name);
        weight = roles.Weight < 0 ? null
            : new(table, roles.Weight, layout.UniqueName(roles.Weight), named: true, options, missing) { IsScore = false };
    }

    public LoadedData Read(CancellationToken cancellation)
    {
        var shape = new RowShape(table, layout, notices);
        while (table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (shape.IsSubject())
            {
                ReadRow();
            }
        }

        shape.Finish();
        return rows.Count + dropped > 0 ? Finish()
            : throw CommandException.Fault($"{table.Source} has a header, but no rows of data.");
    }

    private void ReadRow()
    {
        Category? kind = label.Read(), group = by?.Read(), member = cluster?.Read();
        int count = weight is null ? 1 : ReadWeight(weight);
        bool lacking = (by is not null && group is null) || (cluster is not null && member is null) || count < 0;
        if (kind is null || label.IsOther(kind) || lacking)
        {
            dropped++;
            if (group is not null)
            {
                droppedByGroup[group] = droppedByGroup.GetValueOrDefault(group) + 1;
            }

            return;
        }

        if (rows.Count == Limits.Rows)
        {
            throw InputLimits.Exceeded(table.Source, "rows", Limits.Rows, "Analyse a part of it.");
        }

        rows.Add(table.Row);
        classes.Add(kind.Index);
        markers.ReadRow();
        foreach (IdColumn id in ids)
        {
            id.ReadRow();
        }

        if (group is not null)
        {
            groups.Add(group.Index);
        }

        if (member is not null)
        {
            clusters.Add(member.Index);
        }

        if (weight is not null)
        {
            weights.Add(count);
        }
    }

    /// <summary>The current row's weight, or -1 if it has none.</summary>
    private int ReadWeight(NumberColumn column)
    {
        double count = column.Read();
        if (double.IsNaN(count))
        {
            firstWeightless = weightless++ == 0 ? table.Row : firstWeightless;
            return -1;
        }

        if (count is < 0 or > Limits.Rows || !double.IsInteger(count))
        {
            column.Check(markers.Spellings);
            throw table.Fault(table.Row, column.Name, $"{count} is not a frequency weight, which counts subjects: "
                + $"a whole number from 0 to {Limits.Rows:N0}.");
        }

        return (int)count;
    }

    private LoadedData Finish()
    {
        (List<Category> cases, List<Category> controls) = label.Split();
        weight?.Check(markers.Spellings);
        List<string> losses = Losses();
        if (rows.Count == 0)
        {
            throw CommandException.Fault($"{table.Source} has no row left to analyse. {string.Join(' ', losses)}");
        }

        int[]? groupOf = by is null ? null : groups.Drain();
        Array.ForEach(ids, id => id.Finish(groupOf));
        RocData data = Assemble(cases, groupOf);
        markers.AddTo(data, notices);
        notices.AddRange(losses);
        Dictionary<string, int> droppedByName = [];
        by?.Values.ForEach(group => droppedByName[group.Name] = droppedByGroup.GetValueOrDefault(group));
        List<Marker> all = [.. data.Markers];
        return new LoadedData
        {
            Data = data,
            Source = table.Source,
            Sheet = table.Sheet,
            Label = label.Cells.Name,
            Positive = string.Join(", ", cases.ConvertAll(value => value.Name)),
            Negative = string.Join(", ", controls.ConvertAll(value => value.Name)),
            Markers = all.ConvertAll(marker => marker.Name),
            LowerIsPositive = all.FindAll(marker => marker.LowerIsPositive).ConvertAll(marker => marker.Name),
            By = by?.Name,
            Cluster = cluster?.Name,
            Weight = weight?.Name,
            Dropped = dropped,
            DroppedByGroup = droppedByName,
            Notices = notices,
            RepeatedIds = Array.Find(ids, id => id.Repeated is not null)?.Repeated,
            SharedIds = Array.Find(ids, id => id.Shared is not null)?.Shared,
            Rows = rows,
            Layout = layout,
        };
    }

    private RocData Assemble(List<Category> cases, int[]? groupOf)
    {
        bool[] isCaseClass = new bool[label.Cells.Values.Count], isCase = new bool[rows.Count];
        cases.ForEach(value => isCaseClass[value.Index] = true);
        int[] kinds = classes.Drain();
        for (int row = 0; row < kinds.Length; row++)
        {
            isCase[row] = isCaseClass[kinds[row]];
        }

        var data = new RocData(isCase);
        data = groupOf is null ? data : data.SetGroups(Array.ConvertAll(groupOf, index => by!.Values[index].Name));
        data = cluster is null ? data : data.SetClusters(Array.ConvertAll(clusters.Drain(), index => cluster.Values[index].Name));
        try
        {
            return weight is null ? data : data.SetWeights(weights.Drain());
        }
        catch (RocDataException error)
        {
            throw CommandException.Fault($"{table.Source}, column {Cell.Quote(weight!.Name)}: {error.Message}", error);
        }
    }

    private List<string> Losses()
    {
        List<string> losses = [];
        void Lacking(string? column, int count, int first)
        {
            if (count > 0)
            {
                string where = count > 1 ? $"the first is row {first}" : $"row {first}";
                losses.Add($"Dropped {Cell.Rows(count)} with no value in {Cell.Quote(column)} ({where}).");
            }
        }

        foreach (CategoryColumn? column in (CategoryColumn?[])[label.Cells, by, cluster])
        {
            Lacking(column?.Name, column?.Missing ?? 0, column?.FirstMissingRow ?? 0);
        }

        Lacking(weight?.Name, weightless, firstWeightless);
        if (label.Cells.Values.FindAll(label.IsOther) is [_, ..] others)
        {
            losses.Add($"Dropped the other classes of {Cell.Quote(label.Cells.Name)}: "
                + $"{Cell.List(others.ConvertAll(value => value.Name), index => Cell.Rows(others[index].Rows))}.");
        }

        return losses;
    }
}
