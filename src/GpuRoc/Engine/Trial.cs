namespace GpuRoc;

/// <summary>A small job by which a device is checked: a simulation, or if it has no population, a sample's bootstrap.</summary>
internal sealed record Trial(Statistic Statistic, Population? Population = null)
{
    private static readonly MarkerLaws Skewed = new(Distribution.Gamma(3, 1), Distribution.LogNormal(0.2, 0.6));
    private static readonly MarkerLaws Bounded = new(Distribution.Beta(3, 2), Distribution.Beta(2, 3));

    public static Population Plain => new(Skewed);

    public static Population Tied => new(Bounded) { Categories = 6 };

    public static Population Several => new(Skewed, Bounded, MarkerLaws.Binormal(0.999)) { Correlation = 0.4 };

    public static Population Clustered => Several with { ClusterSize = 3, ClusterCorrelation = 0.3 };

    public static Population Given => new(Rows);

    /// <summary>Clusters of cases, of controls and of both.</summary>
    public static Population GivenClusters => new(Rows.SetClusters([.. "aaaabacdefg".Select(name => $"{name}")]));

    /// <summary>Heavy tails, a floor, cases that look like controls, and uneven clusters.</summary>
    public static Population Awkward =>
        new(new MarkerLaws(Distribution.StudentT(2, 1, 3), Distribution.Normal(0, 1)) { ControlLike = 0.2, Floor = 0 })
        {
            Clusters = 5,
            ClusterSpread = 0.5,
            ClusterCorrelation = 0.3,
        };

    public int? Resamples { get; init; }

    /// <summary>Whether it takes the steps of a large sample.</summary>
    public bool Large { get; init; }

    public (int Cases, int Controls) Sizes { get; init; } = (12, 20);

    public int Clusters { get; init; }

    public bool Counted { get; init; }

    /// <summary>Whether the sample's replicates stay on the device.</summary>
    public bool Summarised { get; init; }

    /// <summary>The one method, if not all are wanted.</summary>
    public IntervalMethod? Only { get; init; }

    /// <summary>The sample's scores below this are tied.</summary>
    public double Floor { get; init; } = 0.05;

    /// <summary>A case and a control are tied, and another two differ in the last bit.</summary>
    private static RocData Rows => new([3, Math.BitIncrement(1), 4, 1.5, 9], [2, 6, 0.5, 3, 1, -1]);
}
