namespace GpuRoc.Cli.Input;

/// <summary>Reads the data files of a command, and makes one data set of them.</summary>
internal static class DataLoader
{
    /// <summary>Throws <see cref="CommandException"/> for anything that the user can mend. Standard input is left open.</summary>
    /// <remarks>Notices also go to <c>heard</c> as they arise, so that an error does not lose them.</remarks>
    public static LoadedData Load(
        InputOptions options, Stream standardInput, CancellationToken cancellation, List<Message>? heard = null)
    {
        heard ??= [];
        LoadedData[] files = ReadAll(options, standardInput, heard, cancellation);
        options = options with { Algorithms = [.. options.Algorithms.Select(name => AlgorithmNamed(name, files, options))] };
        files = Array.ConvertAll(files, file => LongScores.Widened(file, options));
        if (options.Positive.Count > 0 && Array.Exists(files, file => file.Data.Classes is not null))
        {
            throw CommandException.Usage(InputFlags.NoSides);
        }

        if (options.Shape == InputShape.Classes || options is { Shape: InputShape.Readers, Reader: null })
        {
            string[] classes =
                [.. files.SelectMany(file => file.Data.Labels?.Keys ?? file.Data.Classes?.Distinct() ?? []).Distinct()];
            files = Array.ConvertAll(files, file =>
            {
                List<Message> notices = [.. file.Notices];
                RocData data =
                    ScoreNames.Assign(file.Data, options, options.Shape == InputShape.Classes ? classes : null, notices);
                return file with { Data = data, Notices = notices };
            });
        }

        LoadedData loaded = options.IsJoined ? Directions.Apply(Join.Of(files, options), files, options.LowerIsPositive)
            : files[0];
        loaded = loaded with
        {
            Notices = [.. loaded.Notices, .. options.Shape == InputShape.Readers ? [] : MissingScores(loaded)],
            Outline = options.Shape == InputShape.TwoClasses ? loaded.Outline : null,
        };
        heard.AddRange(loaded.Notices);
        return loaded;
    }

    /// <summary>
    /// A file of predictions often has the very header of the file of truths before it. Its scores then stand under the labels'
    /// names, which is plain once no other column could hold them.
    /// </summary>
    private static LoadedData[] ReadAll(InputOptions options, Stream input, List<Message> heard, CancellationToken cancellation)
    {
        List<DataFile> files = [];
        try
        {
            foreach (string path in options.IsJoined ? options.MorePaths.Prepend(options.Path) : [options.Path])
            {
                files.Add(new(options with { Path = path }, input, heard, cancellation));
            }

            LoadedData first = files[0].Read(holdsOnlyScores: false);
            bool sameHeader = (options.MoreLabels.Count > 0 && options.Prefixes.Count == 0)
                || (first.Data.Markers.Count == 0 && first.Label != "" && !files.Skip(1).Any(file => file.MayHaveMarkers));
            return [first, .. files.Skip(1).Select(file => file.Read(sameHeader))];
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    private static string AlgorithmNamed(string name, LoadedData[] files, InputOptions options) =>
        NameMatch.Among(files.SelectMany(file => file.Keys?.Readers?.Distinct() ?? file.Markers), name, "--algorithm")
        ?? throw CommandException.Fault(
            $"{string.Join(", ", files.Select(file => file.Source))} has no reader or marker {Cell.Quote(name)} for --algorithm."
            + (options.Reader is null ? "" : " In a long file it has rows of its own, with a modality, as a reader has."));

    /// <summary>The worst come first, so that one broken model among many is named.</summary>
    private static Message[] MissingScores(LoadedData loaded)
    {
        int GapsOf(Marker marker) =>
            marker.Scores.Where((score, row) => double.IsNaN(score) && loaded.Data.SamplingWeights?[row] != 0).Count();
        (string Name, int Rows)[] gaps =
        [
            .. loaded.Data.Markers.Where(marker => marker.HasGaps).Select(marker => (marker.Name, Rows: GapsOf(marker)))
                .Where(gap => gap.Rows > 0).OrderByDescending(gap => gap.Rows),
        ];
        return gaps is [] ? [] :
        [
            Message.Note("missing_scores",
                $"Scores are missing for {Cell.List(Array.ConvertAll(gaps, gap => gap.Name), at => Cell.Rows(gaps[at].Rows))}. "
                + "Such rows are left out of whatever needs them.") with { Marker = gaps[0].Name },
        ];
    }
}
