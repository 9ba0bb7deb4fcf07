using static GpuRoc.Cli.Graphics.RowLabels;

namespace GpuRoc.Cli.Topics;

internal sealed class ReaderTopic(ReaderStudy study) : Topic(study)
{
    private static readonly Key Fixed = new("fixed", "none|readers|subjects",
        "Confine the conclusions to these readers, or these subjects. Default: none.", OnlyFor: "reader studies");
    private static readonly Key Covariance = new("covariance", "jackknife|delong|unbiased|bootstrap",
        "How the readers' covariances over subjects are found. Default: jackknife.", OnlyFor: "reader studies");

    public static TopicCommand Command => new(
        "readers", "A study of several readers and modalities, or of an algorithm against readers.",
        Example: "examples/simulated-readers.csv --label truth --marker score --id case --reader reader --modality modality",
        Methods: "hillis (default), calibrated",
        Keys: () =>
        [
            Fixed, Covariance,
            ComparisonTopic.Reference with { Help = "The modality that the others are compared with. Default: all pairs." },
            ComparisonTopic.Margin, Keys.Statistic, RateTopic.Specificity, RateTopic.Sensitivity, RateTopic.Cutoff,
            PartialAucTopic.Fpr, PartialAucTopic.Tpr, PartialAucTopic.Scale,
        ],
        Bind: Bind,
        Describe: statistic => statistic is ReaderStudy study ? new ReaderTopic(study) : null)
    { Shape = InputShape.Readers };

    public override string Title =>
        $"{Measured.Title}: mean over readers" + (study.Fixed == FixedFactor.None ? "" : $" ({Names.Key(study.Fixed)} fixed)");

    public override string Noun => "the readers' means";

    public override string Markers => "modality";

    public override Topic Measured { get; } = TopicList.Of(study.Of);

    public override Comparison Contrasts => study.Pairs;

    public override IEnumerable<Field<double?>> Region => Measured.Region;

    public override IEnumerable<Field<RocInterval>> Fields =>
        [new("marker", row => row.Marker), new("modality", row => row.Marker)];

    public override string CoverageTitle(CoverageRow row) => Join(", for ", Title, row.Estimand);

    public override string? Mend(RocWarning warning) =>
        warning.Kind == WarningKind.PredictedClass ? "Give one minus the score wherever a control was predicted." : null;

    public override IEnumerable<OutputTable> Tables(Findings findings, IEnumerable<OutputTable> intervals)
    {
        TablePart<ReaderEstimate> Part(Section section) => new(section.Result.Readers,
        [
            new("modality", each => each.Modality), new("reader", each => each.Reader),
            .. findings.GroupField<ReaderEstimate>(each => each.Group), .. IntervalTables.RegionOf<ReaderEstimate>(section.Topic),
            new("estimate", each => each.Estimate), new("se", each => each.StandardError),
        ]);
        return intervals.Append(Output.Tables.Of("readers", findings.Sections.Select(Part)));
    }

    public override IEnumerable<TextBlock> Text(Findings findings) =>
        findings.Sections.SelectMany(section => new[] { IntervalText.Of(section, findings), EachReader(section.Result.Readers) });

    public override Canvas Plot(Findings findings) => Draw(findings.Sections);

    public override IEnumerable<Figure> Figures(Chapter chapter) =>
        [new(Draw(chapter.Sections), "Each reader's estimates, and each modality's mean over the readers.")];

    public override IEnumerable<string> Methods(Chapter chapter, MethodsParagraph paragraph)
    {
        Citations cite = paragraph.Cite;
        IReadOnlyList<Marker> markers = paragraph.Input.Data.Markers;
        string[] algorithms = [.. markers.Where(marker => marker.Part is null).Select(marker => marker.Name)];
        string readers = Numbers.Counted(chapter.Result.Readers.DistinctBy(each => each.Reader).Count(), "reader");
        string covariances = study.Covariance == ReaderCovariance.DeLong ? $"the covariances of {cite.ByName(Source.DeLong)}"
            : $"{Names.Key(study.Covariance)} covariances";
        yield return $"The {Names.Lower(Measured.Title)} was estimated empirically for each of {readers}, "
            + $"and its mean was analysed by the method of {cite.ByName(Source.ObuchowskiRockette)}, " + study.Fixed switch
            {
                FixedFactor.Readers => $"with fixed readers, random subjects and {covariances}.",
                FixedFactor.Subjects => "with random readers and fixed subjects.",
                _ => $"with random readers and subjects, {covariances} and the degrees of freedom of "
                    + $"{cite.ByName(Source.Hillis)}.",
            };
        int blocks = markers.Where(marker => marker.Part is not null)
            .DistinctBy(marker => Array.FindIndex(marker.Scores, score => !double.IsNaN(score))).Count();
        if (blocks > 1)
        {
            yield return $"The study was a split plot, in which {blocks} blocks of readers saw separate subjects.";
        }

        if (algorithms.Length > 0)
        {
            yield return $"Each reader was compared with {PlainText.List(algorithms)} on that reader's subjects.";
        }

        if (Varies(chapter.Rows.Where(row => row.Contrast is not null), row => row.Contrast))
        {
            string rule = algorithms.Length > 0 ? "Bonferroni" : study.Reference is null ? "Tukey" : "Dunnett";
            yield return $"Intervals and p-values for the differences were adjusted for their number by {rule}'s method.";
        }

        yield return MethodsParagraph.NonInferiority(study.Margin);
    }

    public override Statistic WithReference(Func<string?, string?> rename) => study with { Reference = rename(study.Reference) };

    private static Statistic[] Bind(QuestionBinder binder)
    {
        (SettingReader settings, Key reference) = (binder.Settings, ComparisonTopic.Reference);
        binder.ByRows = true;
        return Array.ConvertAll(binder.Within(TopicList.OfTheCurve), Statistic (of) => new ReaderStudy
        {
            Of = of,
            Fixed = settings.Says(Fixed, "cases") ? FixedFactor.Subjects : (FixedFactor)settings.Choice(Fixed, FixedFactor.None),
            Covariance = (ReaderCovariance)settings.Choice(Covariance, ReaderCovariance.Jackknife),
            Reference = settings.Text(reference) is { } name ? binder.Data?.MarkerNamed(name, reference.Flag) ?? name : null,
            Margin = settings.Number(ComparisonTopic.Margin),
        });
    }

    private static Canvas Draw(IReadOnlyList<Section> sections) =>
        ReaderPlot.Draw([.. sections.Select(section => (section.Topic.Measured.Title, section.Result))]);

    /// <summary>A row for each reader, and a column for each modality.</summary>
    private static TextBlock EachReader(IReadOnlyList<ReaderEstimate> estimates)
    {
        ReaderEstimate[][] rows = [.. estimates.GroupBy(each => (each.Group, each.Reader)).Select(reader => reader.ToArray())];
        return new("Each reader (standard error)", rows.Length,
        [
            new("group", i => rows[i][0].Group, TextRole.Name), new("reader", i => rows[i][0].Reader, TextRole.Name),
            .. estimates.Select(each => each.Modality).Distinct().Select((modality, column) => new TextColumn(
                PlainText.Safe(modality),
                i => $"{Numbers.Fixed(rows[i][column].Estimate)} ({Numbers.Fixed(rows[i][column].StandardError)})")),
        ]);
    }
}
