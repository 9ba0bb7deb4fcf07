using MathNet.Numerics.Distributions;

namespace GpuRoc.Tests.Rows;

/// <summary>
/// Generated rows of three unequal classes, with two models' tied probabilities, three labels, and a survey's design. Class 0 is
/// also the cases, and the models' scores for it the markers a and b.
/// </summary>
internal sealed record Volunteers(Volunteers.Person[] People)
{
    private static readonly int[] Three = [0, 1, 2];

    public RocData Markers => new RocData([.. People.Select(row => row.Class == 0)])
        .AddMarker("a", ScoresOf(0, 0)).AddMarker("b", ScoresOf(1, 0));

    public RocData Classes => Scored(RocData.OfClasses([.. People.Select(row => $"{row.Class}")]));

    public RocData Labels => Scored(
        RocData.OfLabels(Three.ToDictionary(k => $"{k}", k => People.Select(row => (bool?)row.Labels[k]).ToArray())));

    public string Csv => "class,weight,stratum,unit,y0,y1,y2,a0,a1,a2,b0,b1,b2\n" + string.Concat(People.Select(row =>
        $"{row.Class},{row.Weight:R},{row.Stratum},{row.Unit},{string.Join(',', row.Labels.Select(Convert.ToInt32))},"
        + $"{string.Join(',', row.Scores)}\n"));

    public static Volunteers Draw(int seed, int rows)
    {
        var random = new Random(seed);
        Person Next(int row)
        {
            int kind = Categorical.Sample(random, [0.2, 0.3, 0.5]);
            double[] signal = [.. Three.Select(k => Normal.Sample(random, k == kind ? 1 : 0, 0.8))];
            double[] Model(double noise)
            {
                // Sixty-fourths tie often, and add up to exactly 1.
                double[] odds = [.. signal.Select(z => Math.Exp(Normal.Sample(random, z, noise)))];
                double[] first = [.. odds[..2].Select(own => Math.Floor(64 * own / odds.Sum()) / 64)];
                return [.. first, 1 - first.Sum()];
            }

            bool[] labels = [.. signal.Select(z => Normal.Sample(random, z, 1) > 1)];
            return new(kind, labels, [.. Model(0.3), .. Model(0.8)], LogNormal.Sample(random, 5, 0.7), row % 5,
                row / 5 % (2 + (row % 5 / 3)));
        }

        return new([.. Enumerable.Range(0, rows).Select(Next)]);
    }

    public double[] ScoresOf(int model, int kind) => [.. People.Select(row => row.Scores[(3 * model) + kind])];

    public RocData Weighted(RocData data) => data.SetSamplingWeights([.. People.Select(row => row.Weight)]);

    public RocData Stratified(RocData data) => Weighted(data).SetStrata([.. People.Select(row => $"{row.Stratum}")]);

    /// <summary>Units are numbered anew in each stratum.</summary>
    public RocData Surveyed(RocData data) => Stratified(data).SetClusters([.. People.Select(row => $"{row.Unit}")]);

    private RocData Scored(RocData data) => Enumerable.Range(0, 6).Aggregate(
        data, (scored, column) => scored.AddScores(column < 3 ? "a" : "b", $"{column % 3}", ScoresOf(column / 3, column % 3)));

    public sealed record Person(int Class, bool[] Labels, double[] Scores, double Weight, int Stratum, int Unit);
}
