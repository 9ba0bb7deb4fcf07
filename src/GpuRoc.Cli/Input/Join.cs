namespace GpuRoc.Cli.Input;

/// <summary>Gives each subject one row, from several files or from a long one. Whatever does not match is reported.</summary>
internal sealed class Join
{
    /// <summary>A small table may be mostly gaps. A large one may have this many for each score in the files.</summary>
    private const int SmallTable = 1 << 22, MostGaps = 1000;

    private readonly LoadedData[] files;
    private readonly InputOptions options;
    private readonly List<string> ids;
    private readonly List<Message> notices;
    private readonly Dictionary<LoadedData, HashSet<string>> owners = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// The first subjects, of whom the files say all that is needed. The others only keep their units in a survey's design.
    /// </summary>
    private readonly int described;

    /// <summary>For each file, each row's subject; −1 if it is left out.</summary>
    private readonly int[][] subjectOf;

    private Join(LoadedData[] files, InputOptions options)
    {
        (this.files, this.options, notices) = (files, options, [.. files.SelectMany(file => file.Notices).Distinct()]);
        Array.ForEach(files, file => owners[file] = [.. file.Owners]);
        string[] usable = [.. files.SelectMany(file => file.Keys!.UsableIds).Distinct()];
        ids = Having(
            usable, keys => keys.UsableIds, file => file.Label is "" ? null : file.Label, file => file.By, file => file.Cluster,
            file => file.Weight, file => file.SamplingWeight, file => file.Stratum);
        List<string> unknown = [.. usable.Except(ids)];
        described = ids.Count;
        if (options.IsSurvey && (options.Cluster ?? options.Stratum) is not null && described > 0)
        {
            IEnumerable<string> others = files.SelectMany(file => file.Keys!.Ids).Except(ids);
            ids.AddRange(Having(others, keys => keys.Ids, file => file.Cluster, file => file.Stratum));
        }

        Dictionary<string, int> places = ids.Index().ToDictionary(id => id.Item, id => id.Index);
        subjectOf = Array.ConvertAll(files, file => Array.ConvertAll(file.Keys!.Ids, id => places.GetValueOrDefault(id, -1)));
        notices.Add("dropped_rows", unknown.Count == 0 ? null
            : $"Dropped {Numbers.Counted(unknown.Count, "id")} for which no file has the class, or another named column: "
            + $"{Cell.List(unknown)}.");
    }

    public static LoadedData Of(LoadedData[] files, InputOptions options) =>
        options.Named.FirstOrDefault(name => !Array.Exists(files, file => file.Outline!.Match.Has(name))) is { } absent
            ? throw CommandException.Fault($"None of the files has a column {Cell.Quote(absent)}.")
            : WithLostCounted(new Join(files, options).Joined());

    /// <summary>One long file by itself, which may leave some columns to others.</summary>
    public static LoadedData Widened(LoadedData file, InputOptions options) => new Join([file], options).Joined();

    private static LoadedData WithLostCounted(LoadedData joined)
    {
        Dictionary<string, int> byGroup = new(joined.DroppedByGroup);
        foreach (string group in joined.Keys!.Lost.Values.OfType<string>())
        {
            byGroup[group] = byGroup.GetValueOrDefault(group) + 1;
        }

        return joined with { Dropped = joined.Dropped + joined.Keys.Lost.Count, DroppedByGroup = byGroup };
    }

    /// <summary>The subjects who are in some file but cannot be used, each with its group if any file gives that.</summary>
    private Dictionary<string, string?> Lost()
    {
        Dictionary<string, string?> lost = [];
        void Add(string id, string? group) =>
            lost[id] = lost.GetValueOrDefault(id) ?? (group == Subjects.NoGroup ? null : group);
        foreach ((LoadedData file, int[] subjects) in files.Zip(subjectOf))
        {
            RowKeys keys = file.Keys!;
            foreach ((string id, string? group) in keys.Lost)
            {
                Add(id, group);
            }

            foreach (int row in Enumerable.Range(0, subjects.Length).Where(row => !IsDescribed(subjects[row])))
            {
                Add(keys.Ids[row], keys.Idle.Contains(row) ? null : file.Data.Groups?[row]);
            }
        }

        ids[..described].ForEach(id => lost.Remove(id));
        return lost;
    }

