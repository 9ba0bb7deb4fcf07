namespace GpuRoc;

/// <summary>The rows of a data set one by one, with a sorted list of them for each series.</summary>
internal sealed class ListedRows : RowSet
{
    /// <summary>Longer lists, such as the pooled scores of many classes, are sorted in place.</summary>
    private const int LongestCopied = 1 << 24;

    /// <summary>Up to so many subjects, counts are resampled as rows, and so give the draws that such rows would.</summary>
    private const int MostWrittenOut = 1 << 20;

    private readonly RocData data;
    private readonly IReadOnlyList<RowGroup> groups;
    private readonly Marker[] markers;
    private readonly Settings settings;
    private readonly int dropped;

    /// <summary>The row of the data at each place of the design, and its group if there are several.</summary>
    private readonly int[] rows;
    private readonly int[]? groupOf;

    /// <summary>The weight of one subject at each place.</summary>
    private readonly double[] weights;
    private readonly (Series Series, int Group)[] series;

    /// <param name="groups">One, or those that are compared.</param>
    /// <param name="markers">The markers that the averages are made from.</param>
    public ListedRows(RocData data, IReadOnlyList<RowGroup> groups, Marker[] markers, Settings settings, SurveyFrame? frame)
    {
        (this.data, this.groups, this.markers, this.settings, RowPlan plan) = (data, groups, markers, settings, settings.Plan);
        CompleteRows[] complete = [.. groups.Select(group => CompleteRows.Of(data, group, markers, plan.NeedsAllScores))];
        (rows, dropped) =
            ([.. complete.SelectMany(some => some.Cases.Concat(some.Controls))], complete.Sum(some => some.Dropped));
        int[]? counts = data.Weights;
        bool drawnAsRows = settings.Drawn > 0 && data.Clusters is null;
        if (counts is not null && (!plan.TakesCounts || (drawnAsRows && rows.Sum(row => counts[row]) <= MostWrittenOut)))
        {
            (rows, counts) = (CompleteRows.WrittenOut(rows, counts), null);
        }

        Dictionary<string, int> numbers = groups.Index().ToDictionary(group => group.Item.Name ?? "", group => group.Index);
        int GroupOf(int row) => groups.Count > 1 ? numbers[data.Groups![row]] : 0;
        bool byClass = frame is null && data.Clusters is null && plan.FixesClasses && data.Labels is null;
        Design = frame?.Arrange(rows)
            ?? Arrange(ref rows, data, settings.Drawn > 0 ? markers : [], StratumOf(GroupOf, byClass), counts) with
            {
                ByClass = byClass,
            };
        groupOf = groups.Count > 1 ? Array.ConvertAll(rows, GroupOf) : null;
        weights = Array.ConvertAll(rows, row => frame?.Weights?[row] ?? 1);
        Average[][] byGroup =
            [.. groups.Select((_, group) => plan.Averages(markers, marker => ShareOf(marker, group)).ToArray())];
        Averages = groups.Count == 1 ? byGroup[0] : [.. byGroup.Zip(groups, (all, group) => all[0] with { Name = group.Name! })];
        series = [.. byGroup.SelectMany((all, group) => all.SelectMany(average => average.Series).Select(each => (each, group)))];
        Dictionary<ListName, ClassSize[]> known = [];
        Sizes = Array.ConvertAll(
            series, each => known.GetValueOrDefault(new(each)) ?? (known[new(each)] = SizeOf(each.Series, each.Group)));
        WeightScale.Check(Sizes.SelectMany(sizes => sizes).Where(size => size.Subjects > 0).Select(size => size.Weight));
    }

