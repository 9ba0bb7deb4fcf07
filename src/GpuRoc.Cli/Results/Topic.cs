namespace GpuRoc.Cli.Results;

/// <summary>A statistic as it was asked for, and its result.</summary>
internal sealed record Section(Topic Topic, RocResult Result);

/// <summary>A column for people that tells a topic's rows apart.</summary>
internal sealed record RowName(string Title, Func<RocInterval, string?> Text);

internal sealed record Figure(Canvas Canvas, string Caption);

/// <summary>All that the command knows of one statistic. Nothing else asks which statistic it has.</summary>
internal abstract class Topic(Statistic statistic)
{
    public Statistic Statistic => statistic;

    /// <summary>A heading, such as "Partial AUC over FPR 0 to 0.4 (raw scale)".</summary>
    public abstract string Title { get; }

    /// <summary>What the methods paragraph calls it.</summary>
    public abstract string Noun { get; }

    public virtual string Markers => "marker";

    /// <summary>The topic itself, or that which it compares or averages.</summary>
    public virtual Topic Measured => this;

    /// <summary>How its rows are contrasted, if any are.</summary>
    public virtual Comparison? Contrasts => null;

    /// <summary>The fields that say what is estimated, given a row's fixed rate.</summary>
    public virtual IEnumerable<Field<double?>> Region => [];

    /// <summary>The fields of its intervals, beyond those that all have.</summary>
    public virtual IEnumerable<Field<RocInterval>> Fields => [];

    public virtual IEnumerable<RowName> RowNames => [];

    /// <summary>Whether its rows are for several quantities.</summary>
    public virtual bool MixesQuantities => false;

    /// <summary>The part of the curve in a few words, where a table of coverage holds several topics under one heading.</summary>
    public virtual string? Place => null;

    /// <summary>The title of a plot's axis, if a row's quantity and fixed rate do not say enough.</summary>
    public virtual string? AxisTitle => null;

    /// <summary>The same for all topics that share a heading of a page.</summary>
    public virtual object ChapterKey => this;

    public virtual string ChapterTitle(IReadOnlyList<Section> sections) => Title;

    public virtual string CoverageTitle(CoverageRow row) => Names.Title(row.Quantity);

    /// <summary>Adds the settings that only some methods use, so that with other methods they are found not to apply.</summary>
    public virtual Statistic Refined(SettingReader settings, IReadOnlyList<IntervalMethod> methods) => statistic;

    /// <summary>The statistic with another name for the marker that the others are compared with, if it has one.</summary>
    public virtual Statistic WithReference(Func<string?, string?> rename) => statistic;

    /// <summary>The sentence that names the option which mends a warning, if that depends on the statistic.</summary>
    public virtual string? Mend(RocWarning warning) => Measured == this ? null : Measured.Mend(warning);

    /// <summary>The tables of JSON, given that of the intervals. CSV holds the first.</summary>
    public virtual IEnumerable<OutputTable> Tables(Findings findings, IEnumerable<OutputTable> intervals) => intervals;

    public virtual IEnumerable<TextBlock> Text(Findings findings) =>
        findings.Sections.Select(section => IntervalText.Of(section, findings));

    public virtual Canvas Plot(Findings findings) => Forest(findings.Side, findings.Sections.SelectMany(section =>
        Doubts.WithCalibratedBeneath(section.Result.Intervals).Select(row => (row, section.Topic.Measured.AxisTitle))));

    public virtual IEnumerable<Figure> Figures(Chapter chapter) => [];

    public abstract IEnumerable<string> Methods(Chapter chapter, MethodsParagraph paragraph);

    /// <summary>An interval method with its source, to follow the words "came from".</summary>
    public virtual string Cited(IntervalMethod method, Citations cite) => method switch
    {
        IntervalMethod.Percentile => $"the percentile bootstrap {cite.InBrackets(Source.Efron)}",
        IntervalMethod.Bca => $"the bias-corrected and accelerated bootstrap {cite.InBrackets(Source.Efron)}",
        IntervalMethod.Logit => "the logit transformation",
        _ => $"the {Names.Title(method)} interval",
    };

    public Canvas Forest(Side side, IEnumerable<(RocInterval Row, string? Title)> rows) =>
        new ForestPlot([.. rows], Contrasts?.Contrasts, Contrasts?.Margin, side).Draw();

    /// <summary>A forest plot of a chapter's rows, unless they are too few or too many for one to help.</summary>
    protected IEnumerable<Figure> ForestOf(Chapter chapter, string caption) =>
        chapter.Rows.Count is > 1 and <= Chapter.MostRowsPlotted
        ? [new(Forest(chapter.Side, chapter.Rows.Select(row => (row, Measured.AxisTitle))), caption)]
        : [];
}
