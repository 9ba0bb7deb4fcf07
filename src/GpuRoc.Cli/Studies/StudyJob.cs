using System.Collections;
using GpuRoc.Cli.Jobs;

namespace GpuRoc.Cli.Studies;

/// <summary>What the command knows of a scenario, beyond what the library does.</summary>
/// <param name="Factors">Its values of the keys that the study varies.</param>
internal sealed record StudyCell(Topic Topic, Dictionary<string, OutputCell> Factors)
{
    /// <summary>The fields that say what is estimated, and then the factors.</summary>
    public Dictionary<string, OutputCell> Settings => Topic.Region
        .Select(each => KeyValuePair.Create(each.Key, each.Value(Topic.Statistic.Traits.FixedTarget)))
        .Where(each => each.Value.Kind != CellKind.Null).UnionBy(Factors, each => each.Key).ToDictionary();
}

/// <summary>The scenarios of a study, each at every size and target.</summary>
internal sealed class StudyJob(JobRequest request, List<(Scenario Scenario, Fields Factors)> cells, PopulationFiles files)
    : Job(request, null)
{
    /// <summary>The setting under which each scenario's own are echoed.</summary>
    public const string ScenariosField = "scenarios";

    private static readonly string[] Statistics =
        [.. ComparisonTopic.Comparable.Union(TopicList.All.Select(topic => topic.Name))];

    public static Key[] Options =>
    [
        Keys.Scenario,
        .. Keys.ForIntervals.Prepend(Keys.Runs)
        .Select(key => key with { Help = $"Overrides the study's {key.Name} in every scenario." }),
        .. Keys.ForRuns,
    ];

    public override IEnumerable<PopulationFile> Populations => files.All;

    public static Job Bind(JobRequest request)
    {
        string[]? chosen = request.Settings.Fork().Texts(Keys.Scenario);
        var (cells, echoes, names) = (new List<(Scenario, Fields)>(), new List<Fields>(), new List<string>());
        var files = new PopulationFiles(request);
        foreach (Layer layer in request.Scenarios)
        {
            // Every scenario is checked, even one that this run leaves out.
            SettingReader settings = request.Settings.Within(layer);
            names.Add(settings.Text(Keys.Name, $"{names.Count + 1}")!);
            Scenario[] expanded = Cells(settings, names[^1], files);
            Fields factors = FactorGrid.ValuesIn(settings);
            settings.RefuseUnread(layer);
            if (chosen?.Any(name => FactorGrid.Names(name, names[^1])) != false)
            {
                cells.AddRange(expanded.Select(cell => (cell, factors)));
                echoes.Add(settings.Echo);
            }
        }

        foreach (string name in chosen?.Where(name => !names.Exists(scenario => FactorGrid.Names(name, scenario))) ?? [])
        {
            request.Settings.Refuse(Keys.Scenario, $"The study has no scenario '{name}'.{Mistakes.Hint(name, names)}");
        }

        request.Settings.Finish();

        // What all scenarios share is also echoed at the top, where a reader looks for the seed.
        foreach (Key key in Keys.ForIntervals.Prepend(Keys.Runs))
        {
            object? first = echoes[0].GetValueOrDefault(key.Name);
            bool shared = echoes.TrueForAll(
                echo => StructuralComparisons.StructuralEqualityComparer.Equals(echo.GetValueOrDefault(key.Name), first));
            request.Settings.Echo.With(key.Name, shared ? first : null);
        }

        request.Settings.Echo[ScenariosField] = echoes.ToArray();
        return new StudyJob(request, cells, files);
    }

    protected override Document Compute(RunOptions run, bool pictures, CancellationToken cancellation)
    {
        Dictionary<Scenario, StudyCell> known = new(ReferenceEqualityComparer.Instance);
        string Heading(Scenario scenario, Quantity quantity, double level) =>
            $"{known[scenario].Topic.CoverageTitle(new(scenario) { Quantity = quantity })}, {Numbers.Percent(level)} intervals";
        var zip = new ZipPlot(row => Heading(row.Scenario, row.Quantity, row.Level));
        Action<RunInterval>? receivers = Exports[Keys.ZipPlot] is null ? null : zip.Add;
        bool keepsRuns = (Exports[Keys.PerRun] ?? Exports[Keys.ZipPlot]) is not null;
        Scenario[] scenarios =
            [.. cells.Select(cell => cell.Scenario with { EachInterval = keepsRuns ? row => receivers?.Invoke(row) : null })];
        foreach ((Scenario scenario, (_, Fields factors)) in scenarios.Zip(cells))
        {
            known[scenario] = new(
                TopicList.Of(scenario.Statistic), factors.ToDictionary(each => FieldOf(each.Key), each => CellOf(each.Value)));
        }

        SimulationResult result = null!;
        bool Simulate(Action<RunInterval>? writer)
        {
            receivers += writer;
            return (result = Roc.Simulate(scenarios, run, cancellation)).Rows.Count > 0;
        }

        if (Exports.AreWritten && Exports[Keys.PerRun] is { } intervals)
        {
            RunFiles.WriteIntervals(intervals, known, Simulate, run.MemoryBudget, cancellation);
        }
        else
        {
            Simulate(null);
        }

        if (Exports.AreWritten && result.Rows.Count > 0 && Exports[Keys.Samples] is { } samples)
        {
            RunFiles.WriteSamples(samples, scenarios, run.MemoryBudget, cancellation);
        }

        if (Exports.AreWritten && result.Rows.Count > 0 && Exports[Keys.ZipPlot] is { } picture)
        {
            AtomicFile.Write(picture, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(zip.Draw().ToString())));
        }

        Topic TopicOf(CoverageRow row) => known[row.Scenario].Topic;
        Dictionary<string, OutputCell> FactorsOf(CoverageRow row) => known[row.Scenario].Factors;
        return new Document(new Fields().With("device", result.Device),
            () => [CoverageTables.Of(result.Rows, TopicOf, FactorsOf)], () => CoverageTables.Text(result.Rows, TopicOf))
        {
            Messages = [.. files.All.SelectMany(file => file.Notices).Distinct(),
                .. result.Warnings.Select(warning => Message.Of(warning))],
            Plot = () => (result.Rows.All(row => FactorsOf(row).Count > 0)
                ? FactorPlot.Draw(
                    result.Rows, row => RowLabels.Join(": ", Heading(row.Scenario, row.Quantity, row.Level), row.Estimand),
                    row => [.. FactorsOf(row).Select(each =>
                        (each.Key, each.Value.Kind == CellKind.Text ? each.Value.Text : Numbers.Exact(each.Value.Number)))])
                : new CoveragePlot(result.Rows, row => TopicOf(row).CoverageTitle(row)).Draw()).ToString(),
        };
    }

    /// <summary>A row's "power" is that of a test.</summary>
    private static string FieldOf(string key) => key == PartialAucTopic.Power.Name ? "box_cox" : key;

    private static OutputCell CellOf(object value) =>
        value is double or int or ulong ? Convert.ToDouble(value, null) : Fields.Describe(value);

    private static Scenario[] Cells(SettingReader settings, string name, PopulationFiles files)
    {
        if (!settings.Has(Keys.Statistic))
        {
            settings.Missing("what to estimate", Keys.Statistic with { Value = string.Join('|', Statistics) });
        }

        string? statistic = settings.Word(Keys.Statistic, null, Statistics);
        bool isFile =
            statistic is not null && settings.OneOf(Keys.Population, Keys.Cases, Keys.Auc, Keys.AucRange) == Keys.Population;
        (PopulationFile? file, Population population) = isFile ? files.Of(settings, TopicList.Named(statistic!).Shape)
            : (null, PopulationBinder.WithRows(settings, PopulationBinder.Bind(settings)));
        bool byRows = statistic is not null && TopicList.Named(statistic).Shape == InputShape.Classes;
        double[][]? sizes =
            byRows ? settings.Numbers(Keys.Rows)?.Select(rows => new[] { rows }).ToArray() : settings.Rows(Keys.Sizes, 2);
        if (sizes is null)
        {
            settings.Missing("the sample sizes", byRows ? Keys.Rows : Keys.Sizes);
        }

        int[][] counts = [.. (sizes ?? []).Select(pair =>
            Array.ConvertAll(pair, size => settings.Whole(byRows ? Keys.Rows : Keys.Sizes, size)))];
        int runs = settings.Count(Keys.Runs, 10_000)!.Value;
        var binder = new QuestionBinder(settings, population.IsClustered)
        {
            Inner = Keys.Of,
            ByRows = population.IsSurvey || file?.Data.ClustersSpanGroups == true,
            Models = population.MarkerCount / Math.Max(population.ClassShares.Count, 1),
        };

        // Of several models, a study looks at the contrasts.
        Question[] questions = statistic is null ? [] : binder.Questions(statistic)[(byRows ? ^1 : 0)..];
        Scenario[] cells =
        [
            .. from question in questions
               from size in counts
               select new Scenario(
                   QuestionBinder.Numbered(question.Statistic, file?.Data), population, size[0], size.ElementAtOrDefault(1))
               {
                   Name = name,
                   Options = question.Options,
                   Runs = runs,
               },
        ];
        Array.ForEach(cells, cell => settings.Check(
            () => settings.Echo.With(RateTopic.Cutoff.Name, Roc.Validate(cell).Interpolated ? RateTopic.OpenRule : null)));
        return cells;
    }
}
