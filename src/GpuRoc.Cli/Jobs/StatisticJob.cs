using GpuRoc.Cli.Graphics;
using GpuRoc.Cli.Input;
using GpuRoc.Cli.Options;
using GpuRoc.Cli.Output;

namespace GpuRoc.Cli.Jobs;

/// <summary>The commands that are named after a statistic.</summary>
internal sealed class StatisticJob(JobRequest request, LoadedData data, Question[] questions, bool points) : Job(request, data)
{
    protected override IEnumerable<Question> Questions => questions;

    public static Job Bind(JobRequest request)
    {
        bool points = request.Settings.Has(Keys.Points) && request.Settings.Truth(Keys.Points, false);
        Question[] questions = request.BindAroundData((binder, _) => binder.Questions(request.Command), out LoadedData data);
        return new StatisticJob(request, data, questions, points);
    }

    protected override Document Compute(RunOptions run, bool pictures, CancellationToken cancellation)
    {
        if (pictures && questions is [{ Statistic: PartialAuc or Comparison { Of: PartialAuc } }, _, ..])
        {
            throw new RocOptionException(Keys.Plot.Name, "A plot shows one range of a partial AUC at a time.");
        }

        var answers = new Answers(Data!, run, questions.Length, cancellation);
        foreach (Question question in questions)
        {
            answers.Sections.Add(new ReportSection(question.Statistic, answers.Ask(question)));
        }

        return answers.ToDocument(questions[0].Options.Side, points) with
        {
            Plot = () => Plot(answers.Sections),
            Html = () => HtmlReport.Render(Page(answers.Sections.ConvertAll(WithCalibrated), questions[0].Options, run)),
        };
    }

    private static ReportSection WithCalibrated(ReportSection section) =>
        section with { Result = section.Result with { Intervals = Doubts.WithCalibratedBeneath(section.Result.Intervals) } };

    private string Plot(List<ReportSection> sections) => sections[0].Statistic switch
    {
        Curve => Plots.Curves(sections[0].Result),
        Precision => PrecisionPlot.Draw(sections).ToString(),
        ReaderStudy => ReaderPlot.Draw(sections).ToString(),
        _ => Plots.Intervals(
            Doubts.WithCalibratedBeneath([.. sections.SelectMany(section => section.Result.Intervals)]), sections[^1].Statistic,
            questions[0].Options.Side),
    };
}
