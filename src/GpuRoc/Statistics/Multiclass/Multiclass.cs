namespace GpuRoc;

/// <summary>How the classes' values become one.</summary>
public enum ClassAverage
{
    /// <summary>The plain mean of each class against the rest.</summary>
    Macro,

    /// <summary>The same, weighted by the classes' cases.</summary>
    Weighted,

    /// <summary>The mean AUC of one class against one other (Hand and Till 2001), which no class's share affects.</summary>
    HandTill,

    /// <summary>The value of all scores pooled, each with its own class as the cases.</summary>
    Micro,

    /// <summary>Hand and Till's, with each pair weighted by the two classes' shares.</summary>
    HandTillWeighted,
}

/// <summary>
/// A model's summary over several classes or labels, and then each one's own value against the rest. The data come from
/// <see cref="RocData.OfClasses"/> or <see cref="RocData.OfLabels"/>, with <see cref="RocData.AddScores"/> for each class.
/// </summary>
public sealed record Multiclass : Statistic
{
    /// <summary>What is summarised: the AUC (the default) or the average precision.</summary>
    public Statistic Of { get; init; } = new Auc();

    /// <summary>The summary. The default is the macro average.</summary>
    public ClassAverage Average { get; init; }

    /// <summary>Whether each model's scores are logits, so that the softmax of a row's is what is ranked.</summary>
    public bool Softmax { get; init; }

    internal static Trial[] Trials =>
    [
        new(new Multiclass { Average = ClassAverage.HandTill }, Trial.Several with { ClassShares = [0.2, 0.3, 0.5] }),
        new(
            new Multiclass { Average = ClassAverage.Weighted },
            Trial.Clustered with { ClassShares = [0.1, 0.3, 0.4], Multilabel = true }),
    ];

    /// <summary>The summary alone decides on a warning, which among many classes some one would always raise.</summary>
    internal override Traits Traits =>
        new($"{Of.Traits.Subject} over the classes", Of.Traits.Quantities)
        {
            TakesClasses = true,
            HasUnlikeOutputs = true,
            Judged = 1
        };

    internal override RowPlan RowPlan => new(Of.RowPlan.Measure)
    {
        Averages = (markers, shareOf) =>
            markers.GroupBy(marker => marker.Owner).Select(model => new Average(model.Key, SeriesOf([.. model], shareOf))),
        ByCases = Average == ClassAverage.Weighted,
        ShowsSeries = true,
        Scored = data => Softmax ? Logits.Softmax(data) : data,
        Estimator = batch => new ClassEstimator(batch),
    };

    private bool ByPairs => Average is ClassAverage.HandTill or ClassAverage.HandTillWeighted;

    internal override void Validate()
    {
        Require.That(
            Of is Auc { Null: null } or Precision { Recall: null, Prevalence: null }, "statistic",
            "Only the AUC and the average precision are summarised over classes.");
        Of.Validate();
        Require.Defined(Average, "average");
        Require.That(!ByPairs || Of is Auc, "average", "Hand and Till's summary is of AUCs.");
    }

    internal override RocWarning?[] Validate(RocData data, IReadOnlyList<RowGroup> groups, Settings settings)
    {
        RequireClasses(labels: data.Labels is not null);
        Require.That(!Softmax || data.Labels is null, "softmax", "Each label's logits already rank as its probabilities do.");
        string[] classes = [.. data.Labels?.Keys ?? data.Classes!.Distinct()];
        foreach (IGrouping<string, Marker> model in data.Markers.GroupBy(marker => marker.Owner))
        {
            HashSet<string?> scored = [.. model.Select(marker => marker.Part)];
            string? fault = scored.Contains(null) ? "belongs to no class. Add it with the class that it scores"
                : Array.Find(classes, name => !scored.Contains(name)) is { } lacking ? $"has no scores for '{lacking}'"
                : data.Labels is not null && scored.Except(classes).FirstOrDefault() is { } stray
                    ? $"has scores for '{stray}', which is not a label"
                : null;
            if (fault is not null)
            {
                throw new RocDataException($"The model '{model.Key}' {fault}.");
            }
        }

        return Softmax || data.Labels is not null ? []
            : [.. data.Markers.GroupBy(marker => marker.Owner).Select(model => Logits.WarningOn(data, model))];
    }

    internal override void Validate(Population population, Settings settings)
    {
        RequireClasses(population.Multilabel);
        Require.That(!Softmax, "softmax", "Simulated scores are ranked as they are drawn, so give probabilities.");
        Require.That(
            population.MarkerCount == population.ClassShares.Count, "class_shares", "A model has one marker for each class.");
    }

    internal override double[] Truths(TrueCurve curve, double share) => Of.Truths(curve, share);

    private void RequireClasses(bool labels) =>
        Require.That(!(labels && ByPairs), "average", "Hand and Till's summary needs each row to have exactly one class.");

    /// <summary>
    /// The mean of a class's AUCs against each other class is its AUC against the rest, once those all weigh the same. The
    /// weighted form mixes that with the plain one.
    /// </summary>
    private Series[] SeriesOf(Marker[] classes, Func<Marker, double> shareOf)
    {
        double[] shares = Average == ClassAverage.HandTillWeighted ? Array.ConvertAll(classes, marker => shareOf(marker)) : [];
        double others = Math.Max(shares.Count(share => share > 0) - 1, 1);
        double Plain(int k) =>
            shares.Length > 0 ? (1 - shares[k]) / others : Average is ClassAverage.Macro or ClassAverage.Weighted ? 1 : 0;
        return
        [
            .. classes.Select((marker, k) => new Series([marker], Plain(k))),
            .. classes.Where(_ => ByPairs).Select((marker, k) =>
                new Series([marker], shares.Length > 0 ? shares[k] : 1) { Balanced = true }),
            .. Average == ClassAverage.Micro ? [new Series(classes)] : Array.Empty<Series>(),
        ];
    }
}
