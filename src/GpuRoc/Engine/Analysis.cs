namespace GpuRoc;

/// <summary>One analysis of real data: splits it into data sets, batches those of one shape, and gathers the results.</summary>
internal sealed class Analysis(RocData data, IReadOnlyList<RowGroup> groups, Settings settings, Session session)
{
    // What a batch may hold. These are fixed, since the stages of a stored job must not depend on the memory budget.
    private const int BatchSubjects = 1 << 22;
    private const int BatchReplicates = 1 << 24;

    private SurveyFrame? frame;

    public IReadOnlyList<RowGroup> Groups => groups;

    public Settings Settings => settings;

    public Session Session => session;

    /// <summary>The markers that one result spans: all, or a model's, or one.</summary>
    public Marker[][] MarkerSets { get; } = SetsOf(data, settings.Traits);

    public static RocResult Run(RocData data, Settings settings, RunOptions? run, CancellationToken cancellation)
    {
        if (data.HasTwoClasses == settings.Traits.TakesClasses)
        {
            throw new RocDataException(data.HasTwoClasses
                ? "A summary over classes needs data with several classes or labels."
                : "The data have several classes or labels, and this statistic is for cases and controls.");
        }

        Require.That(
            run?.KeepReplicates != true || settings.Drawn > 0, "replicates",
            settings.Exact ? "The exact bootstrap has no replicates. Give a number of resamples."
                : "None of the methods draws resamples, so there are no replicates. " + (
                    settings.Statistic.Methods(settings.Clustered)
                        .Where(method => settings.Statistic.Bootstraps(method, settings.Clustered))
                        .Select(Text.Name).FirstOrDefault() is { } drawing
                        ? $"Add the method {drawing}." : "This analysis has none that does."));
        IReadOnlyList<RowGroup> groups = RowGroup.Of(data);
        RocWarning?[] doubtful = settings.Statistic.Validate(data, groups, settings);
        Settings[] parts = Array.ConvertAll(settings.Statistic.Parts(data.Markers.Count), settings.For);
        Marker[][] sets = SetsOf(data, settings.Traits);
        double cost = groups.Sum(group => parts[0].Cost(new(group.Cases, group.Controls, sets[0].Length, true, null, 1)));
        var session = new Session(run, parts.Length * sets.Length * cost, cancellation);
        DataSetResult[] results =
        [
            .. parts.SelectMany(part =>
                part.Statistic.Analyze(new(part.ByRows ? part.Plan.Scored(data) : data, groups, part, session))),
        ];
        if (Array.TrueForAll(results, result => result.Data.IsEmpty))
        {
            throw new RocDataException($"{results[0].Data.Title} {results[0].Data.Shortage}, so there is nothing to analyse.");
        }

        session.Finish();
        Settings used = Array.TrueForAll(results, result => result.Settings == results[0].Settings)
            ? results[0].Settings : settings;
        results = session.Partial ? [] : results;
        return new([.. results.SelectMany(result => result.Tables)])
        {
            Intervals = [.. results.SelectMany(result => result.Rows)],
            Warnings =
            [
                .. session.Warnings,
                .. Diagnostics.Of(data, used, doubtful, results.SelectMany(result => result.Aucs)),
                .. results.SelectMany(result => result.Warnings).Distinct(),
            ],
            Resamples = used.Resamples,
            Device = session.DeviceNames,
        };
    }

    /// <summary>Whether ties would change the cut-off rule for any marker of these data.</summary>
    public static bool Interpolates(RocData data, Settings settings) => settings is { ByRows: false, Traits.Held.Named: null }
        && TieRule.For(
            settings,
            new Analysis(data, RowGroup.Of(data), settings, new(new() { Device = "cpu" }, double.MaxValue, default)).GatherAll())
            .Interpolated;

    /// <summary>Weighted rows take several times the memory, so they are prepared one data set at a time.</summary>
    public DataSetResult[] OfEachGroup() => settings.ByRows
        ? [.. from some in groups from markers in MarkerSets select InBatches([Gather([some], markers)])[0]]
        : InBatches(GatherAll());

