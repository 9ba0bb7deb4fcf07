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
        RateTopic.Specificity with { Help = "The specificities at which to estimate sensitivity. Default: 0.8,0.9,0.95." },
        RateTopic.Cutoff,
        PartialAucTopic.Fpr with { Help = "The range of the partial AUC; repeatable. Default: 0,0.2." },
        .. PartialAucTopic.Command.Keys()[1..^1],
        ComparisonTopic.Family with { Help =
            $"The family of contrasts. Default: pairwise, or best with over {MostPaired} markers." },
        .. ComparisonTopic.ForContrasts[1..], ComparisonTopic.Between, WithPrecision, PrecisionTopic.Recall,
            PrecisionTopic.Prevalence,
        .. Keys.ForIntervals[1..],
    ];

    protected override IEnumerable<Question> Questions => [.. questions, Curves];

    private Question Curves
    {
        get
        {
            Curve curve = questions[1].Statistic.Traits.Held!.Named is { } rule ? new() { Cutoff = rule } : new();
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

    protected override Document Compute(RunOptions run, Destination destination, CancellationToken cancellation)
    {
        bool pictures = destination.NeedsPictures;
        var answers = new Answers(Data!, run, questions.Length + (pictures ? 1 : 0), cancellation);
        List<Message> notices = [];
        void Leave(string what) => notices.Add(Message.Note("left_out", what));
        Section Safer(Section section) => section with { Result = Doubts.Resolved(section.Result) };
        if (Data!.Data.Markers.Count > Limits.ComparedMarkers && questions[^1].Statistic.Traits.Scope == Scope.Marker)
        {
            Leave($"The markers were not compared, since there are over {Limits.ComparedMarkers}. Choose some with --marker.");
        }

        foreach (Question question in questions)
        {
            try
            {
                answers.Sections.Add(Safer(answers.Ask(question)));
            }
            catch (RocDataException error) when (answers.Sections.Count > 0)
            {
                Leave($"\"{TopicList.Of(question.Statistic).Title}\" is left out. {Locate(Data, error)}");
            }
        }

        IntervalOptions options = questions[1].Options;
        Document document = answers.ToDocument(options.Side);
        document = document with { Messages = [.. notices, .. document.Messages] };

        // The curves stay out of the checkpoint, so that the stored job does not depend on the form of the output. Nobody asked
        // for the points of their grid, and the other sections warn of all that holds for a marker.
        Section Draw() => Safer(answers.Ask(Curves, Data.Data.With(Data.Data.Markers.Take(MostDrawn)), stored: false));
        Lazy<Section> curves = pictures ? new(Draw()) : new(Draw);
        List<Section> Sections() =>
            [curves.Value with { Result = curves.Value.Result with { Warnings = [] } }, .. answers.Sections];
        if (Data.Data.Markers.Count > MostDrawn)
        {
            Leave($"Curves are drawn for the first {MostDrawn} markers.");
        }

        return document with
        {
            Plot = () => CurvePlot.Draw(curves.Value.Result).ToString(),
            Html = () => HtmlReport.Render(Page(Sections(), options, run) with { Notices = notices, IsOverview = true }),
        };
    }

    private static Question[] Choose(QuestionBinder binder, SettingReader settings, bool clustered)
    {
        Statistic[] rates = RateTopic.Bind(binder, RateTopic.Specificity, [0.8, 0.9, 0.95]), areas =
            PartialAucTopic.Bind(binder, [0, 0.2]);
        IntervalOptions options = binder.Options(bootstraps: !binder.ByRows), direct = options with { Resamples = null };

        // A report's narrow range often holds few controls, where BCa covers better than the default and elsewhere as well.
        bool bca = areas[0].Traits.IsRankBased && !binder.ByRows && !clustered;
        Question Ask(Statistic statistic, IntervalOptions own) => binder.Checked(binder.Fitted(statistic), own);
        List<Question> questions =
        [
            Ask(new Auc(), direct), .. rates.Select(rate => Ask(rate, options)),
            .. areas.Select(area => Ask(area, bca ? options with { Methods = [IntervalMethod.Bca] } : options)),
        ];
        if (settings.Switch(WithPrecision) || settings.Has(PrecisionTopic.Recall) || settings.Has(PrecisionTopic.Prevalence))
        {
            Statistic[] precisions = PrecisionTopic.Command.Bind(binder);
            questions.AddRange(
                precisions.Prepend((Precision)precisions[0] with { Recall = null }).Distinct().Select(each => Ask(each, direct)));
        }

        int markers = binder.Data?.Data.Markers.Count ?? 2;
        bool asked = ComparisonTopic.ForContrasts.Append(ComparisonTopic.Between).Any(settings.Has);
        if (asked || markers is > 1 and <= Limits.ComparedMarkers || (markers == 1 && binder.Data!.By is not null))
        {
            bool best = markers > MostPaired && options.Side == Side.Two && !settings.Has(ComparisonTopic.Margin);
            Comparison comparison =
                ComparisonTopic.Of(binder, binder.Fitted(new Auc()), best ? ContrastFamily.Best : ContrastFamily.Pairwise);
            questions.Add(binder.Checked(binder.Refined(comparison, comparison.Methods()), direct));
        }

        return [.. questions];
    }
}
