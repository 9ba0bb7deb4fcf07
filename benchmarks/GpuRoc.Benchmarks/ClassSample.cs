using MathNet.Numerics.Distributions;

namespace GpuRoc.Benchmarks;

/// <summary>Seeded rows of classes that are equally likely, with one model's probabilities.</summary>
internal sealed class ClassSample
{
    private readonly string[] classes;
    private readonly double[][] scores;

    public ClassSample(int rows, int count)
    {
        var random = new Random(1);
        int[] kinds = [.. Enumerable.Range(0, rows).Select(_ => random.Next(count))];
        classes = Array.ConvertAll(kinds, kind => $"{kind}");
        scores = [.. Enumerable.Range(0, count).Select(own => Array.ConvertAll(kinds, kind => Odds(kind == own)))];
        for (int row = 0; row < rows; row++)
        {
            double total = scores.Sum(own => own[row]);
            Array.ForEach(scores, own => own[row] /= total);
        }

        double Odds(bool right) => LogNormal.Sample(random, right ? Sample.Strong : 0, 1);
    }

    public RocData ToData() =>
        scores.Index().Aggregate(RocData.OfClasses(classes), (data, own) => data.AddScores("model", $"{own.Index}", own.Item));

    public string ToFile()
    {
        string path = Path.Combine(Shell.Folder, $"classes-{classes.Length}-{scores.Length}.csv");
        IEnumerable<string> rows = classes.Select((name, row) => $"{name},{string.Join(',', scores.Select(own => own[row]))}");
        File.WriteAllLines(path, rows.Prepend($"label,{string.Join(',', scores.Select((_, kind) => $"p{kind}"))}"));
        return path;
    }
}
