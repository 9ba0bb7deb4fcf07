using System.Text.Json.Nodes;
using GpuRoc.Kernels;
using static GpuRoc.IntervalMethod;
using static GpuRoc.Tests.Reference.Values;

namespace GpuRoc.Tests.Reference;

public class SunTests
{
    public static TheoryData<int> Entries => Indices("partial_auc");

    [Theory]
    [MemberData(nameof(Entries))]
    public void The_closed_forms_give_the_reference_values(int index)
    {
        (JsonNode entry, PartialAuc area, IntervalOptions options) = Case(index);
        RocInterval Row(PartialAuc statistic, IntervalMethod method) =>
            Dmd.Data.Row(statistic, options with { Methods = [method] });

        Near.Equal((double)entry["estimate"], Row(area, Na).Estimate, Tolerance);
        Near.Equal((double)entry["normalized"], Row(area with { Scale = AreaScale.Normalized }, Na).Estimate, Tolerance);
        Near.Equal((double)entry["ML"]["estimate"], Row(area, Ml).Estimate, Tolerance);
        (JsonNode, RocInterval)[] pairs =
        [
            (entry["NA"]["corrected"], Row(area, Na)),
            (entry["NA"]["tables"], Row(area with { Variance = VarianceRule.Tables }, Na)),
            (entry["ML"], Row(area, Ml)),
        ];
        foreach ((JsonNode expected, RocInterval row) in pairs)
        {
            Near.Equal((double)expected["se"], row.StandardError, Tolerance);
            Near.Limits(expected["ci"].Numbers(), row, Tolerance);
        }
    }

    [Theory]
    [MemberData(nameof(Entries))]
    public void The_reference_resamples_give_the_reference_intervals(int index)
    {
        (JsonNode entry, PartialAuc area, IntervalOptions options) = Case(index);
        double[] replicates = SplitMix.Replicates(
            Dmd, 150, (layout, samples, steps) => Fitted(area, layout, samples, steps).Statistic);
        options = options with { Methods = [Bi, Bii, Hbel1, Hbel2, Hbel3, Hbel4], Resamples = 150 };

        RocResult result = Inside.Given(Dmd.Data, area, options, replicates.Select(BitConverter.DoubleToInt64Bits));

        string[] names = ["BI", "BII", "HBELI", "HBELII", "HBELIII", "HBELIV"];
        foreach ((string name, RocInterval row) in names.Zip(result.Intervals))
        {
            Near.Equal((double)entry["seeded"]["boot_sd"], row.StandardError, Tolerance);
            Near.Limits(entry["seeded"]["ci"][name].Numbers(), row, Tolerance);
        }
    }

    [Theory]
    [MemberData(nameof(Entries))]
    public void The_likelihood_ratio_has_the_reference_value(int index)
    {
        (JsonNode entry, PartialAuc area, _) = Case(index);
        (Layout layout, List<Step> steps) = (new(), []);
        EstimateKernel<PartialAucStatistic> original = Fitted(area, layout, Inside.Constant(layout, Dmd), steps);
        using HostWorkspace host = Inside.Run(layout, steps, new(1, 0, 0, 0, 0));

        Shares shares = Shares.In(host.Memory, original.Workings[0]);
        Hull<Real1> hull = EmpiricalLikelihood<HostMemory, Real1>.HullOf(host.Memory, shares);
        var solution =
            EmpiricalLikelihood<HostMemory, Real1>.At(host.Memory, shares, hull, 0.9 * host.Memory[original.Estimates, 0]);

        Near.Equal((double)entry["el_stat_at_0p9_estimate"], solution.Ratio.Value, Tolerance);
    }

    private static (JsonNode, PartialAuc, IntervalOptions) Case(int index)
    {
        JsonNode entry = Entry("partial_auc", index);
        var area = new PartialAuc((double)entry["fpr0"], (double)entry["fpr1"]) { Model = CaseModel.Exponential };
        area = (string)entry["family"] == "normal" ? area with { Model = CaseModel.Normal, Power = -0.56 } : area;
        return (entry, area, new() { Levels = [(double)entry["level"]], Clip = false });
    }

    private static EstimateKernel<PartialAucStatistic> Fitted(PartialAuc area, Layout layout, Samples samples, List<Step> steps)
    {
        Grid<double> Rows(int count) => layout.Grid<double>(1, count);
        int controls = samples.Controls.Room;
        var models = new CaseModels(
            area.Model, area.Transformed, 1, Rows((int)FitField.Count), Rows(samples.Cases.Room), Rows(controls));
        var statistic = new PartialAucStatistic(area.From, area.To, models, 3, controls, layout.Column<double>(3));
        Column<int> once = layout.Constant<int>([.. Enumerable.Range(0, controls + 1)]);
        var original = new EstimateKernel<PartialAucStatistic>(
            samples, statistic, once, Rows(statistic.ScratchRows), statistic.Estimates);
        steps.AddRange(Step.Of(new ModelFitKernel(samples, models, area.Power ?? 1, false)), Step.Of(original));
        return original;
    }
}
