namespace GpuRoc.Cli.Results;

/// <summary>The JSON and CSV fields that all analyses share.</summary>
internal static class IntervalTables
{
    /// <summary>The order of the fields that topics add to say what is estimated.</summary>
    public const string Regions = "specificity sensitivity fpr_from fpr_to tpr_from tpr_to model scale recall prevalence average";

    private const string Order =
        $"statistic marker group class modality contrast method level {Regions} power estimate lower upper se "
        + "critical_value p_adjusted non_inferior cutoff cutoff_lower cutoff_upper achieved optimism n_cases n_controls "
        + "n_dropped note cutoff_rule calibrated_lower calibrated_upper calibrated_p_adjusted calibrated_non_inferior "
        + "p p_mcnemar df effective_cases effective_controls n_ungrouped";

    private static readonly string[] OrderedKeys = Order.Split(' ');

    public static IReadOnlyList<OutputTable> Of(Findings findings)
    {
        List<OutputTable> tables =
            [Tables.Of("results", findings.Sections.Select(section => Intervals(section, findings)), OrderedKeys)];
        if (findings.Sections.Where(section => section.Topic.Contrasts is not null).ToList() is [_, ..] compared)
        {
            OutputTable tests = Tables.Of("omnibus_tests", compared.Select(section => Tests(section, findings)));
            tables.AddRange(tests.Rows == 1 ? [tests with { Key = "omnibus", IsObject = true }, tests] : [tests]);
        }

        return [.. findings.Sections[0].Topic.Tables(findings, tables)];
    }

    /// <summary>A topic's <see cref="Topic.Region"/> as fields of some kind of row.</summary>
    public static IEnumerable<Field<TRow>> RegionOf<TRow>(Topic topic, Func<TRow, double?>? target = null) =>
        topic.Region.Select(
            field => new Field<TRow>(field.Key, row => field.Value(target?.Invoke(row) ?? topic.Statistic.Traits.FixedTarget)));

    private static TablePart<RocInterval> Intervals(Section section, Findings findings)
    {
        (Topic topic, Statistic statistic, LoadedData data) = (section.Topic, section.Topic.Statistic, findings.Data);
        (Func<RocInterval, int> dropped, int ungrouped) = (data.DroppedCounter(), data.Ungrouped);
        List<Field<RocInterval>> fields =
        [
            new("statistic", row => Names.Key(row.Quantity)), new("method", row => Names.Key(row.Method)),
            new("level", row => row.Level), new("estimate", row => row.Estimate),
            new("lower", row => row.Lower), new("upper", row => row.Upper),
            new("se", row => row.StandardError), new("n_cases", row => row.Cases), new("n_controls", row => row.Controls),
            new("n_dropped", row => dropped(row)), new("note", row => row.Note),
            new("calibrated_lower", row => row.Calibrated?.Lower), new("calibrated_upper", row => row.Calibrated?.Upper),
            .. RegionOf<RocInterval>(topic, row => row.Target), .. topic.Fields,
        ];
        void Add(bool applies, string key, Func<RocInterval, OutputCell> value) =>
            fields.AddRange(applies ? [new(key, value)] : []);
        bool contrasts = topic.Contrasts is not null, margin = topic.Contrasts?.Margin is not null;
        bool effective = data.Data.IsSurvey && !statistic.Traits.TakesClasses;
        Add(!contrasts, "marker", row => row.Marker);
        Add(data.By is not null && statistic.Traits.Scope != Scope.Groups, "group", row => row.Group);
        Add(data.By is not null, "n_ungrouped", _ => ungrouped);
        Add(contrasts, "contrast", row => row.Contrast);
        Add(contrasts, "p_adjusted", row => row.AdjustedP);
        Add(contrasts, "calibrated_p_adjusted", row => row.Calibrated?.AdjustedP);
        Add(margin, "non_inferior", row => row.NonInferior);
        Add(margin, "calibrated_non_inferior", row => row.Calibrated?.NonInferior);
        Add(statistic.Traits.Held is not null, "cutoff_rule", row => Names.Key(row.CutoffRule!));
        Add(statistic.ByRows, "df", row => row.DegreesOfFreedom);
        Add(effective, "effective_cases", row => row.EffectiveCases);
        Add(effective, "effective_controls", row => row.EffectiveControls);
        return new(section.Result.Intervals, fields);
    }

    private static TablePart<OmnibusTest> Tests(Section section, Findings findings)
    {
        Topic topic = section.Topic;
        Field<OmnibusTest>[] none = [];
        return new(section.Result.Omnibus,
        [
            .. topic.Statistic.Traits.Scope == Scope.Groups
                ? [new("marker", test => test.Marker)] : findings.GroupField<OmnibusTest>(test => test.Group),
            .. RegionOf<OmnibusTest>(topic),
            .. topic.Measured.MixesQuantities ? [new("statistic", test => Names.Key(test.Quantity))] : none,
            .. topic.Statistic.ByRows
                ? [new("f", test => test.F), new("df_denominator", test => test.DenominatorDegreesOfFreedom)] : none,
            new("chi_square", test => test.ChiSquare), new("df", test => test.DegreesOfFreedom), new("p", test => test.P),
            new("note", test => test.Note),
        ]);
    }
}
