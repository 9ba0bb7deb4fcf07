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

    internal override bool ByRows => Of.ByRows || Of is Threshold;

    internal override RowPlan RowPlan => (Of is Threshold ? new GivenRate(false, []) : Of).RowPlan with { ShowsSeries = false };

    internal override bool TakesClasses => Of.TakesClasses;

    internal override string Subject => $"a difference in {Of.Subject}";

    internal override double Tolerance => Of is Auc ? 0.1 : 0.19;

    internal override IntervalMethod[] KnownMethods =>
        ByRows ? [Calibrated, Wald, Bootstrap] : [Arcsinh, Logit, Wald, Bootstrap, Calibrated];

    internal override Scope Scope => BetweenGroups ? Scope.Groups : Scope.Markers;

    internal override (Aim Aim, double Value)? Test => Margin is { } margin ? (Aim.Exceed, -margin) : (Aim.Exclude, 0);

    internal override bool Mirrored => Of.Mirrored;

    internal override bool IsJoint => true;

    internal override double? FixedTarget => Of.FixedTarget;

    internal override HeldRates? Held => Of.Held;

    internal override Reach? Reach => Of.Reach;

    internal override bool IsRankBased => Of.IsRankBased;

    internal override Statistic Interpolating() => this with { Of = Of.Interpolating() };

    internal override string? Objection(IntervalMethod method, bool clustered) =>
        method == Calibrated ? Of.Objection(method, clustered) : null;

    internal override bool Bootstraps(IntervalMethod method, bool clustered) => method == Bootstrap || !(ByRows || Of is Auc);

    internal override Statistic OfRows() => this with { Of = Of.OfRows() };

    internal override Quantity QuantityOf(int output) => Of.QuantityOf(0);

    internal override void Validate()
    {
        Require.That(
            Of is not (Comparison or Curve or ReaderStudy or Threshold { Chosen: true }),
            "statistic",
            "Only areas, rates, precisions, summaries over classes and cut-offs that are given can be compared.");
        Require.That(Of.NullValue is null, "null", "A comparison tests differences, and takes a margin but no null value.");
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

    internal override void Validate(RocData data, IReadOnlyList<RowGroup> groups, Settings settings)
    {
        string[] names = BetweenGroups
            ? [.. groups.Select(group => group.Name ?? "")]
            : [.. data.Markers.Select(marker => TakesClasses ? marker.Owner : marker.Name).Distinct()];
        Of.Validate(data, groups, settings);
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
        if (BetweenGroups && !ByRows && data.Clusters is { } clusters)
        {
            RequireSeparateClusters(groups, row => clusters[row]);
        }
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
        int count = population.MarkerCount / (TakesClasses ? Math.Max(population.ClassShares.Count, 1) : 1);
        Require.That(count > 1, "cases", $"A comparison needs at least two {(TakesClasses ? "models" : "markers")}.");
        Require.That(Of is not Threshold, "statistic", "A comparison at given cut-offs cannot be planned.");
        Require.That(
            !BetweenGroups || population is { Correlation: 0, CaseCorrelation: null or 0, CorrelationMatrix: null },
            "correlation",
            "Independent groups have no correlation.");
        (Of as PartialAuc)?.RequirePositive(population);
        Validate(Population.NamesOf(count), settings);
    }

    internal override double DataSetCost(Settings settings, Shape shape) =>
        Of.DataSetCost(settings, shape) + (shape.Markers * shape.Markers * ((0.5 * shape.Subjects) + settings.Drawn + 500));

    internal override double ReplicateCost(Settings settings, Shape shape) => Of.ReplicateCost(settings, shape);

    internal override Estimator Estimate(Batch batch) => new ComparisonEstimator(batch, this);

    internal override DataSetResult[] Analyze(DataSet[] dataSets, int perGroup, Settings settings, Session session) =>
    BetweenGroups
        ? GroupComparison.Run(dataSets, perGroup, settings, session)
        : base.Analyze(dataSets, perGroup, settings, session);

    internal override RowIntervals IntervalsOf(RowBatch batch) => new RowContrasts(batch, this);

    internal override RocData Scored(RocData data) => Of.Scored(data);

    internal override IEnumerable<RocWarning?> WarningsOn(RocData data) => Of.WarningsOn(data);

    internal override IEnumerable<Caution> CautionsOn(List<Caution> general, int controls) => Of.CautionsOn(general, controls);

    internal override RocResult Analyze(RocData data, Settings settings, RunOptions? run, CancellationToken cancellation) =>
        Of is Threshold ? GivenRate.Compare(data, settings, run, cancellation) : base.Analyze(data, settings, run, cancellation);

    /// <summary>
    /// One group without an interval would leave all without. It stays only if weights or the reference name it, or if too few
    /// others are left.
    /// </summary>
    internal override DataSet[] ComparableGroups(DataSet[] groups, List<RocWarning> warnings)
    {
        static bool HasInterval(DataSet group) => Math.Min(group.Shape.Units(0), group.Shape.Units(1)) > 1;
        bool mayDrop = groups.Count(HasInterval) > 1 && Contrasts != ContrastFamily.Custom;
        DataSet[] kept = Array.FindAll(groups, group => HasInterval(group) || !mayDrop || group.Group == Reference);
        if (Array.Find(kept, group => group.IsEmpty) is { } empty)
        {
            throw new RocDataException(
                $"{empty.Title} {empty.Shortage}, so the groups cannot be compared.", empty.Markers[0].Name);
        }

        foreach (DataSet group in groups.Except(kept))
        {
            string shortage = group.IsEmpty ? group.Shortage : "has only one independent case or control";
            warnings.Add(new(WarningKind.Absent, $"{group.Title} {shortage}, so that group was left out of the comparison."));
        }

        return kept;
    }

    internal override Statistic[] Simulated(Population population) =>
        Of is Threshold ? GivenRate.Both(this, population.MarkerCount) : [this];

    internal override double[] Truths(IReadOnlyList<TrueCurve> markers) =>
        ContrastsOf([.. markers.Select(marker => Of.Truths([marker])[0])]);

    internal override Estimand[] Estimands(Estimand[] outputs, Population population) =>
        [.. ContrastsOf([.. outputs.Select(output => output.Value)]).Select(value => new Estimand(value, IsContrast: true))];

    private double[] ContrastsOf(double[] own)
    {
        if (Contrasts == ContrastFamily.Best)
        {
            return [.. own.Select((value, a) => value - own.Where((_, b) => b != a).Max())];
        }

        ContrastSet set = ContrastSet.Of(this, Population.NamesOf(own.Length), Side.Two);
        return [.. set.Rows.Select(terms => terms.Sum(term => term.Weight * own[term.Marker]))];
    }

    private static bool IsContrast(IReadOnlyList<double> weights) =>
        weights.All(weight => Math.Abs(weight) <= 1e6) && weights.Any(weight => weight != 0);

    private static void RequireSeparateClusters(IReadOnlyList<RowGroup> groups, Func<int, string> clusterOf)
    {
        // With one row kept for each cluster of each group, a cluster that still has two is in two groups.
        IEnumerable<int> firstRows = groups.SelectMany(group => group.Rows!.DistinctBy(clusterOf));
        if (firstRows.GroupBy(clusterOf).FirstOrDefault(rows => rows.Count() > 1) is { } shared)
        {
            throw new RocDataException(
                $"the cluster '{shared.Key}' is in more than one group, so the groups are not independent.", row: shared.Max());
        }
    }

    private void Validate(string[] names, Settings settings)
    {
        string listed = string.Join(", ", names);
        Require.That(
            Reference is null || names.Contains(Reference), "reference", $"The reference '{Reference}' is not one of {listed}.");
        Require.That(
            Weights.All(row => row.Count == names.Length),
            "contrast",
            $"Each contrast needs {names.Length} weights, for {listed}.");
        RequireRoom(settings, names.Length);
    }
}
