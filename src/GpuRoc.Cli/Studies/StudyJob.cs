using System.Collections;
using GpuRoc.Cli.Jobs;

namespace GpuRoc.Cli.Studies;

/// <summary>The scenarios of a study, each at every size and target.</summary>
internal sealed class StudyJob(JobRequest request, StudyCells cells, PopulationFiles files) : Job(request, null)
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
        var (cells, echoes, names) = (new List<StudyCell>(), new List<Fields>(), new List<string>());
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
                cells.AddRange(expanded.Select(scenario => StudyCell.Of(scenario, factors)));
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
        return new StudyJob(request, new(cells), files);
    }

    protected override Document Compute(RunOptions run, Destination destination, CancellationToken cancellation)
    {
        SimulationResult result = RunFiles.Simulate(cells, destination.Exports, run, cancellation);
        Topic TopicOf(CoverageRow row) => cells[row.Scenario].Topic;
        return new Document(
            new Fields().With("device", result.Device),
            () => [CoverageTables.Of(result.Rows, TopicOf, row => cells[row.Scenario].Factors)],
            () => CoverageTables.Text(result.Rows, TopicOf))
        {
            Messages =
                [.. files.All.SelectMany(file => file.Notices).Distinct(), .. result.Warnings.Select(each => Message.Of(each))],
            Plot = () => Plot(result.Rows),
        };
    }

    private string Plot(IReadOnlyList<CoverageRow> rows)
    {
        if (cells.All.Any(cell => cell.Factors.Count == 0))
        {
            return new CoveragePlot(rows, row => cells[row.Scenario].Topic.CoverageTitle(row)).Draw().ToString();
        }

        static string Label(OutputCell value) => value.Kind == CellKind.Text ? value.Text : Numbers.Exact(value.Number);
        return FactorPlot.Draw(
            rows, row => RowLabels.Join(": ", cells[row.Scenario].Heading(row.Quantity, row.Level), row.Estimand),
            row => [.. cells[row.Scenario].Factors.Select(each => (each.Key, Label(each.Value)))]).ToString();
    }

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
