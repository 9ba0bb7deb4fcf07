namespace GpuRoc.Cli.Studies;

/// <summary>The keys that a scenario varies, each with its values. Every combination of those is a scenario.</summary>
internal sealed class FactorGrid : OrderedDictionary<string, Entry[]>
{
    private const int MostScenarios = 100_000;

    /// <summary>The setting that lists the varied keys of a scenario, for its rows and for a checkpoint.</summary>
    public static Key Factors { get; } = new("factors", "", "", KeyShape.List);

    /// <summary>The values that a scenario has for its varied keys, once it has read them.</summary>
    public static Fields ValuesIn(SettingReader settings) => (settings.Texts(Factors) ?? []).Aggregate(
        new Fields(), (values, name) => values.With(name, settings.Echo.GetValueOrDefault(name) switch
        {
            Array { Length: 1 } one => one.GetValue(0),
            var value => value,
        }));

    /// <summary>Whether a name is a scenario's, or was before its values were added.</summary>
    public static bool Names(string name, string scenario) =>
        scenario == name || scenario.StartsWith($"{name}: ", StringComparison.Ordinal);

    /// <param name="top">What the top of the study varies. That holds unless the scenario sets the key itself.</param>
    /// <param name="name">What the scenarios' names start with.</param>
    public IEnumerable<Layer> Expand(Layer scenario, FactorGrid top, string? name, Mistakes mistakes)
    {
        Entry[][] factors = [.. top.Where(factor => !ContainsKey(factor.Key) && !scenario.ContainsKey(factor.Key)).Concat(this)
            .Select(factor => factor.Value)];
        foreach (Entry twice in Values.Select(values => values[0]).Where(entry => scenario.ContainsKey(entry.Key.Name)))
        {
            mistakes.Add(
                twice.Place, twice.Key, $"It is varied, but was also given{scenario[twice.Key.Name].Place.OnLine}.");
        }

        if (factors.Aggregate(1.0, (count, values) => count * values.Length) > MostScenarios)
        {
            mistakes.Add(factors[0][0].Place, null, $"The varied keys have over {Numbers.Count(MostScenarios)} combinations.");
            throw mistakes.Failure();
        }

        IEnumerable<Entry[]> grid = factors.Aggregate(
            (IEnumerable<Entry[]>)[[]], (chosen, values) =>
                from some in chosen from value in values select (Entry[])[.. some, value]);
        return grid.Select(chosen =>
        {
            string values = string.Join(
                ", ", chosen.Select(entry => $"{entry.Key.Name}={string.Join(' ', entry.Rows.SelectMany(row => row))}"));
            Entry[] naming =
            [
                new(Options.Keys.Name, [[string.Join(": ", new[] { name, values }.Where(part => !string.IsNullOrEmpty(part)))]],
                    scenario.Place),
                .. chosen is []
                    ? [] : new Entry[] { new(Factors, [Array.ConvertAll(chosen, entry => entry.Key.Name)], scenario.Place) },
            ];
            var layer = new Layer(scenario.Place);
            foreach (Entry entry in scenario.Values.Concat(chosen).Concat(naming))
            {
                layer[entry.Key.Name] = entry;
            }

            return layer;
        });
    }
}
