namespace GpuRoc;

/// <summary>Rows of subjects, each with a class and a score on one or more markers. Every span is copied.</summary>
public sealed class RocData
{
    private List<Marker> markers = [];
    private HashSet<string> names = [];

    /// <summary>Starts a data set from the class of each row.</summary>
    public RocData(ReadOnlySpan<bool> isCase)
    {
        CheckRows(isCase.Length);
        IsCase = isCase.ToArray();
    }

    /// <summary>A data set of one marker named "marker". The cases are its first rows.</summary>
    public RocData(ReadOnlySpan<double> cases, ReadOnlySpan<double> controls)
    {
        CheckRows((long)cases.Length + controls.Length);
        IsCase = new bool[cases.Length + controls.Length];
        IsCase.AsSpan(0, cases.Length).Fill(true);
        Adopt("marker", [.. cases, .. controls], false);
    }

    /// <summary>Whether each row is a case. With several classes or labels, none is.</summary>
    public ReadOnlySpan<bool> Truth => IsCase;

    internal bool[] IsCase { get; private set; }

    /// <summary>Each row's class, if there are several.</summary>
    internal string[]? Classes { get; private set; }

    /// <summary>For each label, whether each row has it, where that is known.</summary>
    internal OrderedDictionary<string, bool?[]>? Labels { get; private set; }

    internal bool HasTwoClasses => Classes is null && Labels is null;

    internal double[]? SamplingWeights { get; private set; }

    internal string[]? Strata { get; private set; }

    internal bool IsSurvey => SamplingWeights is not null || Strata is not null;

    internal bool SharesControls { get; private set; }

    /// <summary>Whether some cluster has rows in two groups, which are then not independent.</summary>
    internal bool ClustersSpanGroups => Clusters is not null && Groups is not null
        && Clusters.Zip(Groups).Distinct().CountBy(pair => pair.First).Any(cluster => cluster.Value > 1);

    internal IReadOnlyList<Marker> Markers => markers;

    internal string[]? Groups { get; private set; }

    internal string[]? Clusters { get; private set; }

    internal int[]? Weights { get; private set; }

    /// <summary>Starts a data set in which each row has one of several classes.</summary>
    public static RocData OfClasses(ReadOnlySpan<string> classes)
    {
        var data = new RocData(new bool[classes.Length]);
        data.Classes = data.Names(classes, "class");
        return data;
    }

    /// <summary>Starts a data set in which a row may have any number of labels.</summary>
    /// <param name="labels">For each label, whether each row has it; null where that is unknown.</param>
    public static RocData OfLabels(IEnumerable<KeyValuePair<string, bool?[]>> labels)
    {
        OrderedDictionary<string, bool?[]> copies = new(labels.Select(label => KeyValuePair.Create(label.Key, label.Value[..])));
        int rows = copies.Count > 0 ? copies.GetAt(0).Value.Length : throw new RocDataException("The data have no label.");
        var data = new RocData(new bool[rows]) { Labels = copies };
        foreach ((string name, bool?[] present) in copies)
        {
            data.CheckLength(present.Length, $"values of the label '{name}'");
        }

        return data;
    }

    /// <summary>Adds a marker. NaN is a missing score; infinite scores are allowed.</summary>
    /// <param name="name">A name that no other marker has.</param>
    /// <param name="scores">One score for each row.</param>
    /// <param name="lowerIsPositive">Whether low scores mean disease. The direction is never guessed.</param>
    public RocData AddMarker(string name, ReadOnlySpan<double> scores, bool lowerIsPositive = false) =>
        Adopt(name, scores.ToArray(), lowerIsPositive);

