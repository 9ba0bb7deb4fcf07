using GpuRoc.Cli.Wording;
using static GpuRoc.Cli.Output.StatisticColumns;
using static GpuRoc.Cli.Output.TextRole;

namespace GpuRoc.Cli.Output;

/// <summary>The result of a simulation. The names of its JSON and CSV fields are permanent.</summary>
internal static class CoverageTables
{
    private const string NoInterval = "No run gave an interval.";

    public static List<OutputColumn> Columns(IReadOnlyList<CoverageRow> rows)
    {
        Statistic Of(int i) => rows[i].Scenario.Statistic;
        var table = new StatisticColumns([.. rows.Select(row => row.Scenario.Statistic)], Of);
        table.Add("statistic", i => Names.Key(rows[i].Quantity));
        table.Add("estimand", s => s is Multiclass or ReaderStudy, i => rows[i].Estimand);
        table.Add("n_cases", i => rows[i].Scenario.Cases);
        table.Add("n_controls", i => rows[i].Scenario.Controls);
        table.Add("method", i => Names.Key(rows[i].Method));
        table.Add("level", i => rows[i].Level);
        table.AddRegion(i => (Inner(Of(i)) as FixedRate)?.Target);
        table.Add("contrasts", s => s is Comparison, i => Names.Key(((Comparison)Of(i)).Contrasts));
        table.Add("truth", i => rows[i].Truth);
        table.Add("runs", i => rows[i].Runs);
        table.Add("coverage", i => rows[i].Coverage);
        table.Add("coverage_se", i => rows[i].CoverageError);
        table.Add("lower_error", i => rows[i].LowerError);
        table.Add("upper_error", i => rows[i].UpperError);
        table.Add("mean_length", i => rows[i].MeanLength);
        table.Add("mean_length_se", i => rows[i].MeanLengthError);
        table.Add("undefined", i => rows[i].Undefined);
        table.Add("power", s => Contrasts(s) is not null, i => rows[i].Power);
        if (rows.Any(row => row.Scenario.Population.Drawn is not null))
        {
            AddSpread(table, "coverage", i => rows[i].CoverageQuartiles);
            AddSpread(table, "lower_error", i => rows[i].LowerErrorQuartiles);
            AddSpread(table, "length", i => rows[i].LengthQuartiles);
        }

        table.Add("note", i => rows[i] switch
        {
            { Coverage: null } => NoInterval,
            { Truth: null, MeanLength: null } => "There are several true values, and limits can be infinite.",
            { Truth: null } => "There are several true values.",
            { MeanLength: null } => "Limits can be infinite, so there is no mean length.",
            _ => null,
        });
        table.AddRule(i => rows[i].CutoffRule);
        table.Add("warned", i => rows[i].Warned);
        table.Add("advised_coverage", i => rows[i].AdvisedCoverage);
        return table.Columns;
    }

    public static OutputTable Results(IReadOnlyList<CoverageRow> rows) =>
        new("results", rows.Count, [new("scenario", i => rows[i].Scenario.Name), .. Columns(rows)]);

    /// <summary>A table for each statistic, in the order in which they first occur.</summary>
    public static IEnumerable<TextBlock> Text(IReadOnlyList<CoverageRow> all) => all
        .GroupBy(row => row.Scenario.Statistic is FixedRate or PartialAuc
            ? Names.Title(row.Quantity) : Names.Title(row.Scenario.Statistic))
        .Select(group => Block(group.Key, [.. group]));

    private static TextBlock Block(string title, CoverageRow[] rows)
    {
        bool oneLevel = rows.All(row => row.Level == rows[0].Level);
        return new TextBlock(title, rows.Length,
        [
            new("scenario", i => rows[i].Scenario.Name, Name),
            new("sizes", i => Names.Sizes(rows[i].Scenario, "+"), Name),
            new("for", i => rows[i].Estimand, Name),
            new("at", i => Region(rows[i].Scenario.Statistic), Name),
            new("quantity", i => Inner(rows[i].Scenario.Statistic) is Threshold ? Names.Title(rows[i].Quantity) : null, Name),
            new("method", i => Names.Title(rows[i].Method), Name),
            new("level", i => Numbers.Percent(rows[i].Level), oneLevel ? Detail : Name),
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
    }

    private static string? Region(Statistic statistic) => statistic switch
    {
        FixedRate rate => Numbers.Exact(rate.Target),
        PartialAuc area => $"{(area.OverTpr ? "TPR" : "FPR")} {Numbers.Exact(area.From)}-{Numbers.Exact(area.To)}"
            + (area.Scale == AreaScale.Raw ? "" : $" {Names.Key(area.Scale)}"),
        _ => null,
    };

    private static void AddSpread(StatisticColumns table, string name, Func<int, Quartiles?> spread)
    {
        table.Add($"{name}_min", i => spread(i)?.Minimum);
        table.Add($"{name}_q1", i => spread(i)?.Lower);
        table.Add($"{name}_median", i => spread(i)?.Median);
        table.Add($"{name}_q3", i => spread(i)?.Upper);
        table.Add($"{name}_max", i => spread(i)?.Maximum);
    }
}
