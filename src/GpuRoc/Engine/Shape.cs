namespace GpuRoc;

/// <summary>The size and structure that the data sets of a batch share.</summary>
/// <param name="Cases">The cases, after any mirroring.</param>
/// <param name="Markers">Markers in each data set.</param>
/// <param name="Paired">Whether the markers are measured on the same subjects.</param>
/// <param name="Clusters">The clusters, or null for independent subjects.</param>
/// <param name="Sign">−1 if the scores were negated.</param>
internal sealed record Shape(int Cases, int Controls, int Markers, bool Paired, Clustering? Clusters, int Sign)
{
    public int Subjects => Cases + Controls;

    /// <summary>The independent subjects or clusters of class 0 (cases) or 1.</summary>
    public int Units(int index) => Clusters?.Holding(index) ?? (index == 0 ? Cases : Controls);

    /// <summary>How many of one size they are worth.</summary>
    public double EffectiveUnits(int index) => Clusters?.Effective(index) ?? Units(index);

    public bool Linked => Clusters is not null || (Paired && Markers > 1);
}
