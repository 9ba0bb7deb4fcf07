namespace GpuRoc.Cli.Input;

/// <summary>The place of each column that the options name; -1 if an option is not given.</summary>
internal sealed class ColumnRoles
{
    private readonly TableOutline outline;
    private readonly string?[] options;

    /// <summary>Whether the file is one of several, so that a column may be in another.</summary>
    private readonly bool isPart;

    public ColumnRoles(TableOutline outline, InputOptions given)
    {
        (this.outline, options, isPart) = (outline, new string?[outline.Names.Length], given.IsPart);
        string label = given.Label
            ?? throw CommandException.Usage(
                $"Name the class column with --label. {given.Source} has {Cell.List(outline.Names)}.");
        IEnumerable<string> labels = given.HoldsOnlyScores ? [] : given.MoreLabels.Prepend(label);
        Labels = [.. labels.Select(name => Take(name, "--label")).Where(column => column >= 0)];
        (By, Cluster) = (Take(given.By, "--by"), Take(given.Cluster, "--cluster"));
        Weight = Math.Max(Take(given.Weight, "--weight"), Take(given.SamplingWeight, "--sampling-weight"));
        Stratum = Take(given.Stratum, "--stratum");
        (Long, Reader) = (Take(given.Long, given.Reader is null ? "--long" : "--modality"), Take(given.Reader, "--reader"));
        Predicted = Take(given.Predicted, "--predicted");
        SubjectKeys = [.. given.Ids.Select(name => outline.Match.Find(name, "--id") == Cluster ? Cluster : Take(name, "--id"))];
        IsLower = new bool[options.Length];
        Markers.AddRange(given.Markers.Select(marker => Take(marker, "--marker")).Where(column => column >= 0));
        // A join makes markers with names of their own, so there it settles whatever is not a column's very name.
        bool renames = isPart || (given.Long ?? given.Reader) is not null;
        foreach (string marker in given.LowerIsPositive.Where(name => !renames || outline.Match.HasExactly(name)))
        {
            int column = outline.Match.Find(marker, "--lower-is-positive");
            if (options[column] != (given.Markers.Count > 0 ? "--marker" : null))
            {
                throw CommandException.Usage(
                    $"--lower-is-positive names {Cell.Quote(outline.Names[column])}, which is not a marker"
                    + (options[column] is null ? ". Add it with --marker." : $" but the column of {options[column]}."));
            }

            IsLower[column] = true;
        }

        for (int column = 0; column < options.Length && given.Markers.Count == 0; column++)
        {
            if (options[column] is null && ScoreNames.MayScore(outline.Names[column], given))
            {
                bool rowNames = column == 0 && outline.HeaderRow > 0 && outline.Header[0].Length == 0;
                (!IsLower[column] && (rowNames || RowIds.IsIdName(outline.Names[column])) ? Ids : Markers).Add(column);
            }
        }
    }

    public int[] Labels { get; }

    public int Stratum { get; }

    /// <summary>The columns of --id.</summary>
    public int[] SubjectKeys { get; }

    public int Predicted { get; }

    /// <summary>The columns that hold what is known of a subject, apart from scores.</summary>
    public int[] Facts => [.. Labels.Concat([By, Cluster, Weight, Stratum]).Except(SubjectKeys).Where(column => column >= 0)];

    public int Long { get; }

    public int Reader { get; }

    public int By { get; }

    public int Cluster { get; }

    public int Weight { get; }

    /// <summary>The markers named, or else every column that may be one.</summary>
    public List<int> Markers { get; } = [];

    /// <summary>Columns that are left out of the default markers for their names alone.</summary>
    public List<int> Ids { get; } = [];

    /// <summary>The columns without a role whose names say that they tell subjects apart.</summary>
    public IEnumerable<int> SubjectIds => Enumerable.Range(0, options.Length)
        .Where(column => !IsNamed(column) && RowIds.NamesSubjects(outline.Names[column]));

    public bool[] IsLower { get; }

    /// <summary>Whether an option names the column, which must then be usable.</summary>
    public bool IsNamed(int column) => options[column] is not null || IsLower[column];

    private int Take(string? name, string option)
    {
        if (name is null || (isPart && !outline.Match.Has(name)))
        {
            return -1;
        }

        int column = outline.Match.Find(name, option);
        if (options[column] is string earlier)
        {
            throw CommandException.Usage($"Column {Cell.Quote(outline.Names[column])} is named "
                + (earlier == option ? $"twice with {option}." : $"by both {earlier} and {option}, and can have only one role."));
        }

        options[column] = option;
        return column;
    }
}
