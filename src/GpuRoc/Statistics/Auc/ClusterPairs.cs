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
        && batch.Units.Count <= MostClusters && ClusterAucKernel.RowOf(batch.Units.Count) < batch.Shape.Subjects;

    public static ReplicateBuffer AddResampling(Batch batch, int capacity)
    {
        double[][] sums =
            Array.ConvertAll(batch.Known!.Scores, classes => Count(classes, batch.Shape.Clusters!, batch.Units.Count));
        Grid<double> replicates = batch.Layout.Replicates<double>(sums.Length, capacity);
        batch.Resampling.Add(
            Step.OfLanes(new ClusterAucKernel(
                CellPlan.AddUnitDraws(batch), sums.Length, batch.Layout.Constants(sums), replicates)));
        return new(replicates);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Count(SortedScores[] classes, Clustering clustering, int clusters)
    {
        ((long[] cases, int[]? caseSubjects), (long[] controls, int[]? controlSubjects)) = (classes[0], classes[1]);
        ReadOnlySpan<int> ofCase = clustering.OfSubject, ofControl = ofCase[cases.Length..];
        int width = (clusters + Vector<double>.Count - 1) / Vector<double>.Count;
        var pairs = new Vector<double>[clusters * width];
        var passed = new Vector<double>[width];

        // Each cluster's controls below the case count twice, and those tied with it once.
        Span<double> placements = MemoryMarshal.Cast<Vector<double>, double>(passed.AsSpan());
        for (int i = 0, below = 0, atOrBelow = 0; i < cases.Length; i++)
        {
            while (below < controls.Length && controls[below] < cases[i])
            {
                placements[ofControl[controlSubjects![below++]]]++;
            }

            while (atOrBelow < controls.Length && controls[atOrBelow] <= cases[i])
            {
                placements[ofControl[controlSubjects![atOrBelow++]]]++;
            }

            Span<Vector<double>> row = pairs.AsSpan(ofCase[caseSubjects![i]] * width, passed.Length);
            for (int block = 0; block < passed.Length; block++)
            {
                row[block] += passed[block];
            }
        }

        double[] sums = new double[ClusterAucKernel.RowOf(clusters)];
        for (int subject = 0; subject < ofCase.Length; subject++)
        {
            sums[ClusterAucKernel.RowOf(ofCase[subject]) + (subject < cases.Length ? 0 : 1)]++;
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
