namespace GpuRoc;

/// <summary>The largest jobs accepted. Each is checked before any work starts.</summary>
internal static class Limits
{
    /// <summary>Rows in a data set, counting frequency weights.</summary>
    public const int Rows = 100_000_000;

    public const int Resamples = 1_000_000_000;

    /// <summary>Resamples times statistics in a joint bootstrap, whose replicates must all be kept.</summary>
    public const int JointReplicates = 1 << 26;

    /// <summary>Markers or groups in one comparison.</summary>
    public const int ComparedMarkers = 100;

    /// <summary>Readers times modalities. Their covariances take a pass over the subjects for each pair.</summary>
    public const int Readings = 1000;

    public const int Contrasts = 5000;

    public const int CurvePoints = 1000;

    public const int Runs = 1_000_000_000;

    /// <summary>Subjects in each class of a simulated data set.</summary>
    public const int SimulatedSubjects = 100_000;

    public const int SimulatedResamples = 1_000_000;

    public const int AucSets = 100_000;

    public const int Categories = 1000;
}