    /// <summary>The data sets by group, and then by their markers.</summary>
    public DataSet[] GatherAll()
    {
        var all = new DataSet[groups.Count * MarkerSets.Length];
        session.ForEach(all.Length, at => all[at] = Gather(
            [groups[at / MarkerSets.Length]], MarkerSets[at % MarkerSets.Length], Math.Max(session.Cpu.Threads / all.Length, 1)));
        return all;
    }

    /// <param name="some">One group, or for weighted rows those that are compared.</param>
    public DataSet Gather(IReadOnlyList<RowGroup> some, Marker[] markers, int? threads = null)
    {
        if (settings.ByRows && !MergedRows.Suit(data, markers, settings))
        {
            // Rows are numbered by their scores only for a bootstrap, which draws the whole survey anyway.
            frame = data.IsSurvey && (frame is null || settings.Drawn > 0) ? new(data, markers, settings) : frame;
            return new ListedRows(data, some, markers, settings, frame).Described();
        }

        DataSet sorted =
            DataSet.Gather(data, some[0], markers, settings, session.Devices[0], threads ?? session.Cpu.Threads, session.Budget);
        return settings.ByRows && !sorted.IsEmpty ? sorted with { Rows = new MergedRows(sorted, settings.Plan) } : sorted;
    }

    /// <summary>Analyses each data set by itself, and those of one shape in one batch.</summary>
    public DataSetResult[] InBatches(DataSet[] dataSets)
    {
        DataSetResult[] results =
            Array.ConvertAll(dataSets, dataSet => new DataSetResult(TieRule.For(settings, dataSet), dataSet));
        foreach (DataSetResult empty in results.Where(result => result.Data.IsEmpty))
        {
            empty.AddUndefinedRows();
        }

        IEnumerable<DataSetResult> withData = results.Where(result => !result.Data.IsEmpty);
        foreach (IGrouping<Kind, DataSetResult> alike in withData.GroupBy(result => new Kind(result.Settings, result.Data.Shape)))
        {
            bool alone = settings.ByRows || alike.Any(result => result.Data.IsWeighted);
            foreach (DataSetResult[] batch in alike.Chunk(alone ? 1 : BatchSize(alike.Key.Settings, alike.Key.Shape)))
            {
                DataSet[] members = Array.ConvertAll(batch, result => result.Data);
                var pipeline = Pipeline.Of(alike.Key.Settings, members, settings.Key(), session.Cpu.Threads);
                var job = new AnalysisJob(pipeline, session.BatchBudget, summarised: DeviceSummary.Suits(pipeline, session));
                using HostWorkspace host =
                    job.Run(session,
                        [.. batch.SelectMany((result, at) => ReplicateTap.On(job, result.Data, at, result, session))]);
                session.ForEach(session.Partial ? 0 : batch.Length, at => batch[at].Read(job, host, at));
            }
        }

        return results;
    }

    private static Marker[][] SetsOf(RocData data, Traits traits) => traits.Scope == Scope.Markers
        ? [[.. data.Markers]]
        : [.. data.Markers.GroupBy(marker => traits.TakesClasses ? marker.Owner : marker.Name).Select(Enumerable.ToArray)];

    private static int BatchSize(Settings settings, Shape shape)
    {
        // A large sample is cut into tiles that depend on its scores, so it goes alone.
        bool tiled = settings.Drawn > 0 && Math.Max(shape.Cases, shape.Controls) > Tiles.Capacity;
        bool alone = settings.Traits.Scope != Scope.Marker || tiled;
        long replicates = (long)settings.Statistic.Outputs(settings) * Math.Max(settings.Drawn, 1);
        return alone ? 1 : (int)Math.Max(Math.Min(BatchSubjects / shape.Subjects, BatchReplicates / replicates), 1);
    }

    /// <summary>What the data sets of a batch share.</summary>
    private sealed record Kind(Settings Settings, Shape Shape);
}
