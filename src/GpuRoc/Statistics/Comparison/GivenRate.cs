namespace GpuRoc;

/// <summary>
/// The sensitivity, or the specificity, of tests whose cut-offs are given. One class's scores are recoded to lie above or below
/// 0, and the other's are all 0. The curve is then flat at that rate, and can be compared like any other.
/// </summary>
internal sealed record GivenRate(bool OfControls) : Statistic
{
    internal override bool ByRows => true;

    internal override RowPlan RowPlan => new(new Measure(0.5, 0.5, Height.StepSensitivity));

    internal override string Subject => $"the {(OfControls ? "specificity" : "sensitivity")} at the given cut-offs";

    internal override bool Mirrored => OfControls;

    /// <summary>Compares the sensitivities, and then the specificities.</summary>
    public static RocResult Compare(RocData data, Settings settings, RunOptions? run, CancellationToken cancellation)
    {
        var comparison = (Comparison)settings.Statistic;
        Require.That(
            comparison.Cutoffs.Count == 0 || comparison.Cutoffs.Count == data.Markers.Count, "cutoff",
            $"Give one cut-off, or one for each of the {data.Markers.Count} markers.");
        double CutoffOf(int marker) =>
            comparison.Cutoffs.Count > 0 ? comparison.Cutoffs[marker] : ((Threshold)comparison.Of).Cutoff!.Value;
        RocResult Of(bool controls)
        {
            RocData tests = data.With(data.Markers.Select((marker, i) => Recoded(marker, CutoffOf(i), data, controls)));
            Comparison own = comparison with { Of = new GivenRate(controls), Cutoffs = [] };
            RocResult result = RowAnalysis.Run(tests, settings.For(own), run, cancellation);
            return result with
            {
                Intervals =
                [.. result.Intervals.Select(row => row with { McNemarP = McNemar(tests, own, row) })]
            };
        }

        (RocResult first, RocResult second) = (Of(controls: false), Of(controls: true));
        return first with
        {
            Intervals = [.. first.Intervals, .. second.Intervals],
            Omnibus = [.. first.Omnibus, .. second.Omnibus],
            Warnings = [.. first.Warnings.Union(second.Warnings)],
        };
    }

    internal override Quantity QuantityOf(int output) => OfControls ? Quantity.Specificity : Quantity.Sensitivity;

    /// <summary>What is usually said of scores would be about the recoded ones.</summary>
    internal override IEnumerable<Caution> CautionsOn(List<Caution> general, int controls) => [];

    private static Marker Recoded(Marker marker, double cutoff, RocData data, bool controls)
    {
        double Recode(double score, int row) => double.IsNaN(score) ? score
            : data.IsCase[row] == controls ? 0
            : (marker.LowerIsPositive ? score <= cutoff : score >= cutoff) ? 1 : -1;
        return new(marker.Name, [.. marker.Scores.Select(Recode)], false);
    }

    /// <summary>The sign test of the subjects on whom two tests disagree.</summary>
    private static double? McNemar(RocData tests, Comparison comparison, RocInterval row)
    {
        if (comparison.BetweenGroups || tests.IsSurvey || tests.Clusters is not null || row.Contrast is null
            || comparison.Contrasts is ContrastFamily.Best or ContrastFamily.Custom)
        {
            return null;
        }

        ContrastSet set = ContrastSet.Of(comparison, [.. tests.Markers.Select(marker => marker.Name)], Side.Two);
        double[][] pair =
            [.. set.Rows[set.Names.ToList().IndexOf(row.Contrast)].Select(term => tests.Markers[term.Marker].Scores)];
        int[] complete =
        [
            .. RowGroup.Of(tests).First(group => group.Name == row.Group).Rows ?? Enumerable.Range(0, pair[0].Length),
        ];
        int Count(int sign) => complete.Where(at => sign * (pair[0][at] - pair[1][at]) > 0)
            .Where(at => tests.Markers.All(marker => !double.IsNaN(marker.Scores[at]))).Sum(at => tests.Weights?[at] ?? 1);
        (int more, int fewer) = (Count(1), Count(-1));
        return more == fewer ? 1 : 2 * OrderStatisticDistribution.AtLeast(Math.Max(more, fewer), more + fewer, 0.5);
    }
}
