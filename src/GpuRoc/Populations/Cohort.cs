namespace GpuRoc;

/// <summary>
/// Data as a population: their complete rows, one for each subject, with the markers or models numbered from 1. The rows are
/// ordered by the pools that a study draws from.
/// </summary>
internal sealed class Cohort
{
    /// <summary>Each row's block: its group, or the readers who saw it.</summary>
    private readonly int[] blockOf;

    private readonly Lazy<double[]> scores;
    private readonly Lazy<int[]> kinds;

    public Cohort(RocData given)
    {
        RowGroup.Of(given);
        if (given.SharesControls)
        {
            throw new RocDataException("A population's groups cannot share their controls.");
        }

        Parts = [.. given.Markers.Select(marker => marker.Part).OfType<string>().Distinct()];
        Readers = given.HasTwoClasses && Parts.Length > 0 ? Parts.Length : null;
        RocData data = Numbered(given);
        RowGroup.Of(data);
        int[] rows = [.. Enumerable.Range(0, data.IsCase.Length)];
        (int[] blocks, Blocks) = data.Groups is { } groups ? SamplingDesign.Ranked(rows, row => groups[row])
            : Readers is null ? (new int[rows.Length], 1)
            : SamplingDesign.Ranked(rows, row => FirstReader(data, row));

        // A row's place is set by its pool, or by its cluster and its class.
        int[] places;
        if (data.Clusters is { } names)
        {
            bool apart = data.Groups is not null && !data.ClustersSpanGroups;
            var design = SamplingDesign.Of(
                apart ? blocks : new int[rows.Length], apart ? Blocks : 1, SamplingDesign.Ranked(rows, row => names[row]).Ranks);
            places = Array.ConvertAll(rows, row => (2 * design.UnitOf[row]) + (data.IsCase[row] ? 0 : 1));
            (Pools, Clusters) = (design.Starts, [.. StartsOf(places, 2 * design.Units), rows.Length + 1, rows.Length + 2]);
        }
        else
        {
            Classes = data.IsSurvey || data.Labels is not null ? 1 : data.HasTwoClasses ? 2 : Parts.Length;
            Func<int, int> classOf = ClassNumbers(data);
            places = Array.ConvertAll(rows, row => (blocks[row] * Classes) + (Classes > 1 ? classOf(row) : 0));
            Pools = StartsOf(places, Blocks * Classes);
        }

        int[] order = SamplingDesign.Order(places);
        (Data, blockOf) = (data.Taking(order), Array.ConvertAll(order, row => blocks[row]));
        Models = [.. Data.Markers.Select(marker => marker.Owner).Distinct()];
        Groups = Data.Groups is null ? null : [.. Data.Groups.Distinct().Order(StringComparer.Ordinal)];
        Shares = Data.HasTwoClasses ? [] : Array.ConvertAll(Parts, ShareOf);
        (scores, kinds) = (new(Scores), new(Kinds));
    }

    public RocData Data { get; }

    /// <summary>The markers, models or modalities.</summary>
    public string[] Models { get; }

    /// <summary>The classes, labels or readers.</summary>
    public string[] Parts { get; }

    public string[]? Groups { get; }

    public int? Readers { get; }

    /// <summary>The groups, or the blocks of a split plot. A study takes its sizes from each.</summary>
    public int Blocks { get; }

    /// <summary>The pools of each block: one for each class, unless a study cannot choose its classes.</summary>
    public int Classes { get; } = 1;

    /// <summary>Each pool's first row or cluster, and then the end.</summary>
    public int[] Pools { get; }

    /// <summary>Each cluster's first case and first control, with a spare one at the end; null without clusters.</summary>
    public int[]? Clusters { get; }

    /// <summary>Each class's or label's share of the rows.</summary>
    public double[] Shares { get; }

    /// <summary>Whether a study has the numbers of cases and controls that it asks for.</summary>
    public bool IsDrawnByClass => Data.HasTwoClasses && Classes > 1;

    /// <summary>The number of the marker with a model's scores for a class or a reader. An algorithm has one for all.</summary>
    public int ColumnOf(int model, int part) => Data.Markers.Index().First(
        marker => marker.Item.Owner == Models[model] && (marker.Item.Part is null || marker.Item.Part == Parts[part])).Index;

    /// <summary>The block of the subjects whom a reader saw.</summary>
    public int BlockOf(int reader)
    {
        double[] scores = Data.Markers.First(marker => marker.Part == Parts[reader]).Scores;
        return blockOf[Array.FindIndex(scores, score => !double.IsNaN(score))];
    }

    /// <summary>Each row's scores, turned so that high ones mean disease.</summary>
    public Grid<double> ScoresIn(Layout layout) => new(layout.Holding(scores.Value).Start, Data.Markers.Count, 1);

