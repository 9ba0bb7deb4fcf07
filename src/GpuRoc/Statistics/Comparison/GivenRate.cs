namespace GpuRoc;

/// <summary>The sensitivity, or the specificity, of tests whose cut-offs are given. See <see cref="GivenCall"/>.</summary>
/// <param name="Cutoffs">One for each marker.</param>
internal sealed record GivenRate(bool OfControls, double[] Cutoffs) : Statistic
{
    internal override Traits Traits => new(
        $"the {(OfControls ? "specificity" : "sensitivity")} at the given cut-offs",
        OfControls ? Quantity.Specificity : Quantity.Sensitivity)
    {
        Mirrored = OfControls,
        HasUnits = true,

        // What is usually said of scores would be about the calls.
        Unremarked = [WarningKind.ConstantMarker, WarningKind.Separation, WarningKind.Direction],
    };

    internal override RowPlan RowPlan => new(Measure.Of(new RocMeasure(0.5, 0.5, Steps: true)))
    {
        Cutoffs = Cutoffs,
        Scored = data => data.With(data.Markers.Zip(Cutoffs, (marker, cutoff) => Calls(marker, cutoff, data))),
    };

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

    /// <summary>The sign test of the subjects on whom two tests' calls disagree.</summary>
    public static double McNemar(ListedRows rows, Marker a, Marker b)
    {
        (int more, int fewer) =
            (rows.Count(row => a.Scores[row] > b.Scores[row]), rows.Count(row => a.Scores[row] < b.Scores[row]));
        return more == fewer ? 1 : 2 * OrderStatisticDistribution.AtLeast(Math.Max(more, fewer), more + fewer, 0.5);
    }

    internal override void Validate()
    {
    }

    private Marker Calls(Marker marker, double cutoff, RocData data)
    {
        double Call(double score, int row) =>
            double.IsNaN(score) ? score : GivenCall.Of(marker.Sign * score, marker.Sign * cutoff, data.IsCase[row] != OfControls);
        return new(marker.Name, [.. marker.Scores.Select(Call)], false);
    }
}
