using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Output;

/// <summary>
/// Gathers the columns of a table whose rows belong to several statistics. Which columns there are depends on the settings
/// alone, never on the data, so that scripts can rely on them.
/// </summary>
internal sealed class StatisticColumns(IReadOnlyList<Statistic> statistics, Func<int, Statistic> statisticOf)
{
    public List<OutputColumn> Columns { get; } = [];

    /// <summary>The statistic itself, or what it compares or averages.</summary>
    public static Statistic Inner(Statistic statistic) => statistic switch
    {
        Comparison comparison => Inner(comparison.Of),
        ReaderStudy study => study.Of,
        Multiclass classes => classes.Of,
        _ => statistic,
    };

    public static Multiclass? OverClasses(Statistic statistic) => ((statistic as Comparison)?.Of ?? statistic) as Multiclass;

    /// <summary>The comparison within a statistic whose rows may be contrasts.</summary>
    public static Comparison? Contrasts(Statistic? statistic) => statistic as Comparison ?? (statistic as ReaderStudy)?.Pairs;

    public void Add(string key, Func<int, OutputCell> value) => Columns.Add(new OutputColumn(key, value));

    /// <summary>Adds a column if it applies to any statistic, and leaves it out of the other statistics' rows.</summary>
    public void Add(string key, Func<Statistic, bool> applies, Func<int, OutputCell> value)
    {
        if (statistics.Any(applies))
        {
            Add(key, statistics.All(applies) ? value : row => applies(statisticOf(row)) ? value(row) : OutputCell.Absent);
        }
    }

    public void AddRule(Func<int, CutoffRule?> rule) => Add("cutoff_rule", s => s.Held is not null, row => Names.Key(rule(row)!));

    /// <summary>Adds the columns that say which part of the curve a row is about.</summary>
    public void AddRegion(Func<int, double?> target)
    {
        PartialAuc Area(int row) => (PartialAuc)Inner(statisticOf(row));
        Add("specificity", s => Inner(s) is Sensitivity or Curve, row => target(row));
        Add("sensitivity", s => Inner(s) is Specificity, row => target(row));
        Add("fpr_from", s => Inner(s) is PartialAuc { OverTpr: false }, row => Area(row).From);
        Add("fpr_to", s => Inner(s) is PartialAuc { OverTpr: false }, row => Area(row).To);
        Add("tpr_from", s => Inner(s) is PartialAuc { OverTpr: true }, row => Area(row).From);
        Add("tpr_to", s => Inner(s) is PartialAuc { OverTpr: true }, row => Area(row).To);
        Add("model", s => Inner(s) is PartialAuc, row => Names.Key(Area(row).Model));
        Add("scale", s => Inner(s) is PartialAuc, row => Names.Key(Area(row).Scale));
        Precision Of(int row) => (Precision)Inner(statisticOf(row));
        Add("recall", s => Inner(s) is Precision { Recall: not null }, row => Of(row).Recall);
        Add("prevalence", s => Inner(s) is Precision { Prevalence: not null }, row => Of(row).Prevalence);
        Add("average", s => OverClasses(s) is not null, row => Names.Key(OverClasses(statisticOf(row))!.Average));
    }
}