    /// <summary>Orders some rows by stratum and cluster, and within those by some markers' scores.</summary>
    public static SamplingDesign Arrange(
        ref int[] rows, RocData data, Marker[] markers, Func<int, string>? stratumOf, int[]? counts = null)
    {
        if (markers.Length > 0)
        {
            Func<int, bool?>[] truths = [.. (data.Labels is null ? markers.Take(1) : markers).Select(data.TruthFor)];
            CompleteRows.OrderByScores(markers, rows, (a, b) => Array.Find(truths, truth => truth(a) != truth(b)) is { } unlike
                ? Nullable.Compare(unlike(a), unlike(b))
                : data.SamplingWeights?[a].CompareTo(data.SamplingWeights[b]) ?? counts?[a].CompareTo(counts[b]) ?? 0);
        }

        (int[] strata, int count) = stratumOf is null ? (new int[rows.Length], 1) : SamplingDesign.Ranked(rows, stratumOf);
        var design = SamplingDesign.Of(
            strata, count, data.Clusters is { } names ? SamplingDesign.Ranked(rows, row => names[row]).Ranks : null);
        (int[] given, int[] order) = (rows, SamplingDesign.Order(design.UnitOf));
        rows = Array.ConvertAll(order, place => given[place]);
        return new(
            Array.ConvertAll(order, place => design.UnitOf[place]), design.Starts, design.Clustered,
            counts is null ? null : Array.ConvertAll(rows, row => counts[row]));
    }

    /// <summary>The rows as results and warnings speak of them.</summary>
    public DataSet Described()
    {
        // A model's classes are each other's controls.
        bool classes = !data.HasTwoClasses, any = Sizes.Any(sizes => sizes.All(size => size.Subjects > 0));
        int cases = !classes ? Count(row => data.IsCase[row]) : any ? Subjects : 0, controls = classes ? cases : Subjects - cases;
        Marker[] named =
            classes ? [.. markers.Select(marker => marker.Owner).Distinct().Select(name => new Marker(name, [], false))]
                : markers;
        return new(groups.Count > 1 ? null : groups[0].Name, named, new(cases, controls, named.Length, true, null, 1), [], cases,
            controls, dropped)
        {
            Noun = classes ? "model" : "marker",
            Rows = this,
        };
    }

    /// <summary>The subjects whose row of the data passes a test.</summary>
    public int Count(Func<int, bool> test) => rows.Select((row, place) => test(row) ? CountAt(place) : 0).Sum();

    /// <summary>Series that differ only in their weights, or in their place on the measure, share a list.</summary>
    public override RowLists In(Layout layout)
    {
        Dictionary<ListName, (int Entries, int Scores)> starts = [];
        List<int> directory = [];
        foreach (((Series Series, int Group) each, ClassSize[] sizes) in series.Zip(Sizes))
        {
            (Marker marker, int length) = (each.Series.Markers[0], sizes[0].Entries + sizes[1].Entries);
            if (!starts.TryGetValue(new(each), out (int Entries, int Scores) start))
            {
                int[] scored = settings.Plan.Measure.ReadsScores ? rows : [];
                starts[new(each)] = start = (
                    ListIn(layout, length, entries => Sort(each.Series, each.Group, entries)),
                    layout.Holding(Array.ConvertAll(scored, row => marker.Sign * marker.Scores[row])).Start);
            }

            directory.AddRange([start.Entries, each.Series.Balanced ? rows.Length : 0, start.Scores]);
        }

        // In a cluster, a row weighs as much as all its subjects.
        double[] both = Array.Exists(series, each => each.Series.Balanced) ? [.. weights, .. Balanced()] : weights;
        both = Design is { Clustered: true, Counts: not null }
            ? [.. both.Select((weight, at) => weight * CountAt(at % rows.Length))] : both;
        return Lists(layout, [.. directory], layout.Holding(both));
    }

    public override IEnumerable<Cut> Cuts(HostMemory m, RowSamples samples)
    {
        RowList list = samples.Lists.Of(m, 0, 0);
        (List<Cut> cuts, Weights<Real1> passed) = ([], default);
        for (int place = 0; place < list.Length; place++)
        {
            int entry = m[list.Entries, place];
            passed += list.WeightOf(m, entry, samples.Design.Once);
            if ((entry & Entry.EndsTie) != 0)
            {
                cuts.Add(new(markers[0].Scores[rows[Entry.Row(entry)]], passed.Cases.Value, passed.Controls.Value));
            }
        }

        return cuts;
    }

