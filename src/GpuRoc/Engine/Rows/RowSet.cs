namespace GpuRoc;

/// <summary>The weighted rows behind one result, with their design and their series.</summary>
internal sealed class RowSet
{
    /// <summary>Longer lists, such as the pooled scores of many classes, are sorted in place.</summary>
    private const int LongestCopied = 1 << 24;

    private readonly RocData data;
    private readonly int sign;

    /// <summary>The group of each row, or −1 if it only keeps its unit in a survey's design.</summary>
    private readonly int[] groupOf;

    /// <summary>Each row's weight, the largest being 1, and then its weight among classes that count the same.</summary>
    private readonly double[] weights;

    private readonly (Series Series, int Group)[] series;

    /// <param name="groups">One, or those that are compared.</param>
    /// <param name="markers">The markers that the averages are made from.</param>
    public RowSet(RocData data, IReadOnlyList<RowGroup> groups, IReadOnlyList<Marker> markers, Settings settings)
    {
        RowPlan plan = settings.Statistic.RowPlan;
        (this.data, sign) = (data, settings.Statistic.Mirrored ? -1 : 1);
        int[] groupOfRow = Members(groups, markers, plan.NeedsAllScores);
        int[] rows = [.. Enumerable.Range(0, groupOfRow.Length).Where(row => data.IsSurvey || groupOfRow[row] >= 0)];
        rows = data.Weights is { } copies ? DataSet.WrittenOut(rows, copies, rows.Sum(row => copies[row])) : rows;
        if (settings.Drawn > 0)
        {
            DataSet.OrderByScores([.. markers, .. TieBreakers(markers)], rows);
        }

        Design = Arrange(ref rows, plan, groupOfRow, groups.Count > 1, plan.NeedsAllScores ? [] : [.. markers]);
        (Rows, groupOf) = (rows, Array.ConvertAll(rows, row => groupOfRow[row]));
        double[]? scaled = data.SamplingWeights is null ? null : WeightScale.Of(data.SamplingWeights);
        weights = Array.ConvertAll(rows, row => scaled?[row] ?? 1);

        Average[][] byGroup =
            [.. groups.Select((_, group) => plan.Averages(markers, marker => ShareOf(marker, group)).ToArray())];
        Averages = groups.Count == 1 ? byGroup[0] : [.. byGroup.Zip(groups, (own, group) => own[0] with { Name = group.Name! })];
        series = [.. byGroup.SelectMany((own, group) => own.SelectMany(average => average.Series).Select(each => (each, group)))];
        weights = Array.Exists(series, each => each.Series.Balanced) ? [.. weights, .. Balanced()] : weights;
        Sizes = Array.ConvertAll(series, each => SizeOf(each.Series, each.Group));
        Used = groupOf.Count(group => group >= 0);
        WeightScale.Check(Sizes.SelectMany(sizes => sizes));
    }

    /// <summary>The row of the data at each place of the design.</summary>
    public int[] Rows { get; }

    public SamplingDesign Design { get; }

    public Average[] Averages { get; }

    /// <summary>The cases and the controls of each series, before any mirroring.</summary>
    public ClassSize[][] Sizes { get; }

    /// <summary>The rows that count.</summary>
    public int Used { get; }

    /// <summary>The rows that were left out for a missing score.</summary>
    public int Dropped { get; private set; }

    /// <summary>The sizes of an average's first series. Only a model of several classes has more.</summary>
    public ClassSize[] SizesOf(int average) => Sizes[Averages.Take(average).Sum(earlier => earlier.Series.Length)];

    /// <summary>Adds the sorted lists to a layout. Series that differ only in their weights share one.</summary>
    public RowLists In(Layout layout)
    {
        Dictionary<(Marker, int, Marker?, int), int> starts = [];
        List<int> directory = [];
        foreach (((Series own, int group), ClassSize[] sizes) in series.Zip(Sizes))
        {
            (Marker, int, Marker?, int) key = (own.Markers[0], own.Markers.Length, own.Within, group);
            int length = sizes[0].Rows + sizes[1].Rows;
            starts[key] = starts.TryGetValue(key, out int known) ? known
                : layout.Constant<int>(length, entries => Sort(own, group, entries)).Start;
            directory.AddRange([starts[key], length, own.Balanced ? Rows.Length : 0]);
        }

        return new(series.Length, layout.Constant<int>([.. directory]), new(0, 0, 1), layout.Constant<double>(weights, 0));
    }

    /// <summary>The rows as cells, if there is one series and they are independent and of equal weight.</summary>
    public RowCells? Cells()
    {
        if (series is not [({ Markers.Length: 1 } only, 0)] || Design.Freedom > 0 || !data.HasTwoClasses)
        {
            return null;
        }

        int[] sorted = new int[Rows.Length];
        Sort(only, 0, sorted);
        return RowCells.Of(sorted, Design.ByClass);
    }

    private int[] Members(IReadOnlyList<RowGroup> groups, IReadOnlyList<Marker> markers, bool needsAll)
    {
        int[] members = new int[data.IsCase.Length], gaps = new int[members.Length];
        Array.Fill(members, -1);
        foreach (Marker marker in markers.Where(marker => marker.HasGaps))
        {
            // Where a label is unknown, its score is not needed.
            Func<int, bool?> truth = data.TruthFor(marker);
            for (int row = 0; row < gaps.Length; row++)
            {
                gaps[row] += double.IsNaN(marker.Scores[row]) && truth(row) is not null ? 1 : 0;
            }
        }

        foreach ((int index, RowGroup group) in groups.Index())
        {
            foreach (int row in group.Rows ?? Enumerable.Range(0, members.Length))
            {
                bool missing = gaps[row] >= (needsAll ? 1 : markers.Count);
                Dropped += missing && data.SamplingWeights?[row] != 0 ? 1 : 0;
                members[row] = missing || data.SamplingWeights?[row] == 0 || data.Weights?[row] == 0 ? -1 : index;
            }
        }

        return members;
    }