    private bool IsDescribed(int subject) => subject >= 0 && subject < described;

    /// <summary>The subjects who, for each role that a column has, have a row in some file with that column.</summary>
    private List<string> Having(
        IEnumerable<string> subjects, Func<RowKeys, IEnumerable<string>> idsOf, params Func<LoadedData, string?>[] roles)
    {
        HashSet<string>[] known =
        [
            .. roles.Select(role => Array.FindAll(files, file => role(file) is not null))
                .Where(having => having.Length > 0 && having.Length < files.Length)
                .Select(having => having.SelectMany(file => idsOf(file.Keys!)).ToHashSet()),
        ];
        return [.. subjects.Where(id => Array.TrueForAll(known, set => set.Contains(id)))];
    }

    private double[]? SamplingWeights()
    {
        double[]? weights =
            Merged(file => file.SamplingWeight is null ? null : file.Data.SamplingWeights, options.SamplingWeight);
        return described == ids.Count ? weights
            : [.. ids.Select((_, subject) => subject < described ? weights?[subject] ?? 1 : 0)];
    }

    private LoadedData Joined()
    {
        string? First(Func<LoadedData, string?> role) => files.Select(role).FirstOrDefault(name => !string.IsNullOrEmpty(name));
        string[] labels = [.. files.SelectMany(file => file.Data.Labels?.Keys ?? Enumerable.Empty<string>()).Distinct()];
        bool[] isCase = Merged(file => file.Positive is "" ? null : file.Data.IsCase, options.Label) ?? new bool[ids.Count];
        bool?[] LabelOf(string name) => Merged(file => file.Data.Labels?.GetValueOrDefault(name), name)!;
        var facts = new RowFacts(isCase)
        {
            Classes = Merged(file => file.Data.Classes, options.Label),
            Labels = labels.Length == 0 ? null : [.. labels.Select(name => KeyValuePair.Create(name, LabelOf(name)))],
            Groups = Merged(file => file.Data.Groups, options.By),
            Clusters = Merged(file => file.Data.Clusters, options.Cluster, ofDesign: true),
            Strata = Merged(file => file.Data.Strata, options.Stratum, ofDesign: true),
            Weights = Merged(file => file.Data.Weights, options.Weight),
            SamplingWeights = SamplingWeights(),
            SharesControls = options.SharedControls,
        };
        Marker[] markers = [.. files.SelectMany((_, file) => Markers(file))];
        markers = options.Reader is null ? markers : [.. markers.OrderBy(marker => marker.Part is null)];
        if (markers.GroupBy(marker => marker.Name).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw CommandException.Fault(
                $"Two sets of scores would both be called {Cell.Quote(twice.Key)}. "
                + (options.Algorithms.Count > 0 ? "Keep the algorithm's rows of one modality." : "Give each file once."));
        }

        return files[0] with
        {
            Data = facts.ToData().With(markers),
            Source = string.Join(", ", files.Select(file => file.Source)),
            Label = labels.Length > 0 ? string.Join(", ", labels) : First(file => file.Label)!,
            Positive = First(file => file.Positive) ?? "",
            Negative = First(file => file.Negative) ?? "",
            By = First(file => file.By),
            Cluster = First(file => file.Cluster),
            Weight = First(file => file.Weight),
            SamplingWeight = First(file => file.SamplingWeight),
            Stratum = First(file => file.Stratum),
            Long = First(file => file.Long),
            Reader = First(file => file.Reader),
            Keys = new([.. ids]) { Idle = Enumerable.Range(described, ids.Count - described).ToHashSet(), Lost = Lost() },
            Dropped = files.Max(file => file.Dropped),
            Notices = notices,
            Outline = files is [{ Keys: { Models: null, Readers: null } }] ? files[0].Outline : null,
        };
    }

