namespace GpuRoc.Cli.Options;

/// <summary>Where something was written: a line of a study file, or the command line if the file is null.</summary>
internal sealed record Place(string? File = null, int Line = 0)
{
    /// <summary>Whether a package wrote the text, so that its lines mean nothing to the user.</summary>
    public bool IsUnseen { get; init; }

    public string OnLine => IsUnseen ? "" : $" on line {Line}";
}

/// <summary>The value given for a key, as rows of text.</summary>
internal sealed class Entry(Key key, string[][] rows, Place place)
{
    public Key Key { get; } = key;

    public string[][] Rows { get; } = rows;

    public Place Place { get; } = place;

    public bool Used { get; set; }
}

/// <summary>The settings given in one place: the command line, the top of a study file, or one scenario.</summary>
internal sealed class Layer(Place place) : Dictionary<string, Entry>
{
    public Place Place { get; } = place;
}
