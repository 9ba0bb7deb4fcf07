using GpuRoc.Cli.Graphics;
using GpuRoc.Cli.Input;
using GpuRoc.Cli.Options;
using GpuRoc.Cli.Output;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Jobs;

/// <summary>
/// The main analyses at once, each by its usual method, or by the calibrated one where that is in doubt. An analysis that the
/// data cannot give is left out, with the reason.
/// </summary>
internal sealed class ReportJob(JobRequest request, LoadedData data, Question[] questions) : Job(request, data)
{
    /// <summary>With more markers than this, all pairs are too many to read, and each marker is compared with the best.</summary>
    private const int MostPaired = 10;

    /// <summary>No more curves than this are drawn, so no more are computed.</summary>
    private const int MostDrawn = CurvePlot.MostCurves;

    private static readonly Key WithPrecision =
        new("precision", "", "Add the average precision and its curve, as --recall and --prevalence also do.", KeyShape.Switch);

    public static Key[] Options =>
    [
        Keys.Specificity with { Help = "The specificities at which to estimate sensitivity. Default: 0.8,0.9,0.95." },
        Keys.Cutoff,
        Keys.Fpr with { Help = "The range of the partial AUC; repeatable. Default: 0,0.2." }, .. Keys.ForArea[1..^1],
        Keys.Contrasts with { Help = $"The family of contrasts. Default: pairwise, or best with over {MostPaired} markers." },
        .. Keys.ForContrasts[1..], WithPrecision, Keys.Recall, Keys.AtPrevalence, .. Keys.ForIntervals[1..],
    ];

    protected override IEnumerable<Question> Questions => [.. questions, Curves];

    private Question Curves
    {
        get
        {
            Curve curve = questions[1].Statistic.Held!.Named is { } rule ? new() { Cutoff = rule } : new();
            return Request.Surveyed ? new(curve.OfRows(), questions[1].Options)
                : new(curve, questions[1].Options with { Methods = [IntervalMethod.Calibrated, IntervalMethod.Band] });
        }
    }

    public static Job Bind(JobRequest request)
    {
        Question[] questions = request.BindAroundData(
            (binder, settings) => Choose(binder, settings, request.Clustered), out LoadedData data);
        return new ReportJob(request, data, questions);
    }

    protected override Document Compute(RunOptions run, bool pictures, CancellationToken cancellation)
    {
        var answers = new Answers(Data!, run, questions.Length + (pictures ? 1 : 0), cancellation);
        List<string> notices = Data!.Markers.Count > Limits.ComparedMarkers && questions[^1].Statistic is not Comparison
            ? [$"The markers were not compared, since there are over {Limits.ComparedMarkers}. Choose some with --marker."] : [];
        foreach (Question question in questions)
        {
            try
            {
                answers.Sections.Add(new ReportSection(question.Statistic, Doubts.Resolved(answers.Ask(question))));
            }
            catch (RocDataException error) when (question.Statistic is not Auc)
            {
                notices.Add($"\"{Names.Title(question.Statistic)}\" is left out. {Locate(Data, error)}");
            }
        }

        IntervalOptions options = questions[1].Options;
        Document document = answers.ToDocument(options.Side);
        document = document with { Warnings = [.. notices.Select(notice => new Warning(notice)), .. document.Warnings] };
        if (!pictures)
        {
            return document;
        }

        // The curves stay out of the checkpoint, so that the stored job does not depend on the form of the output.
        RocResult curves = Doubts.Resolved(answers.Ask(Curves, Data.Data.With(Data.Data.Markers.Take(MostDrawn)), stored: false));

        // Nobody asked for the points of the curves' grid, and the other sections say all that holds for a marker.
        List<ReportSection> sections = [new(Curves.Statistic, curves with { Warnings = [] }), .. answers.Sections];
        notices.AddRange(Data.Markers.Count > MostDrawn ? [$"Curves are drawn for the first {MostDrawn} markers."] : []);
        return document with
        {
            Plot = () => Plots.Curves(curves),
            Html = () => HtmlReport.Render(Page(sections, options, run) with { Notices = notices }),
        };
    }

    private static Question[] Choose(QuestionBinder binder, SettingReader settings, bool clustered)
    {
        Statistic[] resampled = [.. binder.Rates(Keys.Specificity, [0.8, 0.9, 0.95]), .. binder.Areas([0, 0.2])];
        resampled = Array.ConvertAll(resampled, binder.Fitted);
        IntervalOptions options = binder.Options(bootstraps: !binder.Surveyed), direct = options with { Resamples = null };

        // A report's narrow range often holds few controls, where BCa covers better than the default and elsewhere as well.
        IntervalOptions For(Statistic statistic) =>
            statistic is PartialAuc { Model: CaseModel.Empirical, ByRows: false } && !clustered
                ? options with { Methods = [IntervalMethod.Bca] }
                : options;
        List<Question> questions = [binder.Checked(binder.Fitted(new Auc()), direct)];
        questions.AddRange(resampled.Select(statistic => binder.Checked(statistic, For(statistic))));
        if ((settings.Has(WithPrecision) && settings.Truth(WithPrecision, false)) || settings.Has(Keys.Recall)
            || settings.Has(Keys.AtPrevalence))
        {
            Statistic[] precisions = binder.Precisions();
            precisions = [.. precisions.Prepend((Precision)precisions[0] with { Recall = null }).Distinct()];
            questions.AddRange(precisions.Select(precision => binder.Checked(precision, direct)));
        }

        int markers = binder.Data?.Markers.Count ?? 2;
        bool asked = Keys.ForContrasts.Any(settings.Has);
        if (asked || markers is > 1 and <= Limits.ComparedMarkers || (markers == 1 && binder.Data!.By is not null))
        {
            bool best = markers > MostPaired && options.Side == Side.Two && !settings.Has(Keys.Margin);
            Comparison comparison =
                binder.Compare(binder.Fitted(new Auc()), best ? ContrastFamily.Best : ContrastFamily.Pairwise);
            questions.Add(binder.Checked(binder.Refine(comparison, comparison.Methods()), direct));
        }

        return [.. questions];
    }
}
