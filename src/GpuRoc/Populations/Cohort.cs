namespace GpuRoc;

/// <summary>
/// Data as a population: their complete rows, one for each subject, with the markers or models numbered from 1.
/// </summary>
internal sealed class Cohort
{
    /// <summary>
    /// What is drawn with replacement, as lists of rows: whole clusters, or for each group its subjects by class.
    /// </summary>
    private readonly int[][] pools;
    private readonly Lazy<double[]> table;

    public Cohort(RocData given)
    {
        RowGroup.Of(given);
        if (given.SharesControls)
        {
            throw new RocDataException("A population's groups cannot share their controls.");
        }

        IGrouping<string, Marker>[] models = [.. given.Markers.GroupBy(marker => marker.Owner)];
        Parts = [.. given.Markers.Select(marker => marker.Part).OfType<string>().Distinct()];
        int all = given.IsCase.Length;
        CompleteRows complete =
            CompleteRows.Of(given, new(null, null, all, all), given.Markers, needsAll: Readers(given) is null);
        int[] rows = [.. complete.Cases, .. complete.Controls];
        rows = given.Weights is { } counts ? CompleteRows.WrittenOut(rows, counts) : rows;
        Data = given.With(models.Zip(Population.NamesOf(models.Length), (model, number) =>
            model.OrderBy(marker => Array.IndexOf(Parts, marker.Part)).Select(marker => marker with
            {
                Name = marker.Part is null ? number : $"{number}: {marker.Part}",
                Model = marker.Part is null ? null : number,
            })).SelectMany(model => model)).Taking(rows);
        if (given is { Clusters: { } clusters, Strata: { } strata })
        {
            Data.SetClusters(Array.ConvertAll(rows, row => $"{strata[row]}\t{clusters[row]}"));
        }

        (Groups, Models) = (RowGroup.Of(Data), models.Length);
        Shares = Data.HasTwoClasses ? [] : [.. Data.Markers.Take(Parts.Length).Select(ShareOf)];
        IEnumerable<int> RowsOf(RowGroup group) => group.Rows ?? Enumerable.Range(0, rows.Length);
        pools = Data.Clusters is { } names
            ? [.. Enumerable.Range(0, rows.Length).GroupBy(row => names[row]).Select(Enumerable.ToArray)]
            : [.. Groups.SelectMany(group => IsDrawnByClass
                ? [[.. RowsOf(group).Where(row => Data.IsCase[row])], [.. RowsOf(group).Where(row => !Data.IsCase[row])]]
                : new int[][] { [.. RowsOf(group)] })];
        table = new(() => Tabulated());
    }

    public RocData Data { get; }

    public IReadOnlyList<RowGroup> Groups { get; }

    /// <summary>The classes, labels or readers.</summary>
    public string[] Parts { get; }

    /// <summary>The markers, models or modalities.</summary>
    public int Models { get; }

    /// <summary>Each class's or label's share of the rows.</summary>
    public double[] Shares { get; }

    /// <summary>Whether a study has the numbers of cases and controls that it asks for.</summary>
    public bool IsDrawnByClass => Data is { HasTwoClasses: true, Clusters: null, IsSurvey: false };

    public int? Readers(RocData data) => data.HasTwoClasses && Parts.Length > 0 ? Parts.Length : null;

    /// <summary>Whether all studies have one shape, and scores that are turned the right way will serve.</summary>
    public bool IsDrawnInKernels(bool needsUnits) => Data is { Clusters: null, IsSurvey: false, Groups: null, Labels: null }
        && Readers(Data) is null && !(needsUnits && Data.Markers.Any(marker => marker.LowerIsPositive));

    public CohortRows In(Layout layout)
    {
        int start = 0;
        return new(
            true, layout.Constant<int>([0, .. ByClass().Select(rows => start += rows.Length)]),
            new(layout.Holding(table.Value).Start, Data.Markers.Count, 1));
    }

