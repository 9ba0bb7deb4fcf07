namespace GpuRoc;

/// <summary>Rows of subjects, each with a class and a score on one or more markers. Every span is copied.</summary>
public sealed class RocData
{
    private readonly List<Marker> markers = [];
    private readonly HashSet<string> names = [];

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

    internal bool[] IsCase { get; }

    internal IReadOnlyList<Marker> Markers => markers;

    internal string[]? Groups { get; private set; }

    internal string[]? Clusters { get; private set; }

    internal int[]? Weights { get; private set; }

    /// <summary>Adds a marker. NaN is a missing score; infinite scores are allowed.</summary>
    /// <param name="name">A name that no other marker has.</param>
    /// <param name="scores">One score for each row.</param>
    /// <param name="lowerIsPositive">Whether low scores mean disease. The direction is never guessed.</param>
    public RocData AddMarker(string name, ReadOnlySpan<double> scores, bool lowerIsPositive = false) =>
        Adopt(name, scores.ToArray(), lowerIsPositive);

    /// <summary>Splits the rows into independent groups, which are reported in the ordinal order of their names.</summary>
    public RocData SetGroups(ReadOnlySpan<string> groups)
    {
        Groups = Labels(groups, "group");
        return this;
    }

    /// <summary>Marks rows that are not independent, such as lesions of one patient.</summary>
    public RocData SetClusters(ReadOnlySpan<string> clusters)
    {
        Clusters = Labels(clusters, "cluster");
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

    /// <summary>Adds a marker without copying its scores.</summary>
    internal RocData Adopt(string name, double[] scores, bool lowerIsPositive)
    {
        ArgumentNullException.ThrowIfNull(name);
        CheckLength(scores.Length, $"scores for '{name}'");
        if (!names.Add(name))
        {
            throw new RocDataException($"There is already a marker named '{name}'.", name);
        }

        markers.Add(new Marker(name, scores, lowerIsPositive));
        return this;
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

    private string[] Labels(ReadOnlySpan<string> labels, string role)
    {
        CheckLength(labels.Length, $"{role} labels");
        string[] copy = labels.ToArray();
        int missing = Array.IndexOf(copy, null);
        return missing < 0 ? copy : throw new RocDataException($"the {role} is missing.", row: missing);
    }
}

internal sealed record Marker(string Name, double[] Scores, bool LowerIsPositive)
{
    /// <summary>Whether any score is missing.</summary>
    public bool HasGaps { get; } = Scores.AsSpan().Contains(double.NaN);
}
