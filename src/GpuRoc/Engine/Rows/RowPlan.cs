namespace GpuRoc;

/// <summary>A list of rows to be ranked.</summary>
/// <param name="Markers">The marker that scores them, or several whose scores are pooled.</param>
/// <param name="Coefficient">What it counts for in its average.</param>
internal sealed record Series(Marker[] Markers, double Coefficient = 1)
{
    /// <summary>Whether the rows are weighted so that every class counts the same.</summary>
    public bool Balanced { get; init; }

    /// <summary>A marker that a row must have a score on too.</summary>
    public Marker? Within { get; init; }

    /// <summary>Its place on a measure with several outputs.</summary>
    public double? Place { get; init; }
}

/// <summary>One estimate: the weighted mean of some series' measures.</summary>
internal sealed record Average(string Name, Series[] Series);

/// <summary>How a statistic is computed from weighted rows.</summary>
internal sealed record RowPlan(Measure Measure)
{
    /// <summary>The measure for a marker whose low scores mean disease, if it holds a score. Those are negated.</summary>
    public Measure? Negated { get; init; }

    /// <summary>Gives its intervals.</summary>
    public Func<RowBatch, RowEstimator> Estimator { get; init; } = batch => new(batch);

    /// <summary>The data with the scores that it ranks.</summary>
    public Func<RocData, RocData> Scored { get; init; } = data => data;

    /// <summary>Whether the covariances of its averages are needed.</summary>
    public bool Covaries { get; init; }

    /// <summary>Whether it can work on rows with counts. If not, they are written out.</summary>
    public bool TakesCounts { get; init; } = true;

    /// <summary>From the measure to the scale of the results.</summary>
    public Scaling Scale { get; init; } = Scaling.Proportion;

    /// <summary>The averages of some markers, given the share of the rows that are each one's cases.</summary>
    public Func<IReadOnlyList<Marker>, Func<Marker, double>, IEnumerable<Average>> Averages { get; init; } =
        (markers, _) => markers.Select(marker => new Average(marker.Name, [new([marker])]));

    /// <summary>See <see cref="Kernels.Averages"/>.</summary>
    public bool ByCases { get; init; }

    /// <summary>Whether the first series, one for each marker, have intervals of their own.</summary>
    public bool ShowsSeries { get; init; }

    /// <summary>Whether independent rows are taken to have been sampled class by class.</summary>
    public bool FixesClasses { get; init; } = true;

    /// <summary>Whether the value depends on the sample's share of cases, so that a simulation must draw that too.</summary>
    public bool FollowsPrevalence { get; init; }

    /// <summary>Whether a row must have every marker's score, as paired markers need.</summary>
    public bool NeedsAllScores { get; init; } = true;

    /// <summary>Each marker's cut-off, if what is ranked is its <see cref="GivenCall"/>.</summary>
    public double[] Cutoffs { get; init; } = [];

    /// <summary>See <see cref="RowInfluence{TMeasure}"/>.</summary>
    public bool Smooths { get; init; } = true;

    /// <summary>The pseudo-subjects of the calibrated interval, tuned on the atlas.</summary>
    public Allowance Allowance => Measure.Outline.IsPoint ? new(0.5, 0.5) : new(0.25, 0.25);

    /// <summary>The same with an average for each of some places on the measure.</summary>
    public RowPlan At(IEnumerable<double> places) => this with
    {
        Averages = (markers, _) => places.Select(place => new Average(markers[0].Name, [new([markers[0]]) { Place = place }])),
    };
}
