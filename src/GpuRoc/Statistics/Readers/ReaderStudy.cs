namespace GpuRoc;

/// <summary>How the covariances of readers' estimates over subjects are found.</summary>
public enum ReaderCovariance
{
    /// <summary>By leaving out each subject, or each cluster, in turn.</summary>
    Jackknife,

    /// <summary>By DeLong's method, for the AUC.</summary>
    DeLong,

    /// <summary>Without bias, for the AUC of independent subjects whom every reader saw.</summary>
    Unbiased,

    /// <summary>By resampling subjects within classes, or clusters. It suits a sensitivity better than the jackknife.</summary>
    Bootstrap,
}

/// <summary>
/// Each modality's mean over its readers, and then their differences (Obuchowski and Rockette 1995; Hillis 2007). Add each
/// reader's scores with <see cref="RocData.AddScores"/>. A plain marker is an algorithm, which is held against the readers.
/// </summary>
public sealed record ReaderStudy : Statistic
{
    internal const string NoSurvey = "A reader study takes no sampling weights or strata: its analysis of variance assumes "
        + "subjects who were drawn with equal chance, and has no degrees of freedom for a survey's design.";
    /// <summary>What each reader is measured by: the AUC (the default), a partial AUC, a sensitivity or a specificity.</summary>
    public Statistic Of { get; init; } = new Auc();

    /// <summary>What the conclusions are confined to. By default both readers and subjects are random.</summary>
    public FixedFactor Fixed { get; init; }

    /// <summary>How covariances are found. The default is the jackknife.</summary>
    public ReaderCovariance Covariance { get; init; }

    /// <summary>The modality that the others are compared with. By default all pairs are.</summary>
    public string? Reference { get; init; }

    /// <summary>A non-inferiority margin above 0. P-values then test whether each difference exceeds minus this margin.</summary>
    public double? Margin { get; init; }

    internal static Trial[] Trials =>
    [
        new(new ReaderStudy { Covariance = ReaderCovariance.Unbiased }, Trial.Several with { Readers = 2, ReaderVariance = 0.1 }),
        new(new ReaderStudy(), Trial.Several with { Readers = 3, ReaderBlocks = 2, Algorithms = 1, Correlation = 0.2 }),
    ];

    internal override Traits Traits => Of.OfRows().Traits with
    {
        Subject = $"{Of.Traits.Subject} over the readers",
        CellMethods = [],
        RowMethods = [IntervalMethod.Hillis, IntervalMethod.Calibrated],
        Scope = Scope.Markers,
        Test = Pairs.Traits.Test,
        HasUnlikeOutputs = true,
        Judged = 0,
        Tolerance = Traits.UsualTolerance,

        // One reader who separates the classes is ordinary, and the others still show the variation.
        Unremarked = [WarningKind.Separation],
    };

    internal override RowPlan RowPlan => Of.OfRows().RowPlan with
    {
        Averages = (markers, _) => Readings(markers).Select(reading => new Average(reading.Markers[0].Owner, [reading])),
        FixesClasses = Covariance != ReaderCovariance.Jackknife,
        NeedsAllScores = false,
        Smooths = false,
        Covaries = true,
        TakesCounts = Covariance != ReaderCovariance.Unbiased,
        Estimator = batch => new ReaderEstimator(batch, this),
    };

    /// <summary>The differences, as a comparison of markers that are alike but for their means.</summary>
    internal Comparison Pairs => new()
    {
        Contrasts = Reference is null ? ContrastFamily.Pairwise : ContrastFamily.Reference,
        Reference = Reference,
        Margin = Margin,
        Critical = CriticalRule.Independent,
    };

    internal override bool Bootstraps(IntervalMethod method, bool clustered) => Covariance == ReaderCovariance.Bootstrap;

    internal override void Validate()
    {
        Require.That(
            Of is Auc { Null: null } or PartialAuc or FixedRate, "statistic",
            "Readers are measured by the AUC, a partial AUC, a sensitivity or a specificity.");
        Of.OfRows().Validate();
        Pairs.Validate();
        Require.Defined(Fixed, "fixed");
        Require.Defined(Covariance, "covariance");
        Require.That(
            Of is Auc || Covariance is ReaderCovariance.Jackknife or ReaderCovariance.Bootstrap, "covariance",
            "DeLong's and the unbiased covariance are for the AUC.");
    }

