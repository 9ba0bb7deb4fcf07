using static GpuRoc.Cli.Output.TextRole;

namespace GpuRoc.Cli.Results;

/// <summary>The result of a simulation. The names of its JSON and CSV fields are permanent.</summary>
internal static class CoverageTables
{
    private const string NoInterval = "No run gave an interval.";

    private const string Order =
        $"scenario statistic estimand n_cases n_controls method level {IntervalTables.Regions} contrasts truth runs "
        + "coverage coverage_se lower_error upper_error mean_length mean_length_se undefined power";

    /// <param name="factorsOf">Gives the keys that a study varies; null for a plan, whose rows have no scenario.</param>
    public static OutputTable Of(
        IReadOnlyList<CoverageRow> rows, Func<CoverageRow, Topic> topicOf,
        Func<CoverageRow, Dictionary<string, OutputCell>>? factorsOf)
    {
        bool drawn = rows.Any(row => row.Scenario.Population.Drawn is not null);
        Field<CoverageRow>[] last =
        [
            .. drawn ? Quartiles("coverage", row => row.CoverageQuartiles) : [],
            .. drawn ? Quartiles("lower_error", row => row.LowerErrorQuartiles) : [],
            .. drawn ? Quartiles("length", row => row.LengthQuartiles) : [],
            new("note", NoteOn), new("warned", row => row.Warned), new("advised_coverage", row => row.AdvisedCoverage),
        ];
        Field<CoverageRow>[] errors =
        [
            new("bias", row => row.Bias), new("bias_se", row => row.BiasError), new("empirical_se", row => row.EmpiricalSe),
            new("empirical_se_se", row => row.EmpiricalSeError), new("model_se", row => row.ModelSe),
            new("model_se_se", row => row.ModelSeError), new("rmse", row => row.Rmse), new("rmse_se", row => row.RmseError),
        ];
        IEnumerable<Field<CoverageRow>> Factors(CoverageRow row) =>
            (factorsOf?.Invoke(row) ?? []).Select(factor => new Field<CoverageRow>(factor.Key, _ => factor.Value));
        IEnumerable<Field<CoverageRow>> All(CoverageRow row) => FieldsOf(topicOf(row), named: factorsOf is not null)
            .Concat(last).Concat(errors).UnionBy(Factors(row), field => field.Key);
        return Tables.Of(
            "results", rows.Select(row => new TablePart<CoverageRow>([row], All(row))),
            [.. Order.Split(' '), .. last[..^2].Select(field => field.Key), "cutoff_rule"]);
    }

    /// <summary>A table for each statistic, in the order in which they first occur.</summary>
    public static IEnumerable<TextBlock> Text(IReadOnlyList<CoverageRow> all, Func<CoverageRow, Topic> topicOf) => all
        .GroupBy(row => topicOf(row) is { Place: null } topic ? topic.Title : Names.Title(row.Quantity))
        .SelectMany(group => Blocks(group.Key, [.. group], topicOf));

    private static List<Field<CoverageRow>> FieldsOf(Topic topic, bool named)
    {
        Statistic statistic = topic.Statistic;
        List<Field<CoverageRow>> fields =
        [
            new("statistic", row => Names.Key(row.Quantity)), new("n_cases", row => row.Scenario.Cases),
            new("n_controls", row => row.Scenario.Controls), new("method", row => Names.Key(row.Method)),
            new("level", row => row.Level), new("truth", row => row.Truth), new("runs", row => row.Runs),
            new("coverage", row => row.Coverage),
            new("coverage_se", row => row.CoverageError), new("lower_error", row => row.LowerError),
            new("upper_error", row => row.UpperError), new("mean_length", row => row.MeanLength),
            new("mean_length_se", row => row.MeanLengthError), new("undefined", row => row.Undefined),
            .. IntervalTables.RegionOf<CoverageRow>(topic),
        ];
        void Add(bool applies, string key, Func<CoverageRow, OutputCell> value) =>
            fields.AddRange(applies ? [new(key, value)] : []);
        Add(named, "scenario", row => row.Scenario.Name);
        Add(statistic.Traits.HasUnlikeOutputs && !topic.MixesQuantities, "estimand", row => row.Estimand);
        Add(topic.Contrasts == statistic, "contrasts", _ => Names.Key(topic.Contrasts!.Contrasts));
        Add(topic.Contrasts is not null, "power", row => row.Power);
        Add(statistic.Traits.Held is not null, "cutoff_rule", row => Names.Key(row.CutoffRule!));
        return fields;
    }

