using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>Simultaneous intervals for contrasts of markers or of independent groups (Yue 2011).</summary>
public sealed record Comparison : Statistic
{
    /// <summary>
    /// What is compared: an AUC (the default), a partial AUC, a sensitivity, a specificity, a precision, a summary over
    /// classes, or a <see cref="Threshold"/> whose cut-off is given, which compares both rates there.
    /// </summary>
    public Statistic Of { get; init; } = new Auc();

    /// <summary>The family of contrasts. The default is all pairs.</summary>
    public ContrastFamily Contrasts { get; init; }

    /// <summary>The name of the reference marker or group, for <see cref="ContrastFamily.Reference"/>.</summary>
    public string? Reference { get; init; }

    /// <summary>One row of weights for each contrast, for <see cref="ContrastFamily.Custom"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Weights { get; init; } = [];

    /// <summary>The critical value for MOVER. The default uses the estimated correlations.</summary>
    public CriticalRule Critical { get; init; }

    /// <summary>A non-inferiority margin above 0. P-values then test whether each contrast exceeds minus this margin.</summary>
    public double? Margin { get; init; }

    /// <summary>Compares the data's independent groups on each marker, instead of its markers within each group.</summary>
    public bool BetweenGroups { get; init; }

    /// <summary>For a <see cref="Threshold"/>, each marker's own cut-off, in place of the one that they would share.</summary>
    public IReadOnlyList<double> Cutoffs { get; init; } = [];

    internal static Trial[] Trials =>
    [
        new(new Comparison(), Trial.Several),
        new(new Comparison(), Trial.Several with { Categories = 9 }) { Large = true },
        new(new Comparison { Contrasts = ContrastFamily.Best }, Trial.Clustered),
        new(new Comparison { Of = new Sensitivity(0.7), BetweenGroups = true }, Trial.Several with { Correlation = 0 }),
        new(
            new Comparison { Of = new PartialAuc(0.05, 0.5).OfRows() },
            Trial.Clustered with { WeightSpread = 0.5, WeightCorrelation = 0.3, Strata = 2 }),
        new(new Comparison { Of = new GivenRate(true, [1, 0.5, 0]) }, Trial.Several),
        new(new Comparison()) { Clusters = 5, Counted = true },
        new(new Comparison()) { Sizes = (6, 300) },
        new(new Comparison { Of = new PartialAuc(0.05, 0.5) }) { Sizes = (6, 300), Clusters = 40 },
        new(new Comparison { Of = new Precision() }) { Clusters = 5, Counted = true },
    ];

    internal override Traits Traits => Of.Traits with
    {
        Subject = $"a difference in {Of.Traits.Subject}",
        Quantities = Of.Traits.Quantities[..1],
        CellMethods = Of is Threshold || Of.Traits.CellMethods is [] ? [] : [Arcsinh, Logit, Wald, Bootstrap, Calibrated],
        RowMethods = Of.Traits.RowMethods.Contains(Calibrated) ? [Calibrated, Wald, Bootstrap] : [Bootstrap, Wald],
        Scope = BetweenGroups ? Scope.Groups : Scope.Markers,
        Test = Margin is { } margin ? (Aim.Exceed, -margin) : (Aim.Exclude, 0),
        IsJoint = true,
        HasUnlikeOutputs = false,
        HasExactDistribution = false,
        Judged = int.MaxValue,
        Tolerance = Of is Auc ? 0.1 : 0.19,
    };

    internal override bool Weighted => Of.Weighted;

    internal override RowPlan RowPlan =>
        Of.RowPlan with { ShowsSeries = false, Covaries = true, Estimator = batch => new RowContrasts(batch, this) };

    internal override Trial[] FurtherTrials => Of.FurtherTrials;

    internal override Statistic Interpolating() => this with { Of = Of.Interpolating() };

    internal override string? Objection(IntervalMethod method, bool clustered) =>
        method == Calibrated ? Of.Objection(method, clustered) : null;

    internal override bool Bootstraps(IntervalMethod method, bool clustered) => method == Bootstrap || !(ByRows || Of is Auc);

    internal override Statistic OfRows() => this with { Of = Of.OfRows() };

    internal override void Validate()
    {
        Require.That(
            Of is not Curve, "statistic",
            "Two curves can cross, so their difference is not one number. Compare an area, or the sensitivity at a specificity.");
        Require.That(
            Of is not Threshold { Chosen: true }, "statistic",
            "Markers that each choose a cut-off are at different places on their curves, so their rates cannot be compared. "
            + "Give the cut-offs, or compare the sensitivity at a specificity.");
        Require.That(Of is not (Comparison or ReaderStudy), "statistic", "That statistic is a comparison already.");
        Require.That(
            Of.Traits.NullValue is null, "null", "A comparison tests differences, and takes a margin but no null value.");
        Require.That(Cutoffs.Count == 0 || Of is Threshold, "cutoff", "Only thresholds are compared at their markers' cut-offs.");
        Require.That(!Cutoffs.Any(double.IsNaN), "cutoff", "A cut-off must be a number.");
        (Cutoffs.Count > 0 ? (Threshold)Of with { Cutoff = Cutoffs[0] } : Of).Validate();
        Require.Defined(Contrasts, "contrasts");
        Require.Defined(Critical, "critical");
        Require.That(
            (Contrasts == ContrastFamily.Reference) == (Reference is not null),
            "reference",
            "Contrasts with a reference need one, and others take none.");
        Require.That(
            (Contrasts == ContrastFamily.Custom) == (Weights.Count > 0),
            "contrast",
            "Custom contrasts need weights, and others take none.");
        Require.That(
            Weights.Count <= Limits.Contrasts && Weights.All(IsContrast),
            "contrast",
            $"Give at most {Limits.Contrasts} contrasts, each with finite weights that are not all 0.");
        Require.That(Margin is null or (> 0 and < 1), "margin", "The margin must lie strictly between 0 and 1.");
        Require.That(Margin is null || Contrasts != ContrastFamily.Best, "margin", "Comparisons with the best take no margin.");
    }

