namespace GpuRoc.Cli.Output;

/// <summary>The files that hold what lies behind a result. A job writes them as it goes.</summary>
internal sealed class Exports
{
    private readonly Dictionary<Key, string> paths = [];

    /// <summary>False for a shard, which only keeps what a merge will need for them.</summary>
    public bool AreWritten { get; private init; } = true;

    public IEnumerable<string> Paths => paths.Values;

    public IEnumerable<string> Words => paths.SelectMany(path => new[] { path.Key.Flag, path.Value });

    public string? this[Key key] => paths.GetValueOrDefault(key);

    public static Exports Bind(SettingReader settings)
    {
        var exports = new Exports { AreWritten = !settings.Has(Keys.Shard) };
        foreach (Key key in Keys.ForExports)
        {
            string[] endings = key == Keys.ZipPlot ? [".svg"] : TableFile.Endings;
            if (settings.Path(key) is { } path && exports.paths.TryAdd(key, path)
                && !endings.Contains(Path.GetExtension(path).ToLowerInvariant()))
            {
                settings.Refuse(key, $"The name must end in {PlainText.List(endings, "or")}.");
            }
        }

        return exports;
    }
}