    /// <summary>What else tells rows apart, once their scores are equal.</summary>
    private IEnumerable<Marker> TieBreakers(IReadOnlyList<Marker> markers) =>
        (data.Labels is null ? markers.Take(1) : markers).Select(data.TruthFor)
        .Select(truth => data.IsCase.Select((_, row) => truth(row) switch { true => 2.0, false => 1, _ => 0 }))
        .Select(values => values.ToArray()).Append(data.SamplingWeights).OfType<double[]>()
        .Select(values => new Marker("", values, false));

    /// <param name="readings">Markers that may score separate blocks of rows, which were then sampled apart.</param>
    private SamplingDesign Arrange(ref int[] rows, RowPlan plan, int[] groupOfRow, bool severalGroups, Marker[] readings)
    {
        bool independent = !data.IsSurvey && data.Clusters is null;
        bool byClass = independent && plan.FixesClasses && data.Labels is null;
        string? BlockOf(int row) => readings.Length == 0 ? null
            : Array.Find(readings, own => own.Part is not null && !double.IsNaN(own.Scores[row]))?.Name;
        string ClassOf(int row) => !byClass ? "" : data.Classes?[row] ?? ((data.IsCase[row] ? "0" : "1") + BlockOf(row));
        Func<int, string>? stratumOf = data.Strata is { } strata ? row => strata[row]
            : independent && severalGroups ? row => $"{groupOfRow[row]} {ClassOf(row)}"
            : byClass ? ClassOf
            : null;
        var design = SamplingDesign.Arrange(ref rows, stratumOf, data.Clusters, data.IsSurvey, byClass);
        for (int stratum = 0; data.Strata is not null && stratum < design.Strata; stratum++)
        {
            if (design.Starts[stratum + 1] - design.Starts[stratum] < 2)
            {
                int row = rows[Array.IndexOf(design.UnitOf, design.Starts[stratum])];
                throw new RocDataException(
                    $"the stratum '{data.Strata[row]}' has only one {(design.Clustered ? "cluster" : "row")}, so it shows no "
                    + "variation. Merge it with a like stratum.", row: row);
            }
        }

        return design;
    }

    private double ShareOf(Marker marker, int group)
    {
        ClassSize[] sizes = SizeOf(new([marker]), group);
        return sizes[0].Weight / Math.Max(sizes[0].Weight + sizes[1].Weight, double.Epsilon);
    }

    private IEnumerable<double> Balanced()
    {
        IEnumerable<int> places = Enumerable.Range(0, Rows.Length);
        (int, string) ClassAt(int place) => (groupOf[place], data.Classes![Rows[place]]);
        var totals = places.AggregateBy(ClassAt, 0.0, (sum, place) => sum + weights[place]).ToDictionary();
        return places.Select(place => weights[place] / Math.Max(totals[ClassAt(place)], double.Epsilon));
    }

    /// <summary>
    /// Visits a series' rows, each with its place, its class (0 for a case) and its score turned the right way.
    /// </summary>
    private void Visit(Series own, int group, Action<int, int, double> visit)
    {
        foreach (Marker marker in own.Markers)
        {
            Func<int, bool?> truth = data.TruthFor(marker);
            for (int place = 0; place < Rows.Length; place++)
            {
                int row = Rows[place];
                if (groupOf[place] == group && truth(row) is { } isCase && !double.IsNaN(marker.Scores[row])
                    && !double.IsNaN(own.Within?.Scores[row] ?? 0))
                {
                    visit(place, isCase ? 0 : 1, marker.LowerIsPositive ? -marker.Scores[row] : marker.Scores[row]);
                }
            }
        }
    }

    private ClassSize[] SizeOf(Series own, int group)
    {
        ClassSize[] sizes = [new(), new()];
        Visit(own, group, (place, index, _) => sizes[index].Add(weights[place], Design.UnitOf[place]));
        return sizes;
    }

    /// <summary>The keys are in native memory, since a thousand classes would leave much garbage.</summary>
    private unsafe void Sort(Series own, int group, Span<int> sorted)
    {
        using var block = new NativeBlock(sorted.Length + 1);
        long* keys = block.Start;
        int count = 0;
        fixed (int* pinned = sorted)
        {
            int* entries = pinned;
            Visit(own, group, (place, index, score) =>
                (keys[count], entries[count++]) = (-sign * Key.Of(score), Entry.Of(place, sign < 0 ? 1 - index : index)));
        }

        RadixSort.Sort(new(keys, count), sorted, inPlace: count > LongestCopied);
        for (int place = 0; place < count; place++)
        {
            sorted[place] |= place + 1 == count || keys[place] != keys[place + 1] ? Entry.EndsTie : 0;
        }
    }
}

/// <summary>How much there is of one class in a series.</summary>
internal sealed class ClassSize
{
    private double squares;
    private int lastUnit = -1;

    public int Rows { get; private set; }

    public int Units { get; private set; }

    public double Weight { get; private set; }

    /// <summary>Kish's effective sample size.</summary>
    public double Effective => Rows > 0 ? Weight * Weight / squares : 0;

    /// <summary>Adds a row. Those of one unit come together.</summary>
    public void Add(double weight, int unit)
    {
        (Rows, Weight, squares) = (Rows + 1, Weight + weight, squares + (weight * weight));
        (Units, lastUnit) = (Units + (unit == lastUnit ? 0 : 1), unit);
    }
}