    internal override void Validate(Settings settings)
    {
        Require.That(Margin is null || settings.Side != Side.Upper, "side", "Non-inferiority needs a lower limit.");
        Require.That(
            !settings.Clustered || Covariance is ReaderCovariance.Jackknife or ReaderCovariance.Bootstrap, "covariance",
            "Clusters need the jackknife or the bootstrap.");
    }

    internal override RocWarning?[] Validate(RocData data, IReadOnlyList<RowGroup> groups, Settings settings)
    {
        Require.That(!data.IsSurvey, "sampling_weight", NoSurvey);
        Require.Between(data.Markers.Count, 1, Limits.Readings, "readers");
        Series[] readings = Readings(data.Markers);
        string[] modalities = [.. readings.Select(reading => reading.Markers[0].Owner).Distinct()];
        Validate(modalities, readings.Length / modalities.Length);
        foreach (RowGroup group in groups)
        {
            RequireCovariance(SplitPlot.Check(data, group, readings));
        }

        return [];
    }

    internal override void Validate(Population population, Settings settings)
    {
        Require.That(population.Readers is not null, "readers", "A reader study needs a number of readers.");
        Require.That(Fixed != FixedFactor.Subjects, "fixed", "Each simulated run has new subjects, so they cannot be fixed.");
        Require.That(
            Fixed == FixedFactor.None || population.ReaderVariance + population.InteractionVariance == 0, "fixed",
            "Readers who vary are drawn anew in each run, so they cannot be fixed.");
        Require.That(!population.IsSurvey, "weight_spread", NoSurvey);
        Validate(Population.NamesOf(population.MarkerCount), population.Readers.Value);
        RequireCovariance(split: population.ReaderBlocks > 1);
    }

    internal override double[] Truths(TrueCurve curve, double share) => Of.OfRows().Truths(curve, share);

    internal override Estimand[] Estimands(Estimand[] values, Population population)
    {
        string[] names = Population.NamesOf(population.MarkerCount);
        double Mean(int modality) => values[modality * population.Readers!.Value].Value;
        ContrastSet set = ContrastSet.Of(Pairs, names, Side.Two);
        return
        [
            .. names.Select((name, modality) => new Estimand(Mean(modality), name)),
            .. set.Rows.Zip(set.Names, (terms, name) =>
                new Estimand(terms.Sum(term => term.Weight * Mean(term.Marker)), name, true)),
        ];
    }

    /// <summary>Every modality's series, reader by reader. An algorithm is scored on each reader's own subjects.</summary>
    private static Series[] Readings(IReadOnlyList<Marker> markers)
    {
        Marker[] readers = [.. markers.Where(marker => marker.Part is not null).DistinctBy(marker => marker.Part)];
        Marker Find(IGrouping<string, Marker> modality, Marker reader) =>
            modality.FirstOrDefault(marker => marker.Part is null || marker.Part == reader.Part)
            ?? throw new RocDataException(
                $"The reader '{reader.Part}' has no scores in the modality '{modality.Key}'. Each must read in every one.");
        return readers.Length == 0 ? throw new RocDataException("The data have no reader's scores.") :
        [
            .. from modality in markers.GroupBy(marker => marker.Owner)
               from reader in readers
               let marker = Find(modality, reader)
               select new Series([marker]) { Within = marker.Part is null ? reader : null },
        ];
    }

    private void RequireCovariance(bool split) =>
        Require.That(!split || Covariance != ReaderCovariance.Unbiased, "covariance", "A split plot has no unbiased covariance.");

    private void Validate(string[] modalities, int readers)
    {
        Require.That(
            readers > 1 || Fixed == FixedFactor.Readers, "fixed",
            "One reader shows nothing of others. Say which column names the readers, or make that one fixed.");
        Require.Between(modalities.Length, 1, Limits.ComparedMarkers, "modalities");
        Require.Between(readers, 1, Limits.Readings / modalities.Length, "readers");
        Require.That(
            Reference is null || modalities.Contains(Reference), "reference",
            $"The reference '{Reference}' is not one of {string.Join(", ", modalities)}.");
    }
}
