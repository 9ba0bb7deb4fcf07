namespace GpuRoc.Tests;

/// <summary>One statistic of every kind, for properties that all must have.</summary>
internal static class Catalogue
{
    public static readonly IReadOnlyDictionary<string, Statistic> All = new Dictionary<string, Statistic>
    {
        ["auc"] = new Auc(),
        ["sensitivity"] = new Sensitivity(0.8),
        ["sensitivity, step"] = new Sensitivity(0.9) { Cutoff = CutoffRule.Step },
        ["specificity, interpolated"] = new Specificity(0.7) { Cutoff = CutoffRule.Interpolate },
        ["pauc"] = new PartialAuc(0, 0.3),
        ["pauc over tpr"] = new PartialAuc(0.6, 0.95) { OverTpr = true, Scale = AreaScale.McClish },
        ["pauc, normal"] = new PartialAuc(0.1, 0.6) { Model = CaseModel.Normal },
        ["pauc, power"] = new PartialAuc(0, 0.5) { Model = CaseModel.Normal, FitPower = true },
        ["pauc, exponential"] = new PartialAuc(0, 1) { Model = CaseModel.Exponential },
        ["curve"] = new Curve { Specificities = [0.1, 0.5, 0.9] },
        ["youden"] = new Threshold { Prevalence = 0.1, Cost = 2 },
        ["closest"] = new Threshold { Rule = ThresholdRule.Closest },
        ["given cut-off"] = new Threshold { Rule = ThresholdRule.Given, Cutoff = 1, Prevalence = 0.3 },
        ["pairs"] = new Comparison { Critical = CriticalRule.Independent },
        ["best"] = new Comparison { Contrasts = ContrastFamily.Best, Critical = CriticalRule.Bonferroni },
        ["compared specificities"] = new Comparison { Of = new Specificity(0.8), Margin = 0.1 },
        ["compared areas"] = new Comparison { Of = new PartialAuc(0, 0.5), Critical = CriticalRule.Scheffe },
    };

    public static TheoryData<string> Names => [.. All.Keys];

    /// <summary>Those that fit no model to the scores.</summary>
    public static TheoryData<string> ModelFree =>
        [.. All.Keys.Where(name => All[name] is not PartialAuc { Model: not CaseModel.Empirical })];

    public static RocResult Run(string name, RocData data, RunOptions run = null) =>
        Roc.Analyze(data, All[name], All[name].EveryMethod(clustered: data.Clusters is not null), run ?? Ask.Cpu);

    /// <summary>Every number of a row that is not in the marker's units, with −1 for one that is absent.</summary>
    public static double[] Numbers(RocInterval row) => row.Quantity == Quantity.Cutoff ? [] :
    [
        row.Estimate ?? -1, row.Lower ?? -1, row.Upper ?? -1, row.StandardError ?? -1,
        row.CriticalValue ?? -1, row.AdjustedP ?? -1, row.Achieved ?? -1, row.Optimism ?? -1,
    ];

    public static void Same(IEnumerable<RocInterval> expected, IEnumerable<RocInterval> actual, double tolerance = 1e-10) =>
        Near.Equal(expected.SelectMany(Numbers), actual.SelectMany(Numbers), tolerance);
}
