namespace GpuRoc.Tests.Ranking;

public class CovarianceTests
{
    [Theory]
    [InlineData(2, 2)]
    [InlineData(15, 17)]
    [InlineData(255, 257)]
    [InlineData(256, 9)]
    [InlineData(4, 767)]
    [InlineData(769, 40)]
    public void DeLongs_covariances_follow_their_definition(int cases, int controls)
    {
        foreach (bool tied in new[] { false, true })
        {
            Scores[] markers = Scores.Markers(cases, 3, cases, controls, tied);
            RocData data = Scores.Table(markers);
            IReadOnlyList<RocInterval> alone = data.Analyze(new Auc()).Intervals;

            Near.Equal(from a in markers from b in markers select Textbook.DeLong(a, b), Inside.AucCovariances(data), 1e-14);
            Near.Equal(markers.Select(Textbook.Auc), alone.Select(row => row.Estimate.Value), 1e-14);
            Near.Equal(markers.Select(a => Math.Sqrt(Textbook.DeLong(a, a))), alone.Select(row => row.StandardError ?? 0), 1e-12);
        }
    }

    [Theory]
    [InlineData(12, 15, 6, false)]
    [InlineData(40, 33, 12, true)]
    [InlineData(257, 300, 90, true)]
    public void Obuchowskis_covariances_follow_their_definition(int cases, int controls, int count, bool tied)
    {
        Scores[] markers = Scores.Markers(cases, 3, cases, controls, tied);
        string[] clusters = markers[0].Clusters(1, count);

        double[] found = Inside.AucCovariances(Scores.Table(markers).SetClusters(clusters));

        Near.Equal(from a in markers from b in markers select Obuchowski(a, b, clusters), found, 1e-14);
    }

    [Fact]
    public void Clusters_of_one_subject_give_DeLongs_covariances()
    {
        Scores[] markers = Scores.Markers(1, 2, 21, 30, tied: true);
        RocData data = Scores.Table(markers).SetClusters([.. Enumerable.Range(0, 51).Select(row => $"{row}")]);

        Near.Equal(from a in markers from b in markers select Textbook.DeLong(a, b), Inside.AucCovariances(data), 1e-14);
    }

    /// <summary>S10 / M + S01 / N + (S11 + S11′) / (MN), from Obuchowski (1997).</summary>
    private static double Obuchowski(Scores a, Scores b, string[] clusters)
    {
        string[] names = [.. clusters.Distinct()], ofCase = clusters[..a.Cases.Length], ofControl = clusters[a.Cases.Length..];
        double[] Sums(double[] placements, string[] of) =>
            [.. names.Select(name => placements.Where((_, i) => of[i] == name).Sum(value => value - placements.Average()))];
        static double Products(double[] x, double[] y, int count) => count / (count - 1.0) * x.Zip(y, (p, q) => p * q).Sum();
        double[] casesA = Sums(Textbook.CasePlacements(a), ofCase), controlsA = Sums(Textbook.ControlPlacements(a), ofControl);
        double[] casesB = Sums(Textbook.CasePlacements(b), ofCase), controlsB = Sums(Textbook.ControlPlacements(b), ofControl);
        double m = ofCase.Length, n = ofControl.Length;
        return (Products(casesA, casesB, ofCase.Distinct().Count()) / (m * m))
            + (Products(controlsA, controlsB, ofControl.Distinct().Count()) / (n * n))
            + ((Products(casesA, controlsB, names.Length) + Products(casesB, controlsA, names.Length)) / (m * n));
    }
}
