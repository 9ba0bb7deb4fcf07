using GpuRoc.Cli.Input;
using GpuRoc.Cli.Options;
using GpuRoc.Cli.Output;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Jobs;

/// <summary>The library's results for a list of questions about one data set.</summary>
internal sealed class Answers(LoadedData data, RunOptions run, int questions, CancellationToken cancellation)
{
    private int asked;

    public List<ReportSection> Sections { get; } = [];

    /// <summary>Answers a question, as the next equal part of the progress.</summary>
    public RocResult Ask(Question question, RocData? instead = null, bool stored = true)
    {
        RunOptions part = run with
        {
            Progress = run.Progress is null ? null : new ProgressPart(run.Progress, asked++, questions),
            Store = stored ? run.Store : null,
        };
        return Roc.Analyze(instead ?? data.Data, question.Statistic, question.Options, part, cancellation);
    }

    public Document ToDocument(Side side, bool points = false)
    {
        var tables = new IntervalTables(Sections, data);
        var (resamples, devices, warnings) = (new Fields(), new List<string>(), new List<Warning>());
        foreach ((Statistic statistic, RocResult result) in Sections)
        {
            resamples.With(Names.Key(statistic), QuestionBinder.Echo(result.Resamples));
            devices.Add(result.Device);
            warnings.AddRange(Advice.On(new(statistic, result)));
        }

        string[] rules =
        [
            .. Sections.SelectMany(section => section.Result.Intervals).Where(row => row.CutoffRule is not null)
                .Select(row => Names.Key(row.CutoffRule!.Value)).Distinct(),
        ];
        Fields used = new Fields()
            .With(Keys.Cutoff.Name, rules.Length > 1 ? QuestionBinder.OpenRule : rules.FirstOrDefault())
            .With("resamples", resamples.Values.Distinct().Count() > 1 ? resamples : resamples.Values.FirstOrDefault())
            .With("device", string.Join(',', devices.Distinct()));
        return new Document(used, () => tables.All(points), () => new IntervalText(data, side).Blocks(Sections, points))
        {
            Warnings = [.. warnings.Distinct()],
        };
    }
}
