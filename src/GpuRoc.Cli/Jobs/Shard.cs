using System.Globalization;

namespace GpuRoc.Cli.Jobs;

/// <summary>Part <paramref name="Index"/>, from 0, of a job split <paramref name="Count"/> ways.</summary>
internal sealed record Shard(int Index, int Count)
{
    public const int MostShards = 100_000;

    public static Shard Whole { get; } = new(0, 1);

    public static Shard? Bind(SettingReader settings, Destination destination)
    {
        if (settings.Text(Keys.Shard) is not { } text)
        {
            return null;
        }

        Shard? shard = Parse(text, "/");
        string? fault = shard is null
            ? $"It takes I/N, with I from 0 to N - 1 and N up to {Numbers.Count(MostShards)}, not '{text}'."
            : !settings.Has(Keys.Checkpoint) ? "Name the folder for its work with --checkpoint DIR."
            : destination.File is not null || destination.NeedsPictures
            ? "A shard has no result to write. Give --output and --plot to gpuroc merge."
            : null;
        if (fault is not null)
        {
            settings.Refuse(Keys.Shard, fault);
        }

        return shard;
    }

    public static Shard? Parse(string text, string separator) => text.Split(separator) is [string first, string second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        && index < count && count <= MostShards ? new Shard(index, count) : null;

    /// <summary>Rising numbers as Slurm writes them, such as "0-3,7".</summary>
    public static string Ranges(IEnumerable<int> indices) => string.Join(',', indices
        .Select((index, place) => (index, run: index - place)).GroupBy(item => item.run, item => item.index)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
