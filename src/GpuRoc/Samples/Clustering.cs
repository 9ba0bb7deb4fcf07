using MathNet.Numerics.Distributions;

namespace GpuRoc;

/// <summary>Clusters as the <see cref="Units"/> of a bootstrap: numbered by stratum, with their subjects side by side.</summary>
internal sealed class Clustering
{
    private readonly int[] strata = new int[Units.Strata];
    private readonly int[] ofSubject;

    private readonly int cases;
    private int[]? weights;

    private Clustering(int cases, int controls) => (this.cases, ofSubject) = (cases, new int[cases + controls]);

    /// <summary>The cluster of each subject or weighted row of class 0 (cases) or 1.</summary>
    public ReadOnlySpan<int> Of(int index) => index == 0 ? ofSubject.AsSpan(..cases) : ofSubject.AsSpan(cases..);

    public bool AreMixed => strata[2] > 0;

    /// <summary>Reorders each class's rows cluster by cluster. Clusters go by name, so row order does not matter.</summary>
    public static Clustering Arrange(int[] cases, int[] controls, string[] names, int[]? weights = null)
    {
        // 1 for a cluster with cases, 2 for one with controls, and 3 for both: one more than its stratum.
        var holds = new Dictionary<string, int>();
        foreach ((int[] rows, int flag) in new[] { (cases, 1), (controls, 2) })
        {
            Array.ForEach(rows, row => holds[names[row]] = holds.GetValueOrDefault(names[row]) | flag);
        }

        var clustering = new Clustering(cases.Length, controls.Length);
        var numbers = new Dictionary<string, int>();
        var ordered = holds.OrderBy(entry => entry.Value).ThenBy(entry => entry.Key, StringComparer.Ordinal);
        foreach ((string name, int flags) in ordered)
        {
            numbers[name] = numbers.Count;
            clustering.strata[flags - 1]++;
        }

        foreach ((int[] rows, int start) in new[] { (cases, 0), (controls, cases.Length) })
        {
            int[] units = Array.ConvertAll(rows, row => numbers[names[row]]);
            Array.Sort(units, rows);
            units.CopyTo(clustering.ofSubject, start);
        }

        clustering.weights = weights is null ? null : [.. cases.Concat(controls).Select(row => weights[row])];
        return clustering;
    }

    /// <summary>Simulated clusters: runs of subjects of one size, with both classes as far as the smaller one goes.</summary>
    public static Clustering Even(int cases, int controls, int size)
    {
        int withCases = (cases + size - 1) / size, withControls = (controls + size - 1) / size;
        int mixed = Math.Min(withCases, withControls);
        int single = withCases + withControls - (2 * mixed);
        var clustering = new Clustering(cases, controls);
        (clustering.strata[0], clustering.strata[1], clustering.strata[2]) = (withCases - mixed, withControls - mixed, mixed);
        foreach ((int count, int start) in new[] { (cases, 0), (controls, cases) })
        {
            for (int subject = 0; subject < count; subject++)
            {
                // The larger class starts with its own clusters, so that units rise with subjects in both.
                int skipped = (count + size - 1) / size > mixed ? 0 : single;
                clustering.ofSubject[start + subject] = skipped + (subject / size);
            }
        }

        return clustering;
    }

    /// <summary>
    /// Simulated clusters whose sizes follow the quantiles of a lognormal distribution. Each has a subject of a class before any
    /// has two.
    /// </summary>
    public static Clustering Uneven(int cases, int controls, int count, double spread, bool separate)
    {
        double[] weights =
            [.. Enumerable.Range(0, count).Select(g => Math.Exp(-spread * Normal.InvCDF(0, 1, (g + 0.5) / count)))];
        IEnumerable<string> Names(int subjects, string prefix)
        {
            double each = Math.Max(subjects - count, 0) / weights.Sum(), through = 0;
            for (int g = 0, dealt = 0; g < Math.Min(count, subjects); g++)
            {
                through += weights[g];
                for (int end = g + 1 + (int)Math.Round(through * each); dealt < end; dealt++)
                {
                    yield return Text.Of($"{prefix}{g:D6}");
                }
            }
        }

        return Arrange(
            [.. Enumerable.Range(0, cases)],
            [.. Enumerable.Range(cases, controls)],
            [.. Names(cases, ""), .. Names(controls, separate ? "control" : "")]);
    }

    /// <summary>The clusters that hold some of class 0 (cases) or 1.</summary>
    public int Holding(int index) => strata[index] + strata[2];

    /// <summary>Kish's effective number of the clusters that class 0 (cases) or 1 is in.</summary>
    public double Effective(int index)
    {
        double[] sizes = new double[strata.Sum()];
        for (int row = index * cases; row < (index == 0 ? cases : ofSubject.Length); row++)
        {
            sizes[ofSubject[row]] += weights?[row] ?? 1;
        }

        return Math.Pow(sizes.Sum(), 2) / sizes.Sum(size => size * size);
    }

    public Units In(Layout layout) => new(strata[0], strata[1], strata[2], layout.Constants([ofSubject])[0]);
}
