namespace GpuRoc.Cli.Results;

/// <summary>Words citations, and remembers them so that the reference list holds exactly the works cited.</summary>
internal sealed class Citations
{
    private readonly HashSet<Source> cited = [];

    public IEnumerable<string> References => cited.Select(source => source.Reference).Order(StringComparer.Ordinal);

    public string InBrackets(params Source[] sources)
    {
        cited.UnionWith(sources);
        return $"({string.Join("; ", sources.Select(source => $"{source.Name}, {source.Year}"))})";
    }

    public string ByName(Source source)
    {
        cited.Add(source);
        return $"{source.Name} ({source.Year})";
    }
}
