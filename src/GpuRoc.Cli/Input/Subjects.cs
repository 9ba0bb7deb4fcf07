namespace GpuRoc.Cli.Input;

/// <summary>Gathers the subjects of a table in one pass, keeping only the columns that have a role.</summary>
internal sealed class Subjects
{
    /// <summary>Each costs 8 bytes a row, and a wide table may name thousands of columns like ids.</summary>
    private const int MostIdColumns = 4;

    /// <summary>The group of a row that has none, where controls need none.</summary>
    public const string NoGroup = "(none)";

    private readonly Table table;
    private readonly InputOptions options;
    private readonly TableOutline outline;
    private readonly List<Message> notices;
    private readonly Outcomes outcomes;
    private readonly RowShape shape;
    private readonly NameColumn? by, cluster, stratum, model, reader, predicted;
    private readonly NameColumn[] names, keys;
    private readonly WeightColumn? weight;
    private readonly MarkerColumns markers;
    private readonly IdColumn[] ids;
    private readonly RowNumbers rows = new();
    private readonly Dictionary<Category, int> droppedByGroup = [];
    private readonly List<int> idle = [];
    private readonly Dictionary<string, Category?> lostIds = [];
    private int dropped;

    public Subjects(Table table, TableOutline outline, InputOptions options, List<Message> notices)
    {
        (this.outline, this.options, this.notices) = (outline, options, notices);
        var roles = new ColumnRoles(outline, options);
        var missing = new MissingCells(options);
        shape = new RowShape(table, outline, options, notices);

        // In a long file, a subject's rows are meant to differ.
        bool completes = options.IsJoined && roles is { Long: < 0, Reader: < 0, Facts.Length: > 0 };
        this.table = table = completes ? new CompletedRows(table, shape, roles, options, missing) : table;
        outcomes = new(table, outline, roles.Labels, options, missing);
        markers = new MarkerColumns(table, outline, roles, options, missing);
        ids = roles.Cluster >= 0 || options.IsJoined ? []
            : [.. roles.SubjectIds.Take(MostIdColumns).Select(column => new IdColumn(table, column, outline.UniqueName(column)))];

        // "Male" and "male" are one group, but ids that differ in case may well be two patients.
        NameColumn? Names(int column, bool exact, string? blank = null) => column < 0 ? null
            : new(new(table, column, outline.UniqueName(column), missing, name => exact ? name : name.ToUpperInvariant()), blank);
        (by, stratum) = (Names(roles.By, false, options.SharedControls ? NoGroup : null), Names(roles.Stratum, false));
        (cluster, keys) = (Names(roles.Cluster, true), Array.ConvertAll(roles.SubjectKeys, column => Names(column, true)!));
        predicted = roles.Predicted < 0 ? null
            : new(new(table, roles.Predicted, outline.UniqueName(roles.Predicted), missing, ClassColumn.KeyOf), null);
        (model, reader) = (Names(roles.Long, false), Names(roles.Reader, false));
        names = [.. new[] { by, cluster, stratum, model, reader, predicted }.OfType<NameColumn>(), .. keys];
        weight = roles.Weight < 0 ? null : new(
            table, new(table, roles.Weight, outline.UniqueName(roles.Weight), named: true, options, missing) { IsScore = false },
            counts: options.Weight is not null, markers);
    }

    /// <summary>Whether the rows that lack a group are all the controls, so that those must be shared.</summary>
    public bool OnlyCasesHaveGroups { get; private set; }

    public LoadedData Read(CancellationToken cancellation)
    {
        // With only classes and numbers, a row's class alone decides whether it is kept.
        if (table is IWholeColumns whole && (names, ids, weight) is ([], [], null) && markers.AreNumbers(whole)
            && outcomes.ReadAll(whole, rows) is int lost)
        {
            table.Limits.CheckRows(table.Source, rows.Count);
            markers.ReadAll(whole, rows, dropped = lost);
        }

        while (table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (table is CompletedRows || shape.IsSubject())
            {
                ReadRow();
            }
        }

        shape.Finish();
        if (shape.Remarks.Count > 0)
        {
            dropped += shape.Remarks.Count;
            notices.Add("dropped_rows",
                $"Dropped {Cell.Rows(shape.Remarks.Count)} with nothing but some text in the first cell, from row "
                + $"{Mention.Row(shape.Remarks.First)} on.");
        }

        return rows.Count + dropped + lostIds.Count > 0 ? Finish()
            : throw CommandException.Fault($"{table.Source} has a header, but no rows of data.");
    }

    private void ReadRow()
    {
        bool usable = outcomes.Read() & (weight?.Read() ?? true);
        foreach (NameColumn column in names)
        {
            usable &= column.Read();
        }

        if (!usable)
        {
            CountDropped();

            // A survey's variance needs every unit, so there such a row stays, with no weight.
            if (!options.IsSurvey || (cluster ?? stratum) is null
                || Array.Exists([cluster, stratum, .. keys], column => column is { Current: null }))
            {
                markers.SkipRow();
                return;
            }

            idle.Add(rows.Count);
        }

        table.Limits.CheckRows(table.Source, rows.Count + 1);
        rows.Add(table.Row);
        outcomes.Keep();
        weight?.Keep();
        markers.ReadRow(usable);
        foreach (IdColumn column in ids)
        {
            column.ReadRow();
        }

        foreach (NameColumn column in names)
        {
            column.Keep();
        }
    }

