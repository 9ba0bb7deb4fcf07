namespace GpuRoc.Cli.Results;

/// <summary>The answer to a plan. The names of its JSON and CSV fields are permanent.</summary>
internal static class PlanTables
{
    public static IReadOnlyList<OutputTable> All(StudyPlan plan, PlanResult result, Topic topic) =>
    [
        new OutputTable("results", 1,
        [
            new("goal", _ => Names.Key(plan.Goal)),
            new("goal_value", _ => plan.Value),
            new("wanted", _ => result.Wanted),
            new("n_cases_se", _ => result.CasesError),
            .. Columns([result.Size], topic),
        ]),
        new OutputTable("steps", result.Steps.Count, Columns(result.Steps, topic)),
    ];

    public static IEnumerable<TextBlock> Text(StudyPlan plan, PlanResult result, Topic topic)
    {
        string value = Numbers.Exact(plan.Value);
        string goal = plan.Goal switch
        {
            PlanGoal.Width => plan.Assurance is null ? $"a mean width of at most {value}" : $"a width of at most {value}",
            PlanGoal.LowerLimit => $"a lower limit above {value}",
            _ => $"power {value}",
        };
        string assurance = plan.Assurance is { } chance ? $", with assurance {Numbers.Exact(chance)}" : "";
        yield return Block($"{topic.Title}: sample size for {goal}{assurance}", plan, [result.Size]) with
        {
            Footer = [FormattableString.Invariant(
                $"The Monte Carlo standard error of the number of cases is {result.CasesError:F1}.")],
        };
        yield return Block("Sizes tried", plan, result.Steps);
    }

    private static OutputColumn[] Columns(IReadOnlyList<PlanStep> steps, Topic topic) =>
    [
        new("achieved", i => steps[i].Achieved),
        new("achieved_se", i => steps[i].AchievedError),
        .. CoverageTables.Of([.. steps.Select(step => step.Coverage)], _ => topic, factorsOf: null).Columns,
    ];

    private static TextBlock Block(string title, StudyPlan plan, IReadOnlyList<PlanStep> steps) => new(title, steps.Count,
    [
        new("cases", i => Numbers.Count(steps[i].Cases), TextRole.Name),
        new("controls", i => Numbers.Count(steps[i].Controls), TextRole.Name),
        new($"{(plan.Goal == PlanGoal.Power ? "power" : plan.Assurance is null ? "mean width" : "assurance")} (se)",
            i => $"{Numbers.Fixed(steps[i].Achieved)} ({Numbers.Fixed(steps[i].AchievedError)})"),
        new("coverage (se)",
            i => $"{Numbers.Share(steps[i].Coverage.Coverage)} ({Numbers.Share(steps[i].Coverage.CoverageError)})"),
        new("truth", i => steps[i].Coverage.Truth is null ? null : Numbers.Fixed(steps[i].Coverage.Truth), TextRole.Detail),
        new("runs", i => Numbers.Count(steps[i].Coverage.Runs), TextRole.Detail),
        new("undefined", i => Numbers.Count(steps[i].Coverage.Undefined), TextRole.Detail),
    ]);
}