    public CohortRows RowsIn(Layout layout) => new(
        ScoresIn(layout),
        new(layout.Holding(kinds.Value).Start, Data.HasTwoClasses ? 1 : Data.Markers.Count, Data.HasTwoClasses ? 0 : 1),
        Data.SamplingWeights is { } weights ? layout.Holding(WeightScale.Of(weights)) : layout.Repeated(1.0),
        Blocks > 1 ? layout.Holding(blockOf) : layout.Repeated(0));

    /// <summary>Some rows or clusters as a sample.</summary>
    public RocData Taking(int[] units)
    {
        if (Clusters is not { } starts)
        {
            return Data.Taking(units);
        }

        IEnumerable<int> RowsOf(int cluster) =>
            Enumerable.Range(starts[2 * cluster], starts[(2 * cluster) + 2] - starts[2 * cluster]);
        return Data.Taking([.. units.SelectMany(RowsOf)])
            .SetClusters([.. units.SelectMany((cluster, place) => RowsOf(cluster).Select(_ => Text.Of($"{place + 1}")))]);
    }

    /// <summary>The data with weights that give each group's classes the shares of a study.</summary>
    public RocData Weighted(int cases, int controls)
    {
        double[] weights = new double[Data.IsCase.Length];
        for (int pool = 0; pool < Pools.Length - 1; pool++)
        {
            Span<double> rows = weights.AsSpan(Pools[pool]..Pools[pool + 1]);
            rows.Fill((double)(pool % 2 == 0 ? cases : controls) / rows.Length);
        }

        return Data.With(Data.Markers).SetSamplingWeights(weights);
    }

    private static string FirstReader(RocData data, int row) =>
        data.Markers.FirstOrDefault(marker => marker.Part is not null && !double.IsNaN(marker.Scores[row]))?.Part ?? "";

    /// <summary>Where the rows with each of some numbers start once they are in order, and then the end.</summary>
    private static int[] StartsOf(int[] numbers, int count)
    {
        int[] starts = new int[count + 1];
        Array.ForEach(numbers, number => starts[number + 1]++);
        for (int number = 0; number < count; number++)
        {
            starts[number + 1] += starts[number];
        }

        return starts;
    }

    /// <summary>The complete rows, with counts written out, and each model's markers in the order of the parts.</summary>
    private RocData Numbered(RocData given)
    {
        int all = given.IsCase.Length;
        CompleteRows complete = CompleteRows.Of(given, new(null, null, all, all), given.Markers, needsAll: Readers is null);
        int[] rows = [.. complete.Cases, .. complete.Controls];
        rows = given.Weights is { } counts ? CompleteRows.WrittenOut(rows, counts) : rows;
        IEnumerable<Marker> markers =
            from model in given.Markers.GroupBy(marker => marker.Owner).Index()
            let number = Text.Of($"{model.Index + 1}")
            from marker in model.Item.OrderBy(marker => Array.IndexOf(Parts, marker.Part))
            select marker.Part is null
                ? marker with { Name = number }
                : marker with { Name = $"{number}: {marker.Part}", Model = number };
        RocData data = given.With(markers).Taking(rows);
        return given is { Clusters: { } clusters, Strata: { } strata }
            ? data.SetClusters(Array.ConvertAll(rows, row => $"{strata[row]}\t{clusters[row]}"))
            : data;
    }

    private Func<int, int> ClassNumbers(RocData data)
    {
        Dictionary<string, int> numbers = Parts.Index().ToDictionary(part => part.Item, part => part.Index);
        return data.Classes is not { } classes ? row => data.IsCase[row] ? 0 : 1
            : row => numbers.TryGetValue(classes[row], out int number) ? number
                : throw new RocDataException($"The population has no scores for the class '{classes[row]}'.");
    }

    private double ShareOf(string part)
    {
        int? rows = Data.Classes?.Count(name => name == part) ?? Data.Labels!.GetValueOrDefault(part)?.Count(has => has == true);
        return (double)(rows ?? 0) / Data.IsCase.Length;
    }

    /// <summary>Kernels take no NaN, so a score that does not count is 0. So are those of the spare cluster.</summary>
    private double[] Scores()
    {
        double[] table = new double[(Data.IsCase.Length + 2) * Data.Markers.Count];
        foreach ((int column, Marker marker) in Data.Markers.Index())
        {
            for (int row = 0; row < marker.Scores.Length; row++)
            {
                table[(row * Data.Markers.Count) + column] =
                    double.IsNaN(marker.Scores[row]) ? 0 : (marker.Sign * marker.Scores[row]) + 0;
            }
        }

        return table;
    }

    private int[] Kinds()
    {
        Func<int, bool?>[] truths = [.. Data.Markers.Take(Data.HasTwoClasses ? 1 : int.MaxValue).Select(Data.TruthFor)];
        return
        [
            .. from row in Enumerable.Range(0, Data.IsCase.Length)
               from truth in truths
               select truth(row) switch { true => 0, false => 1, null => -1 },
        ];
    }
}