    /// <summary>
    /// A sample from the kernels, with the names of its classes, and its markers' own scores and directions, again.
    /// </summary>
    public RocData AsGiven(RocData drawn) =>
        (drawn.Classes is { } numbers ? RocData.OfClasses(Array.ConvertAll(numbers, k => Parts[int.Parse(k, null) - 1])) : drawn)
        .With(drawn.Markers.Zip(Data.Markers, (turned, marker) =>
            marker.Scoring(Array.ConvertAll(turned.Scores, score => (marker.Sign * score) + 0))));

    /// <summary>The data with weights that give each group's classes the shares of a study.</summary>
    public RocData Weighted(int cases, int controls)
    {
        double[] weights = new double[Data.IsCase.Length];
        foreach ((int place, int[] rows) in pools.Index())
        {
            Array.ForEach(rows, row => weights[row] = (double)(place % 2 == 0 ? cases : controls) / rows.Length);
        }

        return Data.With(Data.Markers).SetSamplingWeights(weights);
    }

    /// <summary>What to say of a study's sizes, if the cohort and not the study sets its share of cases.</summary>
    public string? Expected(int subjects) => IsDrawnByClass || !Data.HasTwoClasses ? null
        : (Data.Clusters is null ? "draws rows with their weights" : Text.Of($"draws {ClustersFor(subjects):N0} whole clusters"))
            + Text.Of($", so its sizes are only a total: on average, ")
            + Text.Of($"{(double)Data.IsCase.Count(ill => ill) / Data.IsCase.Length:P0} are cases.");

    /// <param name="drawsClasses">Whether the sizes are only the classes' means.</param>
    public RocData Draw(RandomKey key, int run, int cases, int controls, bool drawsClasses)
    {
        Xoshiro<Int1> bits = new StreamName<Int1>(key, run, 0, Purpose.Subjects, 2).Open(0);
        int Pick(int count) => CohortRows.Pick(bits.Next().Value, bits.Next().Value, count);
        int subjects = cases + controls;
        if (Data.Clusters is not null)
        {
            // A cluster that is drawn twice is two.
            int[][] drawn = [.. Enumerable.Range(0, ClustersFor(subjects)).Select(_ => pools[Pick(pools.Length)])];
            return Data.Taking([.. drawn.SelectMany(rows => rows)])
                .SetClusters([.. drawn.SelectMany((rows, place) => Enumerable.Repeat(Text.Of($"{place + 1}"), rows.Length))]);
        }

        int[] PoolOf(int group, int subject) =>
            IsDrawnByClass ? pools[(2 * group) + ((drawsClasses ? Pick(subjects) : subject) < cases ? 0 : 1)] : pools[group];
        return Data.Taking(
        [
            .. from number in Enumerable.Range(0, Groups.Count)
               from subject in Enumerable.Range(0, subjects)
               let pool = PoolOf(number, subject)
               select pool[Pick(pool.Length)],
        ]);
    }

    private int ClustersFor(int subjects) =>
        Math.Max((int)Math.Round((double)Groups.Count * subjects * pools.Length / Data.IsCase.Length), 2);

    private double ShareOf(Marker marker) =>
        (double)Enumerable.Range(0, Data.IsCase.Length).Select(Data.TruthFor(marker))
            .Count(truth => truth == true) / Data.IsCase.Length;

    private int[][] ByClass() =>
        Data.Classes is { } classes ? Array.ConvertAll(Parts, part => Array.FindAll(pools[0], row => classes[row] == part))
            : pools;

    private double[] Tabulated()
    {
        (double[] scores, Marker[] markers, int place) =
            (new double[Data.IsCase.Length * Data.Markers.Count], [.. Data.Markers], 0);
        foreach (int row in ByClass().SelectMany(rows => rows))
        {
            Array.ForEach(markers, marker => scores[place++] = (marker.Sign * marker.Scores[row]) + 0);
        }

        return scores;
    }
}
