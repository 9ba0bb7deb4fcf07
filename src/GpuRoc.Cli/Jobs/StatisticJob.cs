namespace GpuRoc.Cli.Jobs;

/// <summary>The commands that are named after a statistic.</summary>
internal sealed class StatisticJob(JobRequest request, LoadedData data, Question[] questions, bool points) : Job(request, data)
{
    protected override IEnumerable<Question> Questions => questions;

    public static Job Bind(JobRequest request)
    {
        bool points = request.Settings.Switch(Keys.Points);
        Question[] questions = request.BindAroundData((binder, _) => binder.Questions(request.Command), out LoadedData data);
        return new StatisticJob(request, data, questions, points);
    }

    protected override Document Compute(RunOptions run, Destination destination, CancellationToken cancellation)
    {
        using ReplicateFile? replicates = destination.Exports[Keys.Replicates] is { } path ? new(path) : null;
        var answers = new Answers(
            Data!, run with { KeepReplicates = replicates is not null, Spool = replicates }, questions.Length, cancellation);
        answers.Sections.AddRange(questions.Select(question => answers.Ask(question)));

        // A merge that lacks pieces has no rows.
        if (answers.Sections.TrueForAll(section => section.Result.Intervals.Count > 0))
        {
            replicates?.Write(answers.Sections, run.MemoryBudget, cancellation);
        }
        return answers.ToDocument(questions[0].Options.Side, points) with
        {
            Html = () => HtmlReport.Render(Page(answers.Sections.ConvertAll(WithCalibrated), questions[0].Options, run)),
        };
    }

    private static Section WithCalibrated(Section section) =>
        section with { Result = section.Result with { Intervals = Doubts.WithCalibratedBeneath(section.Result.Intervals) } };
}