    private static OutputCell NoteOn(CoverageRow row) => row switch
    {
        { Coverage: null } => NoInterval,
        { Truth: null, MeanLength: null } => "There are several true values, and limits can be infinite.",
        { Truth: null } => "There are several true values.",
        { MeanLength: null } => "Limits can be infinite, so there is no mean length.",
        { LacksErrors: true } => "An earlier release stored these runs without their errors.",
        { Bias: null, Runs: > 1 } => "Estimates can be infinite or very large, so their errors are not summed.",
        _ => null,
    };

    private static IEnumerable<TextBlock> Blocks(string title, CoverageRow[] rows, Func<CoverageRow, Topic> topicOf)
    {
        bool oneLevel = rows.All(row => row.Level == rows[0].Level);
        TextColumn[] naming =
        [
            new("scenario", i => rows[i].Scenario.Name, Name),
            new("sizes", i => Names.Sizes(rows[i].Scenario, "+"), Name),
            new("for", i => rows[i].Estimand, Name),
            new("at", i => topicOf(rows[i]).Place, Name),
            new("quantity", i => topicOf(rows[i]).Measured.MixesQuantities ? Names.Title(rows[i].Quantity) : null, Name),
            new("method", i => Names.Title(rows[i].Method), Name),
            new("level", i => Numbers.Percent(rows[i].Level), oneLevel ? Detail : Name),
        ];
        TextColumn Measure(string name, Func<CoverageRow, double?> value, Func<CoverageRow, double?> error) =>
            new(name, i => value(rows[i]) is { } number ? $"{Numbers.Fixed(number)} ({Numbers.Fixed(error(rows[i]))})" : null);
        yield return new TextBlock(title, rows.Length,
        [
            .. naming,
            new("truth", i => rows[i].Truth is null ? null : Numbers.Fixed(rows[i].Truth), Detail),
            new("coverage", i => Numbers.Share(rows[i].Coverage)),
            new("se", i => Numbers.Share(rows[i].CoverageError)),
            new("lower error", i => Numbers.Share(rows[i].LowerError)),
            new("upper error", i => Numbers.Share(rows[i].UpperError)),
            new("length", i => Numbers.Fixed(rows[i].MeanLength)),
            new("power", i => rows[i].Power is null ? null : Numbers.Share(rows[i].Power)),
            new("warned", i => rows[i].AdvisedCoverage is null ? null : Numbers.Share(rows[i].Warned)),
            new("coverage quartiles", i => rows[i].CoverageQuartiles is not { } spread ? null
                : $"{Numbers.Fixed(spread.Lower)} {Numbers.Fixed(spread.Median)} {Numbers.Fixed(spread.Upper)}"),
            new("runs", i => Numbers.Count(rows[i].Runs), Detail),
            new("undefined", i => Numbers.Count(rows[i].Undefined), Detail),
            new("", i => rows[i].Coverage is null ? NoInterval : null, Note),
        ]);
        if (rows.Any(row => row.Bias is not null))
        {
            yield return new TextBlock("The estimates' errors (Monte Carlo standard error)", rows.Length,
            [
                .. naming, Measure("bias", row => row.Bias, row => row.BiasError),
                Measure("empirical se", row => row.EmpiricalSe, row => row.EmpiricalSeError),
                Measure("model se", row => row.ModelSe, row => row.ModelSeError),
                Measure("rmse", row => row.Rmse, row => row.RmseError),
            ]);
        }
    }

    private static Field<CoverageRow>[] Quartiles(string name, Func<CoverageRow, Quartiles?> of) =>
    [
        new($"{name}_min", row => of(row)?.Minimum), new($"{name}_q1", row => of(row)?.Lower),
        new($"{name}_median", row => of(row)?.Median), new($"{name}_q3", row => of(row)?.Upper),
        new($"{name}_max", row => of(row)?.Maximum),
    ];
}