    /// <summary>Each subject's value of something that all its rows must agree on; null if no file has it.</summary>
    /// <remarks>Outside the design, a subject who has no weight takes any value.</remarks>
    private T[]? Merged<T>(Func<LoadedData, T[]?> valuesOf, string? column, bool ofDesign = false)
    {
        T[]? merged = null;
        var origins = new (LoadedData? File, int Row)[ids.Count];
        foreach ((LoadedData file, int[] subjects) in files.Zip(subjectOf))
        {
            T[]? values = valuesOf(file);
            for (int row = 0; values is not null && row < values.Length; row++)
            {
                merged ??= new T[ids.Count];
                if (subjects[row] is >= 0 and int subject && values[row] is { } value
                    && (ofDesign || (subject < described && !file.Keys!.Idle.Contains(row))))
                {
                    if (origins[subject] is ({ } other, int at) && !value.Equals(merged[subject]))
                    {
                        throw CommandException.Fault(
                            $"{Place(file, row)} and {Place(other, at)} disagree on {Cell.Quote(column)} for "
                            + $"{file.Describe(row)}. Mend one, or check that --id names the subject.");
                    }

                    (merged[subject], origins[subject]) = (value, (file, row));
                }
            }
        }

        if (merged is not null && !ofDesign && described < ids.Count)
        {
            merged.AsSpan(described).Fill(merged[0]);
        }

        return merged;
    }

    private static string Place(LoadedData file, int row) => $"{file.Source}, row {Mention.Row(file.FileRow(row))},";

    private IEnumerable<Marker> Markers(int index)
    {
        LoadedData file = files[index];
        RowKeys keys = file.Keys!;
        if (keys.Readers is not null && file.Data.Markers.Count > 1)
        {
            throw CommandException.Fault(
                $"{file.Source} has the numeric columns {Cell.List(file.Markers)}. Name the scores with --marker.");
        }

        var blocks = Enumerable.Range(0, file.Data.Markers.Count > 0 ? keys.Ids.Length : 0).Where(row => !keys.Idle.Contains(row))
            .GroupBy(row => (Model: keys.Models?[row], Reader: keys.Readers?[row])).ToArray();
        CheckSize(file, blocks.Length);
        Array.Sort(blocks, (a, b) =>
            Compare(a.Key.Model, b.Key.Model) is not 0 and int order ? order : Compare(a.Key.Reader, b.Key.Reader));
        foreach (var block in blocks)
        {
            int[] rows = [.. block.Where(row => IsDescribed(subjectOf[index][row]))];
            NoteLacking(file, rows.Select(row => subjectOf[index][row]), block.Key.Model);
            foreach (Marker marker in file.Data.Markers)
            {
                yield return Named(marker.Scoring(ScoresOf(file, marker, subjectOf[index], rows)), file, block.Key);
            }
        }
    }

    /// <summary>
    /// Each block takes a score for every subject, so a column with a value for each row would fill the memory.
    /// </summary>
    private void CheckSize(LoadedData file, int blocks)
    {
        long cells = (long)blocks * ids.Count;
        bool readings = file.Reader is not null && blocks > Limits.Readings;
        if (readings || (cells > SmallTable && cells > (long)MostGaps * subjectOf.Sum(rows => (long)rows.Length)))
        {
            string[] columns = [.. new[] { file.Long, file.Reader }.OfType<string>()];
            throw CommandException.Fault(
                $"{file.Source} has {blocks:N0} values of {Cell.List(columns)} in {Cell.Rows(file.Keys!.Ids.Length)}. "
                + (readings ? $"The limit is {Limits.Readings:N0}; check --reader and --modality."
                    : "Hardly any share a subject, so they are not paired markers. Check --long, or use --by for groups."));
        }

        options.Limits.CheckScores(file.Source, cells * file.Data.Markers.Count);
    }

