using GpuRoc.Cli.Input;
using MathNet.Numerics.Distributions;

namespace GpuRoc.Benchmarks;

/// <summary>Seeded binormal markers, by default with an AUC near 0.76, on rows in random order.</summary>
internal sealed class Sample
{
    /// <summary>The shift that gives an AUC near 0.9.</summary>
    public const double Strong = 1.8;

    private readonly bool[] isCase;
    private readonly double[][] scores;

    public Sample(int each, int markers = 1) : this(each, each, markers, 1)
    {
    }

    /// <summary>The shift is the cases' mean, in about their standard deviation.</summary>
    public Sample(int cases, int controls, int markers, double shift)
    {
        var random = new Random(1);
        isCase = [.. Enumerable.Range(0, cases + controls).Select(row => row < cases)];
        random.Shuffle(isCase);
        double[] common = [.. isCase.Select(ill => Normal.Sample(random, ill ? shift : 0, 0.7))];
        double WithNoise(double value) => Math.Round(Normal.Sample(random, value, 0.7), 9);
        scores = [.. Enumerable.Range(0, markers).Select(_ => Array.ConvertAll(common, WithNoise))];
    }

    /// <summary>1000 cases and 999,000 controls, with an AUC near 0.9.</summary>
    public static Sample Imbalanced(int markers = 1) => new(1000, 999_000, markers, Strong);

    public int Cases => isCase.AsSpan().Count(true);

    public int Controls => isCase.Length - Cases;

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
