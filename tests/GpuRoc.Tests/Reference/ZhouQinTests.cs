using System.Text.Json.Nodes;
using GpuRoc.Kernels;
using static GpuRoc.IntervalMethod;
using static GpuRoc.Tests.Reference.Values;

namespace GpuRoc.Tests.Reference;

public class ZhouQinTests
{
    public static TheoryData<int> Entries => Indices("sensitivity");

    [Theory]
    [MemberData(nameof(Entries))]
    public void The_exact_bootstrap_gives_the_reference_intervals(int index)
    {
        (JsonNode entry, Scores scores, Sensitivity statistic) = Case(index);

        Check(entry["exact"], scores.Data.Analyze(statistic, Ask.By(Bti, Btii) with { Clip = false }));
    }

    [Theory]
    [MemberData(nameof(Entries))]
    public void The_reference_resamples_give_the_reference_intervals(int index)
    {
        (JsonNode entry, Scores scores, Sensitivity statistic) = Case(index);
        double[] replicates = SplitMix.Replicates(
            scores, 500, (layout, _, _) => new SensitivityStatistic(layout.Constant([statistic.Target]), 1, CutoffRule.Quantile));
        IEnumerable<long> positives = replicates.Select(share => (long)Math.Round(share * scores.Cases.Length));

        Check(entry["seeded"], Inside.Given(scores.Data, statistic, Ask.By(500, Bti, Btii) with { Clip = false }, positives));
    }

    /// <summary>The rules type1 and sup take one order statistic, which type 7 gives at the right probability.</summary>
    private static (JsonNode, Scores, Sensitivity) Case(int index)
    {
        JsonNode entry = Entry("sensitivity", index);
        Scores scores = (string)entry["data"] == "dmd" ? Dmd : ToyTies;
        double p = (double)entry["specificity"], n = scores.Controls.Length;
        double target = (string)entry["quantile"] switch
        {
            "type1" => (Math.Ceiling((n * p) - 1e-9) - 1) / (n - 1),
            "sup" => Math.Floor((n * p) + 1e-9) / (n - 1),
            _ => p,
        };
        return (entry, scores, new(Math.Min(target, 1 - 1e-12)) { Cutoff = CutoffRule.Quantile });
    }

    private static void Check(JsonNode expected, RocResult result)
    {
        Near.Equal((double)expected["threshold"], result.Row(Btii).Cutoff, Tolerance);
        Near.Equal((double)expected["estimate"], result.Row(Btii).Estimate, Tolerance);
        Near.Equal((double)expected["boot_sd_adjusted"], result.Row(Btii).StandardError, Tolerance);
        Near.Limits(expected["BTI"].Numbers(), result.Row(Bti), Tolerance);
        Near.Limits(expected["BTII"].Numbers(), result.Row(Btii), Tolerance);
    }
}