    private int CountAt(int place) => Design.Counts?[place] ?? 1;

    /// <summary>Independent rows were sampled apart in each group, and perhaps by class and by their block of readers.</summary>
    private Func<int, string>? StratumOf(Func<int, int> groupNumber, bool byClass)
    {
        string? BlockOf(int row) => settings.Plan.NeedsAllScores ? null
            : Array.Find(markers, marker => marker.Part is not null && !double.IsNaN(marker.Scores[row]))?.Name;
        string ClassOf(int row) => !byClass ? "" : data.Classes?[row] ?? ((data.IsCase[row] ? "0" : "1") + BlockOf(row));
        return data.Clusters is null && groups.Count > 1 ? row => $"{groupNumber(row)} {ClassOf(row)}" : byClass ? ClassOf : null;
    }

    private double ShareOf(Marker marker, int group)
    {
        ClassSize[] sizes = SizeOf(new([marker]), group);
        return sizes[0].Weight / Math.Max(sizes[0].Weight + sizes[1].Weight, double.Epsilon);
    }

    /// <summary>The weights among classes that count the same.</summary>
    private IEnumerable<double> Balanced()
    {
        IEnumerable<int> places = Enumerable.Range(0, rows.Length);
        (int?, string) ClassAt(int place) => (groupOf?[place], data.Classes![rows[place]]);
        var totals = places.AggregateBy(ClassAt, 0.0, (sum, place) => sum + (CountAt(place) * weights[place])).ToDictionary();
        return places.Select(place => weights[place] / Math.Max(totals[ClassAt(place)], double.Epsilon));
    }

    /// <summary>
    /// Visits a series' rows, each with its place, its class (0 for a case) and its score turned the right way.
    /// </summary>
    private void Visit(Series visited, int group, Action<int, int, double> visit)
    {
        foreach (Marker marker in visited.Markers)
        {
            Func<int, bool?> truth = data.TruthFor(marker);
            for (int place = 0; place < rows.Length; place++)
            {
                int row = rows[place];
                if ((groupOf is null || groupOf[place] == group) && truth(row) is { } isCase && !double.IsNaN(marker.Scores[row])
                    && !double.IsNaN(visited.Within?.Scores[row] ?? 0))
                {
                    visit(place, isCase ? 0 : 1, marker.Sign * marker.Scores[row]);
                }
            }
        }
    }

    private ClassSize[] SizeOf(Series counted, int group)
    {
        ClassSize[] sizes = [new(), new()];
        Visit(counted, group, (place, kind, _) =>
            sizes[kind].Add(weights[place], CountAt(place), Design.UnitOf[place], Design.Clustered));
        return sizes;
    }

    /// <summary>The keys are in native memory, since a thousand classes would leave much garbage.</summary>
    private unsafe void Sort(Series listed, int group, Span<int> sorted)
    {
        using var block = new NativeBlock(sorted.Length + 1);
        long* keys = block.Start;
        (int count, bool mirrored) = (0, settings.Traits.Mirrored);
        fixed (int* pinned = sorted)
        {
            int* entries = pinned;
            Visit(listed, group, (place, kind, score) =>
                (keys[count], entries[count++]) =
                    ((mirrored ? 1 : -1) * Key.Of(score), Entry.Of(place, mirrored ? 1 - kind : kind)));
        }

        RadixSort.Sort(new(keys, count), sorted, inPlace: count > LongestCopied);
        for (int place = 0; place < count; place++)
        {
            sorted[place] |= place + 1 == count || keys[place] != keys[place + 1] ? Entry.EndsTie : 0;
        }
    }

    private readonly record struct ListName(Marker First, int Markers, Marker? Within, int Group)
    {
        public ListName((Series Series, int Group) of)
            : this(of.Series.Markers[0], of.Series.Markers.Length, of.Series.Within, of.Group)
        {
        }
    }
}
