namespace GpuRoc.Cli.Output;

/// <summary>The files that hold what lies behind a result. A job writes them as it goes.</summary>
internal sealed class Exports
{
    private readonly Dictionary<Key, string> paths = [];

    /// <summary>A shard only keeps what a merge will need for them.</summary>
    private bool isShard;

    /// <summary>Whether each simulated run's intervals are needed, here or by a merge.</summary>
    public bool NeedRuns => paths.ContainsKey(Keys.PerRun) || paths.ContainsKey(Keys.ZipPlot);

    public IEnumerable<string> Paths => paths.Values;

    public IEnumerable<string> Words => paths.SelectMany(path => new[] { path.Key.Flag, path.Value });

    /// <summary>The file that this process writes for an option, if any.</summary>
    public string? this[Key key] => isShard ? null : paths.GetValueOrDefault(key);

    public static Exports Bind(SettingReader settings)
    {
        var exports = new Exports { isShard = settings.Has(Keys.Shard) };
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