    /// <summary>Adds the scores that a model gives one class or label, or that one reader gives in a modality.</summary>
    /// <param name="model">The model, or the modality.</param>
    /// <param name="part">The class or label, or the reader.</param>
    /// <param name="scores">One score for each row. NaN is a missing score, or a subject whom the reader did not see.</param>
    /// <param name="lowerIsPositive">Whether low scores speak for the class.</param>
    public RocData AddScores(string model, string part, ReadOnlySpan<double> scores, bool lowerIsPositive = false)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(part);
        return Adopt(new($"{model}: {part}", scores.ToArray(), lowerIsPositive) { Model = model, Part = part });
    }

    /// <summary>Splits the rows into independent groups, which are reported in the ordinal order of their names.</summary>
    public RocData SetGroups(ReadOnlySpan<string> groups)
    {
        Groups = Names(groups, "group");
        return this;
    }

    /// <summary>Gives every group all the controls, whatever their own group. That suits groups such as tumour stages.</summary>
    public RocData ShareControls()
    {
        SharesControls = true;
        return this;
    }

    /// <summary>
    /// Sets a survey's weights: how many people each row stands for, up to any factor. Clusters are then its primary units.
    /// </summary>
    public RocData SetSamplingWeights(ReadOnlySpan<double> weights)
    {
        CheckLength(weights.Length, "sampling weights");
        for (int row = 0; row < weights.Length; row++)
        {
            if (!(weights[row] >= 0 && double.IsFinite(weights[row])))
            {
                throw new RocDataException(
                    Text.Of($"a sampling weight is {weights[row]}, not a finite number from 0."), row: row);
            }
        }

        SamplingWeights = weights.ToArray();
        return this;
    }

    /// <summary>Sets the strata within which a survey drew its units. Clusters may be numbered anew in each.</summary>
    public RocData SetStrata(ReadOnlySpan<string> strata)
    {
        Strata = Names(strata, "stratum");
        return this;
    }

    /// <summary>Marks rows that are not independent, such as lesions of one patient.</summary>
    public RocData SetClusters(ReadOnlySpan<string> clusters)
    {
        Clusters = Names(clusters, "cluster");
        return this;
    }

    /// <summary>Sets frequency weights: each row counts as that many identical rows.</summary>
    public RocData SetWeights(ReadOnlySpan<int> weights)
    {
        CheckLength(weights.Length, "weights");
        long total = 0;
        for (int row = 0; row < weights.Length; row++)
        {
            total += weights[row] >= 0 ? weights[row] : throw new RocDataException("a weight is negative.", row: row);
        }

        CheckRows(total);
        Weights = weights.ToArray();
        return this;
    }

    /// <summary>A marker's scores.</summary>
    /// <exception cref="RocDataException">There is no such marker.</exception>
    public ReadOnlySpan<double> ScoresOf(string marker) =>
        markers.Find(each => each.Name == marker)?.Scores
            ?? throw new RocDataException($"There is no marker named '{marker}'.", marker);

    /// <summary>Some of the rows, each as one subject and in no stratum.</summary>
    internal RocData Taking(int[] rows)
    {
        T[]? Of<T>(T[]? column) => column is null ? null : Array.ConvertAll(rows, row => column[row]);
        RocData some = With([]);
        (some.IsCase, some.Classes, some.Groups, some.Clusters) = (Of(IsCase)!, Of(Classes), Of(Groups), Of(Clusters));
        (some.SamplingWeights, some.Strata, some.Weights) = (Of(SamplingWeights), null, null);
        some.Labels = Labels is null ? null : new(Labels.Select(label => KeyValuePair.Create(label.Key, Of(label.Value)!)));
        return some.With(markers.Select(marker => marker.Scoring(Of(marker.Scores)!)));
    }

    /// <summary>Adds a marker without copying its scores.</summary>
    internal RocData Adopt(string name, double[] scores, bool lowerIsPositive) => Adopt(new(name, scores, lowerIsPositive));

    internal RocData Adopt(Marker marker)
    {
        ArgumentNullException.ThrowIfNull(marker.Name, "name");
        CheckLength(marker.Scores.Length, $"scores for '{marker.Name}'");
        if (!names.Add(marker.Name))
        {
            throw new RocDataException($"There is already a marker named '{marker.Name}'.", marker.Name);
        }

        markers.Add(marker);
        return this;
    }

    /// <summary>The same rows with other markers.</summary>
    internal RocData With(IEnumerable<Marker> others)
    {
        var copy = (RocData)MemberwiseClone();
        (copy.markers, copy.names) = ([], []);
        return others.Aggregate(copy, (data, marker) => data.Adopt(marker));
    }

    /// <summary>Whether each row is a case for a marker; null if that is unknown.</summary>
    internal Func<int, bool?> TruthFor(Marker marker)
    {
        if (Labels is not null)
        {
            bool?[] present = Labels[marker.Part!];
            return row => present[row];
        }

        return Classes is { } classes ? row => classes[row] == marker.Part : row => IsCase[row];
    }

    private static void CheckRows(long rows)
    {
        if (rows > Limits.Rows)
        {
            throw new RocDataException(Text.Of($"The data hold {rows:N0} subjects; the limit is {Limits.Rows:N0}."));
        }
    }

    private void CheckLength(int length, string what)
    {
        if (length != IsCase.Length)
        {
            throw new RocDataException($"There are {length} {what}, but {IsCase.Length} rows.");
        }
    }

    private string[] Names(ReadOnlySpan<string> labels, string role)
    {
        CheckLength(labels.Length, $"{role} labels");
        string[] copy = labels.ToArray();
        int missing = Array.IndexOf(copy, null);
        return missing < 0 ? copy : throw new RocDataException($"the {role} is missing.", row: missing);
    }
}

internal sealed record Marker(string Name, double[] Scores, bool LowerIsPositive)
{
    /// <summary>The model or modality that it belongs to, with other markers.</summary>
    public string? Model { get; init; }

    /// <summary>Its class, label or reader there.</summary>
    public string? Part { get; init; }

    /// <summary>The column of a file that its scores came from, which a join may have cut up and renamed.</summary>
    public string? Column { get; init; }

    /// <summary>What results call it: its model, if it has one.</summary>
    public string Owner => Model ?? Name;

    /// <summary>The factor that makes high scores mean disease.</summary>
    public int Sign => LowerIsPositive ? -1 : 1;

    /// <summary>Whether any score is missing.</summary>
    public bool HasGaps { get; } = Scores.AsSpan().Contains(double.NaN);

    /// <summary>The same marker with other scores.</summary>
    public Marker Scoring(double[] scores) => new(Name, scores, LowerIsPositive) { Model = Model, Part = Part, Column = Column };
}