    internal override void Validate(Settings settings)
    {
        Of.Validate(settings);
        Require.That(Margin is null || settings.Side != Side.Upper, "side", "Non-inferiority needs a lower limit.");
        Require.That(
            Contrasts != ContrastFamily.Best || settings.Side == Side.Two,
            "side",
            "Comparisons with the best always have both limits.");
        Require.That(
            Critical == CriticalRule.Correlated || settings.Uses(Arcsinh, Logit, Wald, Calibrated),
            "critical",
            "The max-t bootstrap finds its own critical value.");
    }

    internal override RocWarning?[] Validate(RocData data, IReadOnlyList<RowGroup> groups, Settings settings)
    {
        string[] names = BetweenGroups
            ? [.. groups.Select(group => group.Name ?? "")]
            : [.. data.Markers.Select(marker => Traits.TakesClasses ? marker.Owner : marker.Name).Distinct()];
        RocWarning?[] doubtful = Of.Validate(data, groups, settings);
        if (BetweenGroups && data.SharesControls)
        {
            throw new RocDataException("The groups share their controls, so they cannot be compared as independent ones.");
        }

        if (names.Length is < 2 or > Limits.ComparedMarkers)
        {
            string things = BetweenGroups ? "groups" : "markers", verb = names.Length == 1 ? "is" : "are";
            throw new RocDataException(
                $"A comparison takes from 2 to {Limits.ComparedMarkers} {things}, and there {verb} {names.Length}.");
        }

        Validate(names, settings);
        bool oneDirection = data.Markers.DistinctBy(marker => marker.LowerIsPositive).Count() == 1;
        Require.That(
            BetweenGroups || Of is not PartialAuc { Transformed: true } || oneDirection,
            "power",
            "Markers that are compared under a power transform must share their direction.");
        return doubtful;
    }

    internal override void Validate(Marker marker, int[] cases, int[] controls)
    {
        Of.Validate(marker, cases, controls);

        // Alone, such a marker gets a row without an estimate. Here it would spoil every contrast.
        if (Of is PartialAuc { Model: not CaseModel.Empirical } area && cases.Length > 0
            && cases.All(row => marker.Scores[row] == (area.Model == CaseModel.Normal ? marker.Scores[cases[0]] : 0)))
        {
            throw new RocDataException(
                $"The model cannot be fitted to '{marker.Name}', whose cases all have the same score. Use the empirical model.",
                marker.Name);
        }
    }

    internal override void Validate(Population population, Settings settings)
    {
        int count = population.MarkerCount / (Traits.TakesClasses ? Math.Max(population.ClassShares.Count, 1) : 1);
        Require.That(count > 1, "cases", $"A comparison needs at least two {(Traits.TakesClasses ? "models" : "markers")}.");
        Require.That(Of is not Threshold, "statistic", "A comparison at given cut-offs cannot be planned.");
        Require.That(
            !BetweenGroups || population is { Correlation: 0, CaseCorrelation: null or 0, CorrelationMatrix: null },
            "correlation",
            "Independent groups have no correlation.");
        (Of as PartialAuc)?.RequirePositive(population);
        Validate(population.Names, settings);
    }

    internal override double DataSetCost(Settings settings, Shape shape) =>
        Of.DataSetCost(settings, shape) + (shape.Markers * shape.Markers * ((0.5 * shape.Subjects) + settings.Drawn + 500));

    internal override double ReplicateCost(Settings settings, Shape shape) => Of.ReplicateCost(settings, shape);

    internal override CellEstimator Estimate(Batch batch) => new ComparisonEstimator(batch, this);

    internal override DataSetResult[] Analyze(Analysis analysis) =>
        BetweenGroups ? new GroupComparison(analysis, this).Run() : base.Analyze(analysis);

    internal override Statistic[] Parts(int markers) => Of is Threshold ? GivenRate.Both(this, markers) : [this];

    internal override double[] Truths(TrueCurve curve, double share) => Of.Truths(curve, share);

    internal override Estimand[] Estimands(Estimand[] values, Population population)
    {
        ContrastSet set = ContrastSet.Of(this, Population.NamesOf(values.Length), Side.Two);
        IEnumerable<double> contrasts = Contrasts == ContrastFamily.Best
            ? values.Select((each, a) => each.Value - values.Where((_, b) => b != a).Max(other => other.Value))
            : set.Rows.Select(terms => terms.Sum(term => term.Weight * values[term.Marker].Value));
        return [.. contrasts.Zip(set.Names, (value, name) => new Estimand(value, name, IsContrast: true))];
    }

    private static bool IsContrast(IReadOnlyList<double> weights) =>
        weights.All(weight => Math.Abs(weight) <= 1e6) && weights.Any(weight => weight != 0);

    private void Validate(string[] names, Settings settings)
    {
        string listed = string.Join(", ", names);
        Require.That(
            Reference is null || names.Contains(Reference), "reference", $"The reference '{Reference}' is not one of {listed}.");
        Require.That(
            Weights.All(row => row.Count == names.Length),
            "contrast",
            $"Each contrast needs {names.Length} weights, for {listed}.");
        settings.RequireRoom(names.Length * Outputs(settings));
    }
}
