using GpuRoc.Cli.Input;
using MathNet.Numerics.Distributions;

namespace GpuRoc.Benchmarks;

/// <summary>Seeded binormal markers, with an AUC near 0.76, on rows in random order.</summary>
internal sealed class Sample
{
    private readonly bool[] isCase;
    private readonly double[][] scores;

    public Sample(int each, int markers = 1)
    {
        var random = new Random(1);
        isCase = [.. Enumerable.Range(0, 2 * each).Select(row => row % 2 == 0)];
        random.Shuffle(isCase);
        double[] common = [.. isCase.Select(ill => Normal.Sample(random, ill ? 1 : 0, 0.7))];
        double WithNoise(double value) => Math.Round(Normal.Sample(random, value, 0.7), 9);
        scores = [.. Enumerable.Range(0, markers).Select(_ => Array.ConvertAll(common, WithNoise))];
    }

    public static string DmdPath => Repository.PathOf("examples/dmd.csv");

    public static RocData Dmd => Read(new(DmdPath) { Label = "carrier", Markers = ["pk"] });

    public static RocData Read(InputOptions options) => DataLoader.Load(options, Stream.Null, default).Data;

    /// <summary>Copies the scores, as a caller with arrays in memory must.</summary>
    public RocData ToData()
    {
        var data = new RocData(isCase);
        for (int marker = 0; marker < scores.Length; marker++)
        {
            data.AddMarker(NameOf(marker), scores[marker]);
        }

        return data;
    }

    public string ToFile()
    {
        string path = Path.Combine(Shell.Folder, $"sample-{isCase.Length}-{scores.Length}.csv");
        IEnumerable<string> rows =
            isCase.Select((ill, row) => $"{(ill ? 1 : 0)},{string.Join(',', scores.Select(marker => marker[row]))}");
        File.WriteAllLines(path, rows.Prepend($"label,{string.Join(',', scores.Select((_, marker) => NameOf(marker)))}"));
        return path;
    }

    private static string NameOf(int marker) => marker < 26 ? $"{(char)('a' + marker)}" : $"m{marker}";
}
