namespace GpuRoc;

/// <summary>An analysis of weighted rows: one job for each result.</summary>
internal static class RowAnalysis
{
    public static RocResult Run(RocData data, Settings settings, RunOptions? run, CancellationToken cancellation)
    {
        Statistic statistic = settings.Statistic;
        IReadOnlyList<RowGroup> groups = Analysis.Checked(data, settings);
        double cost = groups.Sum(group => settings.Cost(new(group.Cases, group.Controls, data.Markers.Count, true, null, 1)));
        var session = new Session(run, cost, cancellation);
        data = statistic.Scored(data);
        Marker[][] markerSets = statistic.Scope == Scope.Markers ? [[.. data.Markers]]
            : [.. data.Markers.GroupBy(marker => statistic.TakesClasses ? marker.Owner : marker.Name).Select(Enumerable.ToArray)];
        DataSetResult[] results =
        [
            .. from some in statistic.Scope == Scope.Groups ? [groups] : groups.Chunk(1).ToList<IReadOnlyList<RowGroup>>()
               from markers in markerSets
               select Analyze(data, some, markers, settings, session),
        ];
        Analysis.RequireData(Array.ConvertAll(results, result => result.Data));
        return Analysis.Gathered(data, settings, session, results);
    }

    private static DataSetResult Analyze(
        RocData data, IReadOnlyList<RowGroup> groups, Marker[] markers, Settings settings, Session session)
    {
        var rows = new RowSet(data, groups, markers, settings);
        bool betweenGroups = settings.Statistic.Scope == Scope.Groups;
        List<RocWarning> warnings = [];
        if (betweenGroups && data.HasTwoClasses)
        {
            DataSet[] own =
                [.. groups.Select((group, i) => Described(data, rows, markers, group.Name, settings, rows.SizesOf(i)))];
            DataSet[] kept = settings.Statistic.ComparableGroups(own, warnings);
            groups = [.. groups.Where((_, i) => kept.Contains(own[i]))];
            rows = kept.Length < own.Length ? new(data, groups, markers, settings) : rows;
        }

        var result = new DataSetResult(settings, Described(
            data, rows, markers, betweenGroups ? null : groups[0].Name, settings, betweenGroups ? null : rows.Sizes[0]));
        result.Warnings.AddRange(warnings);
        if (result.Data.IsEmpty)
        {
            result.AddUndefinedRows();
            return result;
        }

        var job = new RowJob(settings, rows, session.BatchBudget, session.Cpu.Threads);
        using HostWorkspace host = job.Run(session);
        if (!session.Partial)
        {
            Examine(result, data, rows, job, host.Memory);
            result.Clusters = rows.Design.Clustered ? rows.Sizes.Max(sizes => sizes.Min(size => size.Units)) : int.MaxValue;
            result.Read(job.Scrutiny, host.Memory, 0, (row, output) =>
                job.Intervals.Describe(Sized(row, data, rows, betweenGroups), result, rows, output));
            job.Intervals.Conclude(result, rows);
        }

        return result;
    }

    /// <summary>The rows as results and warnings speak of them.</summary>
    /// <param name="sizes">The series to count; null for all.</param>
    private static DataSet Described(
        RocData data, RowSet rows, Marker[] markers, string? group, Settings settings, ClassSize[]? sizes)
    {
        // Readers of a split plot see different subjects, and a model's classes are each other's controls.
        int Count(int index) => !data.HasTwoClasses ? rows.Sizes.Any(own => own.All(size => size.Rows > 0)) ? rows.Used : 0
            : !settings.Statistic.RowPlan.NeedsAllScores ? rows.Rows.Count(row => data.IsCase[row] == (index == 0))
            : sizes?[index].Rows ?? rows.Sizes.Sum(own => own[index].Rows);
        Marker[] named = settings.Statistic.TakesClasses
            ? [.. markers.Select(marker => marker.Owner).Distinct().Select(name => new Marker(name, [], false))]
            : markers;
        return new(group, named, new(Count(0), Count(1), named.Length, true, null, 1), [], Count(0), Count(1), rows.Dropped)
        {
            Noun = data.HasTwoClasses ? "marker" : "model",
        };
    }

    private static RocInterval Sized(RocInterval row, RocData data, RowSet rows, bool betweenGroups)
    {
        double Effective(int index) =>
            rows.Sizes.Take(betweenGroups ? rows.Sizes.Length : 1).Sum(sizes => sizes[index].Effective);
        return !data.HasTwoClasses ? row with { Controls = 0 }
            : data.IsSurvey ? row with { EffectiveCases = Effective(0), EffectiveControls = Effective(1) }
            : row;
    }

    private static void Examine(DataSetResult result, RocData data, RowSet rows, RowJob job, HostMemory m)
    {
        RowEstimateKernel sample = job.Batch.Influences.Sample;
        Statistic statistic = job.Batch.Settings.Statistic;
        for (int series = 0; data.HasTwoClasses && series < sample.Lists.Series; series++)
        {
            (Marker marker, ClassSize[] sizes) = (rows.Averages[series].Series[0].Markers[0], rows.Sizes[series]);
            RowList list = sample.Lists.Of(m, 0, series);
            Passed<Real1> whole = list.Evaluate<HostMemory, Real1>(m, sample.Once, Measure.Auc);
            List<Caution> general = Diagnostics.Of(whole.Sum.Value, list.TieFrom(m, 1) == list.Length);
            general.AddRange(TieRule.CautionOn(statistic.Held, m, list, whole.Weights.Controls.Value) is { } ties ? [ties] : []);
            DataSet own = result.Data with
            {
                Markers = [marker],
                Group = statistic.Scope == Scope.Groups ? rows.Averages[series].Name : result.Data.Group,
            };
            result.Warnings.AddRange(
                statistic.CautionsOn(general, sizes[statistic.Reach?.Mirrored == true ? 0 : 1].Rows).Select(own.Warning));
            if (job.Batch.Plan.Cutoffs is [])
            {
                result.Aucs.Add(MarkerAuc.Of(marker, whole.Sum.Value, sizes[0].Rows, sizes[1].Rows));
            }
        }
    }
}