    /// <summary>Another row or file may still describe a subject who has an id, so the join counts those.</summary>
    private void CountDropped()
    {
        if (keys.Length > 0 && Array.TrueForAll(keys, key => key.Current is not null))
        {
            string id = RowKeys.Join(Array.ConvertAll(keys, key => key.Current!.Name));
            lostIds[id] = by?.Current ?? lostIds.GetValueOrDefault(id);
            return;
        }

        dropped++;
        if (by?.Current is { } group)
        {
            droppedByGroup[group] = droppedByGroup.GetValueOrDefault(group) + 1;
        }
    }

    private LoadedData Finish()
    {
        List<string> losses = Losses();
        RocData data;
        try
        {
            RowFacts facts = outcomes.Finish(rows.Count);
            weight?.Check();
            if (rows.Count == idle.Count)
            {
                throw CommandException.Fault($"{table.Source} has no row left to analyse. {string.Join(' ', losses)}");
            }

            OnlyCasesHaveGroups =
                by is { Cells.Missing: > 0 } && facts.IsCase.Count(isCase => !isCase) == idle.Count(row => !facts.IsCase[row]);
            Array.ForEach(ids, column => column.Finish(by?.Indices));
            data = Assemble(facts);
            markers.AddTo(data, notices);
            if (predicted is not null)
            {
                PredictedClass.Unfold(data, predicted, outcomes.Sides, table, rows);
            }
        }
        finally
        {
            // What was dropped may be the cause of an error.
            losses.ForEach(loss => notices.Add("dropped_rows", rows.Count > idle.Count ? loss : null));
            outcomes.Report(notices);
            List<string?> merges = [.. names.Select(column => column.Cells.MergeNotice).Distinct()];
            merges.ForEach(text => notices.Add("merged_spellings", text));
        }

        Dictionary<string, int> droppedByName = [];
        by?.Cells.Values.ForEach(group => droppedByName[group.Name] = droppedByGroup.GetValueOrDefault(group));
        return new LoadedData
        {
            Data = data,
            Source = table.Source,
            Sheet = table.Sheet,
            Label = outcomes.Name,
            Positive = outcomes.Positive,
            Negative = outcomes.Negative,
            By = by?.Cells.Name,
            Cluster = cluster?.Cells.Name,
            Weight = data.Weights is null ? null : weight!.Name,
            SamplingWeight = data.SamplingWeights is null ? null : weight?.Name,
            Stratum = stratum?.Cells.Name,
            Id = keys is [] ? null : string.Join(", ", keys.Select(key => key.Cells.Name)),
            Long = model?.Cells.Name,
            Reader = reader?.Cells.Name,
            Keys = keys is [] ? null : new(Ids(), model?.Names, reader?.Names)
            {
                Idle = idle.ToHashSet(),
                Lost = lostIds.ToDictionary(lost => lost.Key, lost => lost.Value?.Name),
            },
            Dropped = dropped,
            DroppedByGroup = (model ?? reader) is null ? droppedByName : [],
            Notices = notices,
            RepeatedIds = Array.Find(ids, column => column.Repeated is not null)?.Repeated,
            SharedIds = Array.Find(ids, column => column.Shared is not null)?.Shared,
            Rows = rows,
            Outline = outline,
        };
    }

    private string[] Ids()
    {
        string[][] parts = Array.ConvertAll(keys, key => key.Names);
        return parts is [var only] ? only
            : [.. Enumerable.Range(0, rows.Count).Select(row => RowKeys.Join(Array.ConvertAll(parts, part => part[row])))];
    }

    private RocData Assemble(RowFacts facts)
    {
        facts = facts with
        {
            Groups = by?.Names,
            Clusters = cluster?.Names,
            Strata = stratum?.Names,
            SharesControls = options.SharedControls,
        };
        try
        {
            facts = weight?.AddTo(facts) ?? facts;
            double[]? weights = idle.Count > 0 ? facts.SamplingWeights ?? [.. Enumerable.Repeat(1.0, rows.Count)] : null;
            idle.ForEach(row => weights![row] = 0);
            return (facts with { SamplingWeights = weights ?? facts.SamplingWeights }).ToData();
        }
        catch (RocDataException error)
        {
            throw CommandException.Fault($"{table.Source}, column {Cell.Quote(weight!.Name)}: {error.Message}", error);
        }
    }

    private List<string> Losses()
    {
        List<string> losses = [];
        void Lacking(string? column, int count, int first, string? word = null)
        {
            if (count > 0)
            {
                string where = count > 1 ? $"the first is row {Mention.Row(first)}" : $"row {Mention.Row(first)}";
                losses.Add($"Dropped {Cell.Rows(count)} with no value in {Cell.Quote(column)} ({where})."
                    + (word is null ? "" : $" If {Cell.Quote(word)} is a name, add {Mention.Option("--not-missing", word)}."));
            }
        }

        ClassColumn? label = outcomes.Required;
        foreach (CategoryColumn? column in names.Where(each => each.IsRequired).Select(each => each.Cells).Prepend(label?.Cells))
        {
            Lacking(column?.Name, column?.Missing ?? 0, column?.FirstMissingRow ?? 0, column?.MissingWord);
        }

        Lacking(weight?.Name, weight?.Missing ?? 0, weight?.FirstMissingRow ?? 0);
        if (label?.Cells.Values.FindAll(label.IsOther) is [_, ..] others)
        {
            losses.Add($"Dropped the other classes of {Cell.Quote(label.Cells.Name)}: "
                + $"{Cell.List(others.ConvertAll(value => value.Name), index => Cell.Rows(others[index].Rows))}.");
        }

        return losses;
    }
}
