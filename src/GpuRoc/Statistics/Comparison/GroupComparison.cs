namespace GpuRoc;

/// <summary>Compares independent groups on each marker: each is estimated by itself, and the contrasts join them.</summary>
internal static class GroupComparison
{
    /// <param name="dataSets">By group, and then by marker.</param>
    public static DataSetResult[] Run(DataSet[] dataSets, int markers, Settings settings, Session session)
    {
        DataSet[] GroupsOf(int marker) =>
            [.. Enumerable.Range(0, dataSets.Length / markers).Select(group => dataSets[(group * markers) + marker])];
        return [.. Enumerable.Range(0, markers).Select(marker => Compare(GroupsOf(marker), settings, session))];
    }

    private static DataSetResult Compare(DataSet[] groups, Settings settings, Session session)
    {
        List<RocWarning> warnings = [];
        DataSet[] all = Array.FindAll(groups, group => !group.IsEmpty);
        groups = settings.Statistic.ComparableGroups(groups, warnings);
        settings = TieRule.For(settings, all);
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
        Estimator estimator = null!;
        foreach (DataSet group in all)
        {
            RandomKey key = settings.Key($"group {group.Group}");
            var job = new AnalysisJob(settings, [group], key, session.BatchBudget, intervals: false, session.Cpu.Threads);
            using HostWorkspace own = job.Run(session);

            // A group that is left out keeps its stage, since stored work has one for it.
            if (Array.IndexOf(groups, group) is not (>= 0 and int a))
            {
                continue;
            }

            Diagnostics.Examine(result, groups[a], job, own.Memory, 0);
            estimator = job.Estimator;
            result.Examine(job, own.Memory, 0);
            estimates[a] = own.Memory[job.Batch.Estimates, 0];
            variances[Covariances.Index(a, a)] = estimator.Covariances?.At(own.Memory, 0, 0, 0) ?? 0;

            own.Span(job.Distributions.Values[0], resamples).CopyTo(replicates.AsSpan(a * resamples));
            own.Span(job.LimitTable[0], tableRows).CopyTo(tables.AsSpan(a * tableRows));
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
            : steps.AddMoments(layout, 1, count, layout.Constant<double>(replicates, resamples), resamples, joined);
        Covariances? covariances = estimator.Covariances is null
            ? null
            : new(layout.Constant<double>(variances, variances.Length), count);
        Shape[] shapes = Array.ConvertAll(groups, group => group.Shape);
        Request request = settings.RequestIn(layout, tooFew: shapes.Any(shape => Math.Min(shape.Units(0), shape.Units(1)) < 2));
        var compared = new Compared(
            joined, covariances, distributions, false, shapes, estimator.Scale, layout.Constant<double>(tables, tableRows));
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
