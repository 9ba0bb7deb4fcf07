namespace GpuRoc.Cli.Jobs;

/// <summary>The library's results for a list of questions about one data set.</summary>
internal sealed class Answers(LoadedData data, RunOptions run, int questions, CancellationToken cancellation)
{
    private int asked;

    public List<Section> Sections { get; } = [];

    /// <summary>Answers a question, as the next equal part of the progress.</summary>
    public Section Ask(Question question, RocData? instead = null, bool stored = true)
    {
        RunOptions part = run with
        {
            Progress = run.Progress is null ? null : new ProgressPart(run.Progress, asked++, questions),
            Store = stored ? run.Store : null,
        };
        return new(TopicList.Of(question.Statistic),
            Roc.Analyze(instead ?? data.Data, question.Statistic, question.Options, part, cancellation));
    }

    public Document ToDocument(Side side, bool points = false)
    {
        var (findings, resamples) = (new Findings(data, Sections, side, points), new Fields());
        Sections.ForEach(section =>
            resamples.With(TopicList.CommandOf(section.Topic.Statistic).Name, QuestionBinder.Echo(section.Result.Resamples)));
        string[] rules =
        [
            .. Sections.SelectMany(section => section.Result.Intervals).Where(row => row.CutoffRule is not null)
                .Select(row => Names.Key(row.CutoffRule!.Value)).Distinct(),
        ];
        Fields used = new Fields()
            .With(RateTopic.Cutoff.Name, rules.Length > 1 ? RateTopic.OpenRule : rules.FirstOrDefault())
            .With("resamples", resamples.Values.Distinct().Count() > 1 ? resamples : resamples.Values.FirstOrDefault())
            .With("device", string.Join(',', Sections.Select(section => section.Result.Device).Distinct()));
        return new Document(used, () => IntervalTables.Of(findings), () => Sections[0].Topic.Text(findings))
        {
            Messages = [.. Sections.SelectMany(Advice.On).Distinct()],
            Plot = () => Sections[0].Topic.Plot(findings).ToString(),
        };
    }
}
