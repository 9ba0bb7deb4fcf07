namespace GpuRoc;

/// <summary>A model's summary, and then a row for each class.</summary>
internal sealed class ClassEstimator(RowBatch batch) : RowEstimator(batch)
{
    private const int MostNamed = 8;

    /// <summary>Names the classes that a model's summary leaves out, or whose variation it cannot see.</summary>
    public static void Warn(DataSetResult result, RowSet rows)
    {
        void Name(Func<ClassSize[], bool> wanted, string what, string consequence)
        {
            string[] names =
            [
                .. rows.Averages.SelectMany(average => average.Series).Zip(rows.Sizes)
                    .Where(each => each.First.Markers.Length == 1 && wanted(each.Second))
                    .Select(each => $"'{each.First.Markers[0].Part}'").Distinct(),
            ];
            string more = names.Length > MostNamed ? Text.Of($" and {names.Length - MostNamed:N0} more") : "";
            if (names.Length > 0)
            {
                result.Warnings.Add(result.Data.Warning(new(
                    WarningKind.Absent, $"has {what} for {string.Join(", ", names.Take(MostNamed))}{more}. {consequence}")));
            }
        }

        bool pooled = rows.Averages[0].Series[^1].Markers.Length > 1;
        Name(
            sizes => sizes.Min(size => size.Subjects) == 0, "no cases or no controls",
            pooled ? "Such a class has no value of its own, but its scores are pooled with the others'. To leave it out, give "
                + "only the other classes' scores."
            : "Such a class has no value, and is left out of means.");
        Name(
            sizes => sizes.Min(size => size.Units) == 1, "only one independent case or control",
            "Such a class has no interval, and the summary's cannot see how it varies.");
    }

    public override void Conclude(DataSetResult result) => Warn(result, Rows);

    protected override RocInterval Explain(RocInterval row, DataSetResult result, int output)
    {
        row = base.Explain(row, result, output);
        if (output == 0)
        {
            return row;
        }

        (int cases, int controls) = (Rows.Sizes[output - 1][0].Subjects, Rows.Sizes[output - 1][1].Subjects);
        row = row with { Class = Rows.Averages[0].Series[output - 1].Markers[0].Part, Cases = cases, Controls = controls };
        return cases > 0 && controls > 0 ? row
            : row with { Estimate = null, Note = cases == 0 ? "No row has this class." : "Every row has this class." };
    }
}
