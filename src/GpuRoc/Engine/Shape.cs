namespace GpuRoc;

/// <summary>The size and structure that the data sets of a batch share.</summary>
/// <param name="Cases">The cases, after any mirroring.</param>
/// <param name="Markers">Markers in each data set.</param>
/// <param name="Paired">Whether the markers are measured on the same subjects.</param>
/// <param name="Clusters">The clusters, or null for independent subjects.</param>
/// <param name="Sign">−1 if the scores were negated.</param>
internal sealed record Shape(int Cases, int Controls, int Markers, bool Paired, Clustering? Clusters, int Sign)
{
    /// <summary>Whether only the number of clusters is shared. The sizes are then the most that a data set has.</summary>
    public bool Varies { get; init; }

    public int Subjects => Cases + Controls;

    /// <summary>The independent subjects or clusters.</summary>
    public Units Units => Clusters?.Units ?? new(Cases, Controls, 0);

    public bool Linked => Clusters is not null || (Paired && Markers > 1);

    /// <summary>How many units of one size those of the cases (class 0) or of the controls are worth.</summary>
    public double Worth(int kind) => Clusters?.Worth(kind) ?? Units.Holding(kind);
}
