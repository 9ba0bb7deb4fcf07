namespace GpuRoc;

/// <summary>The sensitivity, or the specificity, of tests whose cut-offs are given. See <see cref="GivenCall"/>.</summary>
/// <param name="Cutoffs">One for each marker.</param>
internal sealed record GivenRate(bool OfControls, double[] Cutoffs) : Statistic
{
    internal override bool ByRows => true;

    internal override RowPlan RowPlan => new(new Measure(0.5, 0.5, Height.StepSensitivity)) { Cutoffs = Cutoffs };

    internal override string Subject => $"the {(OfControls ? "specificity" : "sensitivity")} at the given cut-offs";

    internal override bool Mirrored => OfControls;

    /// <summary>A comparison at given cut-offs as one of the sensitivities, and one of the specificities.</summary>
    public static Comparison[] Both(Comparison comparison, int markers)
    {
        Require.That(
            comparison.Cutoffs.Count == 0 || comparison.Cutoffs.Count == markers, "cutoff",
            $"Give one cut-off, or one for each of the {markers} markers.");
        double[] cutoffs = comparison.Cutoffs.Count > 0
            ? [.. comparison.Cutoffs]
            : [.. Enumerable.Repeat(((Threshold)comparison.Of).Cutoff!.Value, markers)];
        Comparison Of(bool controls) => comparison with { Of = new GivenRate(controls, cutoffs), Cutoffs = [] };
        return [Of(controls: false), Of(controls: true)];
    }

    public static RocResult Compare(RocData data, Settings settings, RunOptions? run, CancellationToken cancellation)
    {
        RocResult Of(Comparison own)
        {
            var rate = (GivenRate)own.Of;
            RocData tests = data.With(data.Markers.Select((marker, i) => rate.Calls(marker, rate.Cutoffs[i], data)));
            RocResult result = RowAnalysis.Run(tests, settings.For(own), run, cancellation);
            RocInterval[] rows = [.. result.Intervals.Select(row => row with { McNemarP = McNemar(tests, own, row) })];
            return result with { Intervals = rows };
        }

        Comparison[] both = Both((Comparison)settings.Statistic, data.Markers.Count);
        (RocResult first, RocResult second) = (Of(both[0]), Of(both[1]));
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

    private Marker Calls(Marker marker, double cutoff, RocData data)
    {
        int sign = marker.LowerIsPositive ? -1 : 1;
        double Call(double score, int row) =>
            double.IsNaN(score) ? score : GivenCall.Of(sign * score, sign * cutoff, data.IsCase[row] != OfControls);
        return new(marker.Name, [.. marker.Scores.Select(Call)], false);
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
