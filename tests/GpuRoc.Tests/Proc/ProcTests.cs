using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Proc;

/// <summary>Agreement with R's pROC on every quantity that both compute.</summary>
public class ProcTests
{
    private const int TheirResamples = 1000, OurResamples = 100_000;

    /// <summary>No common factor, so that no two cut-offs have the same Youden index.</summary>
    private const int Cases = 61, Controls = 80;

    private static readonly double[] Targets = [0.5, 0.75, 0.83, 0.9, 0.95];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_same_data_give_the_same_results(bool tied)
    {
        Scores[] markers = Scores.Markers(1, 2, Cases, Controls, tied);

        Dictionary<string, double[]> theirs = RunR(markers);

        Assert.Multiple(
            () => DeLong(markers, theirs),
            () => Areas(markers[0].Data, theirs),
            () => Coordinates(markers[0].Data, theirs),
            () => Curves(markers[0].Data, theirs),
            () => Bootstraps(markers, theirs));
    }

    private static void DeLong(Scores[] markers, Dictionary<string, double[]> theirs)
    {
        RocData data = Scores.Table(markers),
            groups = Scores.Groups(markers[0], markers[1] with { Cases = markers[1].Cases[10..] });
        IReadOnlyList<RocInterval> rows = data.Analyze(new Auc(), Ask.By(Wald)).Intervals;
        RocInterval paired = data.Row(new Comparison(), Ask.By(Wald)),
            unpaired = groups.Row(new Comparison { BetweenGroups = true }, Ask.By(Wald));

        Near.Equal(theirs["auc"], rows.Select(row => row.Estimate.Value));
        Near.Equal(theirs["variance"], rows.Select(row => Math.Pow(row.StandardError.Value, 2)), 1e-14);
        Near.Equal(theirs["covariance"][0], Inside.AucCovariances(data)[1], 1e-14);
        Near.Limits(theirs["interval"], rows[0]);
        Near.Equal(
            theirs["reversed"][0], new RocData(markers[0].IsCase).AddMarker("a", markers[0].All, true).Row(new Auc()).Estimate);
        Near.Equal(theirs["paired"],
            [(paired.Estimate / paired.StandardError).Value, paired.AdjustedP.Value, paired.Lower.Value, paired.Upper.Value]);
        Near.Equal(theirs["greater"][0], data.Row(new Comparison(), Ask.By(Wald) with { Side = Side.Lower }).AdjustedP);

        // pROC refers the unpaired statistic to Student's t, so only the statistic is shared.
        Near.Equal(theirs["unpaired"][0], unpaired.Estimate / unpaired.StandardError);
    }

    private static void Areas(RocData data, Dictionary<string, double[]> theirs)
    {
        foreach ((string suffix, AreaScale scale) in new[] { ("", AreaScale.Raw), (".mcclish", AreaScale.McClish) })
        {
            double Area(double from, double to, bool overTpr) =>
                Estimate(data, new PartialAuc(from, to) { OverTpr = overTpr, Scale = scale });
            Near.Equal(theirs["area.specificity" + suffix], [Area(0, 0.2, false), Area(0.07, 0.45, false)],
                what: "specificity" + suffix);
            Near.Equal(
                theirs["area.sensitivity" + suffix], [Area(0.8, 1, true), Area(0.55, 0.93, true)], what: "sensitivity" + suffix);
        }
    }

    private static void Coordinates(RocData data, Dictionary<string, double[]> theirs)
    {
        IEnumerable<double> At(Threshold threshold, params Quantity[] quantities) =>
            quantities.Select(data.Analyze(threshold, Ask.By(10, Percentile)).Row).Select(row => row.Estimate.Value);
        Quantity[] rates = [Quantity.Sensitivity, Quantity.Specificity];
        var given = new Threshold { Rule = ThresholdRule.Given, Cutoff = 1, Prevalence = (double)Cases / (Cases + Controls) };

        Near.Equal(
            theirs["sensitivity"], Targets.Select(p => Estimate(data, new Sensitivity(p) { Cutoff = CutoffRule.Interpolate })));
        Near.Equal(
            theirs["specificity"], Targets.Select(p => Estimate(data, new Specificity(p) { Cutoff = CutoffRule.Interpolate })));
        Near.Equal(theirs["given"], At(given, [.. rates, Quantity.PositivePredictiveValue, Quantity.NegativePredictiveValue]));
        (string, ThresholdRule)[] rules = [("youden", ThresholdRule.Youden), ("closest.topleft", ThresholdRule.Closest)];
        foreach ((string name, ThresholdRule rule) in rules)
        {
            Near.Equal(theirs[name], At(new() { Rule = rule }, [Quantity.Cutoff, .. rates]), what: name);
            Near.Equal(theirs[name + ".weighted"],
                At(new() { Rule = rule, Cost = 2, Prevalence = 0.2 }, [Quantity.Cutoff, .. rates]), what: name);
        }
    }

