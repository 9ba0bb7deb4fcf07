namespace GpuRoc.Cli.Studies;

/// <summary>A scenario, with what the command knows of it beyond what the library does.</summary>
/// <param name="Factors">Its values of the keys that the study varies.</param>
internal sealed record StudyCell(Scenario Scenario, Topic Topic, Dictionary<string, OutputCell> Factors)
{
    /// <summary>The fields that say what is estimated, and then the factors.</summary>
    public Dictionary<string, OutputCell> Settings => field ??= Topic.Region
        .Select(each => KeyValuePair.Create(each.Key, each.Value(Topic.Statistic.Traits.FixedTarget)))
        .Where(each => each.Value.Kind != CellKind.Null).UnionBy(Factors, each => each.Key).ToDictionary();

    public static StudyCell Of(Scenario scenario, Fields factors) =>
        new(scenario, TopicList.Of(scenario.Statistic),
            factors.ToDictionary(each => FieldOf(each.Key), each => CellOf(each.Value)));

    /// <summary>The title of a plot's panel.</summary>
    public string Heading(Quantity quantity, double level) =>
        $"{Topic.CoverageTitle(new(Scenario) { Quantity = quantity })}, {Numbers.Percent(level)} intervals";

    /// <summary>A row's "power" is that of a test.</summary>
    private static string FieldOf(string key) => key == PartialAucTopic.Power.Name ? "box_cox" : key;

    private static OutputCell CellOf(object value) =>
        value is double or int or ulong ? Convert.ToDouble(value, null) : Fields.Describe(value);
}

/// <summary>A study's cells, which the library's rows lead back to.</summary>
internal sealed class StudyCells(IReadOnlyList<StudyCell> all)
{
    private readonly Dictionary<Scenario, StudyCell> simulated = new(ReferenceEqualityComparer.Instance);

    public IReadOnlyList<StudyCell> All => all;

    public StudyCell this[Scenario scenario] => simulated[scenario];

    /// <param name="receive">Takes every interval of every run. With null, none is kept.</param>
    public SimulationResult Simulate(Action<RunInterval>? receive, RunOptions run, CancellationToken cancellation)
    {
        Scenario[] scenarios = [.. all.Select(cell => cell.Scenario with { EachInterval = receive })];
        foreach ((Scenario scenario, StudyCell cell) in scenarios.Zip(all))
        {
            simulated[scenario] = cell;
        }

        return Roc.Simulate(scenarios, run, cancellation);
    }
}