    /// <summary>An order that no order of the rows changes, with 2 before 10.</summary>
    private static int Compare(string? one, string? other)
    {
        static int Digits(string? name) => name?.All(char.IsAsciiDigit) == true ? name.Length : int.MaxValue;
        return Digits(one) != Digits(other) ? Digits(one).CompareTo(Digits(other)) : string.CompareOrdinal(one, other);
    }

    /// <summary>Each subject's score on a marker, from whichever of some rows has it.</summary>
    private double[] ScoresOf(LoadedData file, Marker marker, int[] subjects, int[] rows)
    {
        double[] scores = new double[ids.Count];
        Array.Fill(scores, double.NaN);
        foreach (int row in rows.Where(row => !double.IsNaN(marker.Scores[row])))
        {
            if (!double.IsNaN(scores[subjects[row]]))
            {
                int first = Array.Find(rows, other => subjects[other] == subjects[row] && !double.IsNaN(marker.Scores[other]));
                (int upper, int lower) = (file.FileRow(first), file.FileRow(row));
                string mend = options.Shape == InputShape.Readers
                    ? "A reader scores a subject once in a modality; check --reader and --modality."
                    : file.Keys!.Models is not null ? "If they are different models, give each a file of its own."
                    : "If the rows are different models, name their column with --long; if repeated measures, use --cluster.";
                throw CommandException.Fault($"{file.Source}, rows {Mention.Row(Math.Min(upper, lower))} and "
                    + $"{Mention.Row(Math.Max(upper, lower))}, both hold {file.Describe(row)}. {mend}");
            }

            scores[subjects[row]] = marker.Scores[row];
        }

        return scores;
    }

    /// <summary>The blocks of a split plot are meant to differ, and a reader study checks its own gaps.</summary>
    private void NoteLacking(LoadedData file, IEnumerable<int> present, string? model)
    {
        bool[] has = new bool[described];
        foreach (int subject in present)
        {
            has[subject] = true;
        }

        if (options.Reader is null && ids.Take(described).Where((_, subject) => !has[subject]).ToList() is [_, ..] lacking)
        {
            string owner =
                Cell.Quote(model ?? file.Source) + (model is null || options.MorePaths.Count == 0 ? "" : $" in {file.Source}");
            string user = options.Shape == InputShape.Classes ? "whatever needs it" : "comparisons";
            notices.Add("unmatched_ids", $"{owner} has no row for {Numbers.Counted(lacking.Count, "id")}: {Cell.List(lacking)}. "
                + $"Those are left out of {user}.");
        }
    }

    /// <summary>A marker takes its block's name, or its file's if another file has its own.</summary>
    private Marker Named(Marker marker, LoadedData file, (string? Model, string? Reader) block)
    {
        if (block.Reader is { } reader)
        {
            string modality =
                block.Model ?? (files.Count(other => other.Data.Markers.Count > 0) > 1 ? Stem(file) : ScoreNames.Readers);
            return options.Algorithms.Contains(reader) ? marker with { Name = reader }
                : marker with { Name = $"{modality}: {reader}", Model = modality, Part = reader };
        }

        string? outer = block.Model ?? (owners.Values.Count(names => names.Contains(marker.Owner)) > 1 ? Stem(file) : null);
        string owner = outer is null ? marker.Owner : owners[file].Count == 1 ? outer : $"{outer}: {marker.Owner}";
        return marker.Part is null ? marker with { Name = owner }
            : marker with { Name = outer is null ? marker.Name : $"{outer}: {marker.Name}", Model = owner };
    }

    private string Stem(LoadedData file)
    {
        static string Of(LoadedData some) =>
            Path.GetFileNameWithoutExtension(some.Source.Replace(".gz", "", StringComparison.Ordinal));
        return files.Count(other => Of(other) == Of(file)) > 1 ? file.Source : Of(file);
    }
}
