namespace GpuRoc;

/// <summary>One analysis of real data: splits it into data sets, batches those of one shape, and gathers the results.</summary>
internal static class Analysis
{
    // What a batch may hold. These are fixed, since the stages of a stored job must not depend on the memory budget.
    private const int BatchSubjects = 1 << 22;
    private const int BatchReplicates = 1 << 24;

    public static RocResult Run(RocData data, Settings settings, RunOptions? run, CancellationToken cancellation)
    {
        Statistic statistic = settings.Statistic;
        IReadOnlyList<RowGroup> groups = Checked(data, settings);
        IReadOnlyList<Marker>[] markerSets = MarkerSets(data, statistic);

        double cost = markerSets.Length
            * groups.Sum(group => settings.Cost(new(group.Cases, group.Controls, markerSets[0].Count, true, null, 1)));
        var session = new Session(run, cost, cancellation);
        DataSet[] dataSets = Gather(data, groups, markerSets, settings, session);
        RequireData(dataSets);
        return Gathered(data, settings, session, statistic.Analyze(dataSets, markerSets.Length, settings, session));
    }

    /// <summary>The data's groups, if the statistic suits the data.</summary>
    public static IReadOnlyList<RowGroup> Checked(RocData data, Settings settings)
    {
        if (data.HasTwoClasses == settings.Statistic.TakesClasses)
        {
            throw new RocDataException(data.HasTwoClasses
                ? "A summary over classes needs data with several classes or labels."
                : "The data have several classes or labels, and this statistic is for cases and controls.");
        }

        IReadOnlyList<RowGroup> groups = RowGroup.Of(data);
        settings.Statistic.Validate(data, groups, settings);
        return groups;
    }

    public static void RequireData(DataSet[] dataSets)
    {
        if (Array.TrueForAll(dataSets, dataSet => dataSet.IsEmpty))
        {
            throw new RocDataException($"{dataSets[0].Title} {dataSets[0].Shortage}, so there is nothing to analyse.");
        }
    }

    public static RocResult Gathered(RocData data, Settings settings, Session session, DataSetResult[] results)
    {
        session.Finish();
        bool allAlike = Array.TrueForAll(results, result => result.Settings == results[0].Settings);
        Settings used = allAlike ? results[0].Settings : settings;
        results = session.Partial ? [] : results;
        return new()
        {
            Intervals = [.. results.SelectMany(result => result.Rows)],
            Omnibus = [.. results.Select(result => result.Omnibus).OfType<OmnibusTest>()],
            Curves = [.. results.Select(result => result.Curve).OfType<EmpiricalCurve>()],
            PrecisionCurves = [.. results.Select(result => result.PrecisionCurve).OfType<PrecisionCurve>()],
            Readers = [.. results.SelectMany(result => result.Readers)],
            Warnings =
            [
                .. session.Warnings,
                .. Diagnostics.Of(data, used, results.SelectMany(result => result.Aucs)),
                .. results.SelectMany(result => result.Warnings),
            ],
            Resamples = used.Resamples,
            Device = session.DeviceNames,
        };
    }

    /// <summary>Whether ties would change the cut-off rule for any marker of these data.</summary>
    public static bool Interpolates(RocData data, Settings settings)
    {
        var session = new Session(new() { Device = "cpu" }, double.MaxValue, default);
        return settings.Statistic is { ByRows: false, Held: { Named: null } } && TieRule.For(
            settings, Gather(data, RowGroup.Of(data), MarkerSets(data, settings.Statistic), settings, session)).Interpolated;
    }

    /// <summary>Analyses each data set by itself, and those of one shape in one batch.</summary>
    public static DataSetResult[] InBatches(DataSet[] dataSets, Settings settings, Session session)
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
            int size = alike.Any(result => result.Data.IsWeighted) ? 1 : BatchSize(alike.Key.Settings, alike.Key.Shape);
            foreach (DataSetResult[] batch in alike.Chunk(size))
            {
                DataSet[] members = Array.ConvertAll(batch, result => result.Data);
                var job = new AnalysisJob(
                    alike.Key.Settings, members, settings.Key(), session.BatchBudget, threads: session.Cpu.Threads);
                using HostWorkspace host = job.Run(session);
                session.ForEach(session.Partial ? 0 : batch.Length, index => batch[index].Read(job, host, index));
            }
        }

        return results;
    }

    private static IReadOnlyList<Marker>[] MarkerSets(RocData data, Statistic statistic) =>
        statistic.Scope == Scope.Markers ? [data.Markers] : [.. data.Markers.Select(marker => new[] { marker })];

    private static DataSet[] Gather(
        RocData data, IReadOnlyList<RowGroup> groups, IReadOnlyList<Marker>[] markerSets, Settings settings, Session session)
    {
        var dataSets = new DataSet[groups.Count * markerSets.Length];
        session.ForEach(dataSets.Length, index => dataSets[index] = DataSet.Gather(
            data, groups[index / markerSets.Length], markerSets[index % markerSets.Length], settings, session.Devices[0],
            Math.Max(session.Cpu.Threads / dataSets.Length, 1), session.Budget));
        return dataSets;
    }

    private static int BatchSize(Settings settings, Shape shape)
    {
        // A large sample is cut into tiles that depend on its scores, so it goes alone.
        bool tiled = settings.Drawn > 0 && Math.Max(shape.Cases, shape.Controls) > Tiles.Capacity;
        bool alone = settings.Statistic.Scope != Scope.Marker || tiled;
        long replicates = (long)settings.Statistic.Outputs(settings) * Math.Max(settings.Drawn, 1);
        return alone ? 1 : (int)Math.Max(Math.Min(BatchSubjects / shape.Subjects, BatchReplicates / replicates), 1);
    }

    /// <summary>What the data sets of a batch share.</summary>
    private sealed record Kind(Settings Settings, Shape Shape);
}
