using MathNet.Numerics.Distributions;

namespace GpuRoc;

/// <summary>
/// A design as the fast path's <see cref="Units"/>. Its rows are the cases and then the controls, and its strata are the clusters
/// with only cases, with only controls, and with both.
/// </summary>
internal sealed class Clustering(SamplingDesign design, int cases, int[]? counts = null)
{
    public Units Units => new(SizeOf(0), SizeOf(1), SizeOf(2));

    /// <summary>So many clusters, whose rows each data set draws for itself.</summary>
    public static Clustering Drawn(int count) => new(new([], [0, 0, 0, count], true), 0);

    /// <summary>Reorders each class's rows cluster by cluster.</summary>
    public static Clustering Arrange(int[] cases, int[] controls, string[] names, int[]? weights = null)
    {
        // 1 for a cluster with cases, 2 for one with controls, and 3 for both: one more than its stratum.
        (int[] clusters, int count) = SamplingDesign.Ranked([.. cases, .. controls], row => names[row]);
        int[] holds = new int[count];
        for (int i = 0; i < clusters.Length; i++)
        {
            holds[clusters[i]] |= i < cases.Length ? 1 : 2;
        }

        var design = SamplingDesign.Of(Array.ConvertAll(clusters, cluster => holds[cluster] - 1), Units.Strata, clusters);
        design.UnitOf.AsSpan(..cases.Length).Sort(cases.AsSpan());
        design.UnitOf.AsSpan(cases.Length..).Sort(controls.AsSpan());
        return new(design, cases.Length, weights is null ? null : [.. cases.Concat(controls).Select(row => weights[row])]);
    }

    /// <summary>Simulated clusters: runs of subjects of one size, with both classes as far as the smaller one goes.</summary>
    public static Clustering Even(int cases, int controls, int size)
    {
        int withCases = (cases + size - 1) / size, withControls = (controls + size - 1) / size;
        int mixed = Math.Min(withCases, withControls), single = withCases + withControls - (2 * mixed);

        // The larger class starts with its own clusters, so that units rise with subjects in both.
        IEnumerable<int> UnitsOf(int subjects, int clusters) =>
            Enumerable.Range(0, subjects).Select(subject => (clusters > mixed ? 0 : single) + (subject / size));
        int[] units = [.. UnitsOf(cases, withCases), .. UnitsOf(controls, withControls)];
        return new(new(units, [0, withCases - mixed, single, single + mixed], true), cases);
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

    /// <summary>The cluster of each subject or weighted row of the cases (class 0) or of the controls.</summary>
    public ReadOnlySpan<int> Of(int kind) => design.UnitOf.AsSpan(RowsOf(kind));

    public double Worth(int kind) => SamplingDesign.Kish(Of(kind), counts?[RowsOf(kind)], design.Units);

    private Range RowsOf(int kind) => kind == 0 ? ..cases : cases..;

    private int SizeOf(int stratum) => design.Starts[stratum + 1] - design.Starts[stratum];
}
