namespace GpuRoc;

/// <summary>Who read whom. Readers may form blocks that see separate subjects, but any other gap would bias the means.</summary>
internal static class SplitPlot
{
    /// <summary>Whether there are several blocks.</summary>
    /// <param name="readings">Every modality's series, reader by reader.</param>
    public static bool Check(RocData data, RowGroup group, Series[] readings)
    {
        int[] rows = [.. (group.Rows ?? Enumerable.Range(0, data.IsCase.Length)).Where(row => data.Weights?[row] != 0)];
        var blockOf = new Marker?[data.IsCase.Length];
        HashSet<Marker> blocks = [];
        foreach (Marker marker in readings.Select(reading => reading.Markers[0]).Where(marker => marker.Part is not null))
        {
            // A block is known by its first series. The same reader's, or any that shares a subject, must match it.
            int[] read = Array.FindAll(rows, row => !double.IsNaN(marker.Scores[row]));
            Marker first = readings.Select(reading => reading.Markers[0]).First(other => other.Part == marker.Part);
            Marker block =
                first != marker ? first : read.Select(row => blockOf[row]).FirstOrDefault(found => found is not null) ?? marker;
            foreach (int row in rows.Where(row => double.IsNaN(marker.Scores[row]) != double.IsNaN(block.Scores[row])))
            {
                (Marker lacking, Marker having) = double.IsNaN(marker.Scores[row]) ? (marker, block) : (block, marker);
                throw Gap(lacking, having, row);
            }

            if (read.DistinctBy(row => data.IsCase[row]).Count() < 2 && group is { Cases: > 0, Controls: > 0 })
            {
                string where = group.Name is null ? "" : $" in the group '{group.Name}', and groups must share their readers";
                throw new RocDataException(
                    $"The reader '{marker.Part}' did not read both cases and controls in '{marker.Model}'{where}.");
            }

            if (block == marker && blocks.Add(block))
            {
                Array.ForEach(read, row => blockOf[row] = block);
            }
        }

        foreach (Marker algorithm in data.Markers.Where(marker => marker.Part is null))
        {
            foreach (int row in rows.Where(row => double.IsNaN(algorithm.Scores[row]) != blockOf[row] is null))
            {
                throw blockOf[row] is { } reader ? Gap(algorithm, reader, row) : Gap(blocks.First(), algorithm, row);
            }
        }

        return blocks.Count > 1;
    }

    private static RocDataException Gap(Marker lacking, Marker having, int row) => new(
        $"this subject has a score from '{having.Name}' but none from '{lacking.Name}'. Readers must see the same subjects in "
        + "every modality, or else form blocks that share none. Leave the subject out.", row: row);
}
