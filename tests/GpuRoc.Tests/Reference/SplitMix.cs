using GpuRoc.Kernels;

namespace GpuRoc.Tests.Reference;

/// <summary>
/// The resamples behind the seeded reference values: SplitMix64 from seed 1, controls before cases, in file order.
/// </summary>
internal sealed class SplitMix
{
    private ulong state = 1;

    /// <summary>The library's own statistic on those resamples, output after output.</summary>
    public static double[] Replicates<TStatistic>(Scores scores, int count, Func<Layout, Samples, List<Step>, TStatistic> build)
        where TStatistic : struct, IStatistic
    {
        var layout = new Layout();
        List<Step> steps = [];
        Samples samples = Inside.Constant(layout, scores);
        TStatistic statistic = build(layout, samples, steps);
        var stream = new SplitMix();
        var sample = new Sample(
            samples.Cases.Of(0, scores.Cases.Length, scores.Cases.Length),
            samples.Controls.Of(0, scores.Controls.Length, scores.Controls.Length));
        Resample[] resamples = new Resample[count];
        for (int b = 0; b < count; b++)
        {
            Counts controls = stream.Draw(layout, scores.Controls);
            resamples[b] = new(sample, stream.Draw(layout, scores.Cases), controls, 0, b);
        }

        Column<double> scratch = layout.Column<double>(statistic.ScratchRows);
        Grid<double> outputs = layout.Grid<double>(statistic.Outputs, count);
        using HostWorkspace host = Inside.Run(layout, steps, new(1, 0, 0, 0, 0));
        for (int b = 0; b < count; b++)
        {
            statistic.Evaluate<HostMemory, Int1, Real1>(host.Memory, resamples[b], scratch.AsLocal, outputs.Across(0, b));
        }

        return host.Span(outputs[0], statistic.Outputs * count).ToArray();
    }

    private Counts Draw(Layout layout, double[] scores)
    {
        int[] drawn = new int[scores.Length], totals = new int[scores.Length + 1];
        for (int i = 0; i < scores.Length; i++)
        {
            drawn[(int)(scores.Length * (double)(Next() >> 11) / (1L << 53))]++;
        }

        Array.Sort(scores.ToArray(), drawn);
        for (int i = 0; i < scores.Length; i++)
        {
            totals[i + 1] = totals[i] + drawn[i];
        }

        return new(layout.Constant<int>(totals).AsLocal, scores.Length);
    }

    private ulong Next()
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
