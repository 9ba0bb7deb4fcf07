namespace GpuRoc.Cli.Tests.Commands;

/// <summary>Made-up files, and what a textbook finds in them.</summary>
internal static class Made
{
    public static string Csv(string header, IEnumerable<string> rows) => $"{header}\n{string.Join('\n', rows)}\n";

    public static double Normal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    /// <summary>Binormal subjects whose classes alternate.</summary>
    public static (int Y, double S)[] Subjects(int count, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(i => (i % 2, Math.Round((i % 2) + random.Normal(), 4)))];
    }

    public static double Auc(IEnumerable<(int Y, double S)> rows) => (
        from ill in rows.Where(row => row.Y == 1)
        from well in rows.Where(row => row.Y == 0)
        select ill.S > well.S ? 1 : ill.S == well.S ? 0.5 : 0).Average();
}
