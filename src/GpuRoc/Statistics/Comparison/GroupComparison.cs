namespace GpuRoc;

/// <summary>Compares groups on each marker.</summary>
internal sealed class GroupComparison(Analysis analysis, Comparison comparison)
{
    public DataSetResult[] Run()
    {
        if (analysis.Settings.ByRows)
        {
            return Array.ConvertAll(analysis.MarkerSets, Jointly);
        }

        DataSet[][] byGroup = [.. analysis.GatherAll().Chunk(analysis.MarkerSets.Length)];
        return [.. analysis.MarkerSets.Select((_, marker) => Apart(Array.ConvertAll(byGroup, group => group[marker])))];
    }

    /// <summary>
    /// One group without an interval would leave all without. It stays only if weights or the reference name it, or if too few
    /// others are left.
    /// </summary>
    private DataSet[] Comparable(DataSet[] groups, List<RocWarning> warnings)
    {
        static bool HasInterval(DataSet group) => group.Shape.Units.Fewest > 1;
        bool mayDrop = groups.Count(HasInterval) > 1 && comparison.Contrasts != ContrastFamily.Custom;
        DataSet[] kept = Array.FindAll(groups, group => HasInterval(group) || !mayDrop || group.Group == comparison.Reference);
        if (Array.Find(kept, group => group.IsEmpty) is { } empty)
        {
            throw new RocDataException(
                $"{empty.Title} {empty.Shortage}, so the groups cannot be compared.", empty.Markers[0].Name);
        }

        foreach (DataSet group in groups.Except(kept))
        {
            string shortage = group.IsEmpty ? group.Shortage : "has only one independent case or control";
            warnings.Add(new(WarningKind.Absent, $"{group.Title} {shortage}, so that group was left out of the comparison."));
        }

        return kept;
    }

    /// <summary>Weighted rows of all groups share one design, in which a cluster may span them.</summary>
    private DataSetResult Jointly(Marker[] markers)
    {
        (IReadOnlyList<RowGroup> groups, List<RocWarning> warnings) = (analysis.Groups, []);
        if (!analysis.Settings.Traits.TakesClasses)
        {
            DataSet[] kept = Comparable([.. groups.Select(group => analysis.Gather([group], markers))], warnings);
            groups = [.. groups.IntersectBy(kept.Select(data => data.Group), group => group.Name)];
        }

        DataSetResult result = analysis.InBatches([analysis.Gather(groups, markers)])[0];
        result.Warnings.InsertRange(0, warnings);
        return result;
    }

    /// <summary>On the fast path each group is estimated by itself, and the contrasts join them.</summary>
    private DataSetResult Apart(DataSet[] groups)
    {
        List<RocWarning> warnings = [];
        DataSet[] all = Array.FindAll(groups, group => !group.IsEmpty);
        groups = Comparable(groups, warnings);
        (Settings settings, Session session) = (TieRule.For(analysis.Settings, all), analysis.Session);
        var result = new DataSetResult(settings, groups[0] with
        {
            Group = null,
            Cases = groups.Sum(group => group.Cases),
            Controls = groups.Sum(group => group.Controls),
            Dropped = groups.Sum(group => group.Dropped),
        });
        result.Warnings.AddRange(warnings);
        int count = groups.Length, resamples = settings.Drawn;
        double[] estimates = new double[count], variances = new double[new Covariances(default, count).Pairs];
        double[] replicates = new double[count * resamples];

        int tableRows = settings.Computes(IntervalMethod.Calibrated) ? 2 * CalibratedContrast.Nodes : 0;
        double[] tables = new double[count * tableRows];
        CellEstimator estimator = null!;
        foreach (DataSet group in all)
        {
            RandomKey key = settings.Key($"group {group.Group}");
            var job = new AnalysisJob(
                Pipeline.Of(settings, [group], key, session.Cpu.Threads), session.BatchBudget, intervals: false);
            estimator = (CellEstimator)job.Estimator;
            Grid<double> table = estimator.AddLimitTable();
            using HostWorkspace arena =
                job.Run(session, groups.Contains(group) ? ReplicateTap.On(job, group, 0, result, session) : []);

            // A group that is left out keeps its stage, since stored work has one for it.
            if (Array.IndexOf(groups, group) is not (>= 0 and int a))
            {
                continue;
            }

            estimator.Examine(result, arena.Memory, 0);
            estimates[a] = arena.Memory[job.Pipeline.Estimates, 0];
            variances[Covariances.Index(a, a)] = estimator.Covariances?.At(arena.Memory, 0, 0, 0) ?? 0;
            arena.Span(job.Distributions.Values[0], resamples).CopyTo(replicates.AsSpan(a * resamples));
            arena.Span(table[0], tableRows).CopyTo(tables.AsSpan(a * tableRows));
        }

        if (session.Partial)
        {
            return result;
        }

        var layout = new Layout();
        List<Step> steps = [];
        Column<double> joined = layout.Constant<double>(estimates);
        BootstrapDistributions distributions = resamples == 0
            ? default
            : steps.AddMoments(
                layout, 1, count, layout.Constant<double>(replicates, resamples), resamples, joined, inOrder: true);
        Covariances? covariances = estimator.Covariances is null
            ? null
            : new(layout.Constant<double>(variances, variances.Length), count);
        SizeTable sizes = layout.Sizes(Array.ConvertAll(groups, group => group.Shape));
        Request request = settings.RequestIn(layout, sizes, count);
        var compared = new Compared(
            joined, covariances, distributions, false, sizes, estimator.Scale, layout.Constant<double>(tables, tableRows));
        string[] names = [.. groups.Select(group => group.Group!)];
        var stage = new ContrastStage(steps, layout, settings, 1, request, names, compared, fine: true);
        Scrutiny scrutiny = settings.ScrutinyIn(layout, stage.Table);

        var launch = new Launch(1, 0, 0, 0, resamples);
        using HostWorkspace host = session.Cpu.Host(layout.Words, steps, session.Budget);
        layout.WriteConstants(host);
        host.Run(steps, launch);
        var tests = new ContrastTests(stage, (Comparison)settings.Statistic, host.Memory);
        result.Read(scrutiny, host.Memory, 0, tests.Describe);
        tests.Conclude(result);
        return result;
    }
}