    private static void Curves(RocData data, Dictionary<string, double[]> theirs)
    {
        EmpiricalCurve curve = data.Analyze(new Curve(), Ask.By(10)).Curves[0];

        Near.Equal(theirs["points"],
            [.. curve.Points.Select(point => point.Specificity), .. curve.Points.Select(point => point.Sensitivity)]);
        Near.Equal(theirs["binormal"], [(curve.BinormalIntercept / curve.BinormalSlope).Value, -1 / curve.BinormalSlope.Value]);

        // pROC sums trapezoids under the fitted curve. As it is monotone, that is off by at most half a step.
        Near.Equal(theirs["binormal.auc"][0], curve.BinormalAuc, 0.5 / 20_000);
    }

    private static void Bootstraps(Scores[] markers, Dictionary<string, double[]> theirs)
    {
        // Their 10% and 90% points must lie within Monte Carlo error of those places in our distribution.
        double slack = Chance.Errors * Math.Sqrt(0.09 * ((1.0 / TheirResamples) + (1.0 / OurResamples)));
        IntervalOptions options = Ask.By(OurResamples, Percentile) with { Levels = [0.8 - (2 * slack), 0.8 + (2 * slack)] };
        void Check(string name, Statistic statistic, params (string Suffix, Quantity Quantity)[] parts)
        {
            IReadOnlyList<RocInterval> rows = markers[0].Data.Analyze(statistic, options).Intervals;
            foreach ((string suffix, Quantity quantity) in parts is [] ? [("", rows[0].Quantity)] : parts)
            {
                (RocInterval inner, RocInterval outer) =
                    (rows.First(row => row.Quantity == quantity), rows.Last(row => row.Quantity == quantity));
                Assert.InRange(theirs[name + suffix][0], outer.Lower.Value - 1e-10, inner.Lower.Value + 1e-10);
                Assert.InRange(theirs[name + suffix][1], inner.Upper.Value - 1e-10, outer.Upper.Value + 1e-10);
            }
        }

        (string, Quantity)[] rates = [(".sensitivity", Quantity.Sensitivity), (".specificity", Quantity.Specificity)];
        Check("boot.auc", new Auc());
        Check("boot.area", new PartialAuc(0, 0.2));
        Check("boot.sensitivity", new Sensitivity(0.83) { Cutoff = CutoffRule.Interpolate });
        Check("boot.specificity", new Specificity(0.83) { Cutoff = CutoffRule.Interpolate });
        Check("boot.given", new Threshold { Rule = ThresholdRule.Given, Cutoff = 1 }, rates);
        Check("boot.best", new Threshold(), [.. rates, (".threshold", Quantity.Cutoff)]);

        // The statistic's error is that of a standard deviation of nearly normal replicates.
        RocInterval paired = Scores.Table(markers)
            .Row(new Comparison { Of = new PartialAuc(0, 0.2) }, Ask.By(OurResamples, Wald));
        Near.Equal(
            1, paired.Estimate / paired.StandardError / theirs["boot.paired"][0], Chance.Errors / Math.Sqrt(2 * TheirResamples));
    }

    private static double Estimate(RocData data, Statistic statistic) => data.Row(statistic, Ask.By(10)).Estimate.Value;

    private static Dictionary<string, double[]> RunR(Scores[] markers)
    {
        IEnumerable<string> rows = markers[0].All.Zip(markers[1].All)
            .Select((row, i) => $"{(i < Cases ? 1 : 0)},{row.First:R},{row.Second:R}\n");
        return Peer.Run(Needs.R("pROC"), "Proc/proc.R", "case,a,b\n" + string.Concat(rows), $"{TheirResamples}");
    }
}
