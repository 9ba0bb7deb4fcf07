namespace GpuRoc;

/// <summary>A whole survey's design. Every group's variance rests on it, so it is built once.</summary>
internal sealed class SurveyFrame
{
    private readonly SamplingDesign design;
    private readonly int[] placeOf;
    private readonly bool drawn;

    public SurveyFrame(RocData data, Marker[] markers, Settings settings)
    {
        int[] rows = [.. Enumerable.Range(0, data.IsCase.Length)];
        drawn = settings.Drawn > 0;
        design = ListedRows.Arrange(ref rows, data, drawn ? markers : [], data.Strata is { } strata ? row => strata[row] : null);
        design = design with { Surveyed = true };
        placeOf = SamplingDesign.Order(rows);
        Weights = data.SamplingWeights is null ? null : WeightScale.Of(data.SamplingWeights);
        for (int stratum = 1; data.Strata is not null && stratum < design.Starts.Length; stratum++)
        {
            if (design.Starts[stratum] - design.Starts[stratum - 1] < 2)
            {
                int row = rows[Array.IndexOf(design.UnitOf, design.Starts[stratum - 1])];
                throw new RocDataException(
                    $"the stratum '{data.Strata[row]}' has only one {(design.Clustered ? "cluster" : "row")}, so it shows no "
                    + "variation. Merge it with a like stratum.", row: row);
            }
        }
    }

    /// <summary>Each row's weight, the largest being 1.</summary>
    public double[]? Weights { get; }

    /// <summary>Puts some rows in the survey's order, and gives their design.</summary>
    public SamplingDesign Arrange(int[] rows)
    {
        int[] places = Array.ConvertAll(rows, row => placeOf[row]);
        Array.Sort(places, rows);
        return design.Within(places, drawn);
    }
}
