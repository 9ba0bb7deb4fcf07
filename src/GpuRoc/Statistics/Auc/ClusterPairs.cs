using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuRoc;

/// <summary>Counts the pairs between every two clusters, for <see cref="ClusterAucKernel"/>.</summary>
internal static class ClusterPairs
{
    /// <summary>Counting passes over the clusters for each subject, so with more it would outlast the sorting.</summary>
    private const int MostClusters = 1024;

    /// <summary>Whether there are fewer pairs of clusters than subjects.</summary>
    public static bool Pay(Batch batch) => batch.Known is not null && batch.Shape.Clusters is not null
        && batch.Samples.Clusters <= MostClusters && ClusterAucKernel.RowOf(batch.Samples.Clusters) < batch.Shape.Subjects;

    public static ReplicateBuffer AddResampling(Batch batch, int capacity)
    {
        double[][] sums =
            Array.ConvertAll(batch.Known!.Scores, classes => Count(classes, batch.Shape.Clusters!, batch.Samples.Clusters));
        int digits = sums.Max(marker => marker.Max()) <= int.MaxValue ? 1 : 2;
        int[] Digit(double[] marker, int digit) =>
            Array.ConvertAll(marker, sum => (int)((long)sum >> (digit * ClusterAucKernel.DigitBits)) & int.MaxValue);
        Grid<int> table = batch.Layout.Constants([.. sums.SelectMany(_ => Enumerable.Range(0, digits), Digit)]);
        Grid<double> replicates = batch.Layout.Replicates<double>(sums.Length, capacity);
        batch.Resampling.Add(
            Step.OfLanes(new ClusterAucKernel(CellPlan.AddUnitDraws(batch), sums.Length, digits, table, replicates)));
        return new(replicates);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Count(SortedScores[] classes, Clustering clustering, int clusters)
    {
        (SortedScores cases, SortedScores controls) = (classes[0], classes[1]);
        ReadOnlySpan<int> ofCase = clustering.Of(0), ofControl = clustering.Of(1);
        int width = (clusters + Vector<double>.Count - 1) / Vector<double>.Count;
        var pairs = new Vector<double>[clusters * width];
        var passed = new Vector<double>[width];

        // Each cluster's controls below the case count twice, and those tied with it once.
        Span<double> placements = MemoryMarshal.Cast<Vector<double>, double>(passed.AsSpan());
        for (int i = 0, below = 0, atOrBelow = 0; i < cases.Keys.Length; i++)
        {
            for (; below < controls.Keys.Length && controls.Keys[below] < cases.Keys[i]; below++)
            {
                placements[ofControl[controls.Subjects![below]]] += controls.WeightAt(below);
            }

            for (; atOrBelow < controls.Keys.Length && controls.Keys[atOrBelow] <= cases.Keys[i]; atOrBelow++)
            {
                placements[ofControl[controls.Subjects![atOrBelow]]] += controls.WeightAt(atOrBelow);
            }

            Span<Vector<double>> row = pairs.AsSpan(ofCase[cases.Subjects![i]] * width, passed.Length);
            var weight = new Vector<double>(cases.WeightAt(i));
            for (int block = 0; block < passed.Length; block++)
            {
                row[block] += weight * passed[block];
            }
        }

        double[] sums = new double[ClusterAucKernel.RowOf(clusters)];
        for (int kind = 0; kind < 2; kind++)
        {
            ReadOnlySpan<int> ofSubject = clustering.Of(kind);
            for (int place = 0; place < ofSubject.Length; place++)
            {
                int cluster = ofSubject[classes[kind].Subjects![place]];
                sums[ClusterAucKernel.RowOf(cluster) + kind] += classes[kind].WeightAt(place);
            }
        }

        ReadOnlySpan<double> all = MemoryMarshal.Cast<Vector<double>, double>(pairs.AsSpan());
        for (int a = 0; a < clusters; a++)
        {
            for (int b = 0; b < clusters; b++)
            {
                sums[ClusterAucKernel.RowOf(Math.Max(a, b)) + 2 + Math.Min(a, b)] += all[(a * placements.Length) + b];
            }
        }

        return sums;
    }
}
