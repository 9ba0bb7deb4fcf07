namespace GpuRoc.Cli.Jobs;

/// <summary>The sample size for a goal. With several markers, what is planned is their comparison.</summary>
internal sealed class PlanJob(JobRequest request, LoadedData? pilot, StudyPlan plan) : Job(request, pilot)
{
    private static readonly Key Width = new("width", "W", "Goal: an interval no wider than this.");
    private static readonly Key LowerLimit = new("lower_limit", "L", "Goal: a lower limit above this.");
    private static readonly Key Assurance = new("assurance", "P",
        "The wanted chance of reaching the goal. Default: 0.8 for a lower limit; for a width, its mean counts.",
        OnlyFor: "a width or a lower limit");
    private static readonly Key ControlsPerCase = new("controls_per_case", "R", "Controls for each case. Default: 1.");
    private static readonly Key MaxCases = new("max_cases", "N", "The largest number of cases to try. Default: 10000.");

    // Here "power" is the goal, as users expect, so the transform goes by another name.
    private static readonly Key GoalPower = new("power", "P", "Goal: this power to tell markers apart.");
    private static readonly Key BoxCox = PartialAucTopic.Power with { Name = "box_cox" };

    public static Key[] Options =>
    [
        Width, LowerLimit, GoalPower, Assurance, ControlsPerCase, MaxCases,
        Keys.Runs with { Help = "Simulated studies at each size tried. Default: 4000." }, Keys.Population, .. Keys.ForPopulation,
        Keys.Statistic with { Help = "What is estimated; with several markers, what is compared. Default: auc." },
        RateTopic.Specificity, RateTopic.Sensitivity, RateTopic.Cutoff,
        .. PartialAucTopic.Command.Keys().Select(key => key == PartialAucTopic.Power ? BoxCox : key),
            .. ComparisonTopic.ForContrasts,
        ComparisonTopic.Between with { Help =
            "Whether the markers are paired, or measured in independent groups. Default: markers." },
        Keys.Method with { Value = "NAME", Help = "The interval that the study will use. Default: the statistic's own." },
        .. Keys.ForIntervals[1..],
    ];

    public static Job Bind(JobRequest request)
    {
        SettingReader settings = request.Settings;
        Key? goal = settings.OneOf(Width, LowerLimit, GoalPower);
        if (goal is null)
        {
            settings.Missing("the goal", Width, LowerLimit, GoalPower);
        }
        else if (goal != GoalPower && settings.Has(GoalPower) && settings.Has(PartialAucTopic.Model))
        {
            settings.Refuse(GoalPower, $"In a plan this is a goal; the Box-Cox power is {BoxCox.Flag}.");
        }

        double value = goal is null ? 0 : settings.Number(goal)!.Value;
        LoadedData? pilot = request.Load?.Invoke();
        Population population = pilot is null ? PopulationBinder.Bind(settings) : PopulationOf(pilot, settings);
        bool several = population.MarkerCount > 1;
        if (goal == GoalPower && !several && settings.IsSound)
        {
            settings.Refuse(
                goal, $"Power is for telling markers apart. Assume two or more, as in {Mention.Option("--auc", "0.8,0.7")}.");
        }

        var binder = new QuestionBinder(settings, population.IsClustered) { Data = pilot, Transform = BoxCox };
        Question[] questions =
            binder.Questions(several ? "compare" : settings.Word(Keys.Statistic, "auc", TopicList.OfTheCurve)!);
        if (questions.Length > 1)
        {
            settings.Refuse(
                settings.OneOf(RateTopic.Specificity, RateTopic.Sensitivity, PartialAucTopic.Fpr, PartialAucTopic.Tpr)!,
                "A plan takes one at a time.");
        }

        var plan = new StudyPlan(QuestionBinder.Numbered(questions[0].Statistic, pilot?.Data), population,
            goal == Width ? PlanGoal.Width : goal == LowerLimit ? PlanGoal.LowerLimit : PlanGoal.Power, value);
        plan = plan with
        {
            Options = questions[0].Options,
            Assurance = plan.Goal == PlanGoal.Power ? null
                : settings.Number(Assurance, plan.Goal == PlanGoal.Width ? null : 0.8),
            ControlsPerCase = settings.Number(ControlsPerCase, plan.ControlsPerCase)!.Value,
            Runs = settings.Count(Keys.Runs, plan.Runs)!.Value,
            MaxCases = settings.Count(MaxCases, plan.MaxCases)!.Value,
        };
        settings.Finish();
        return new PlanJob(request, pilot, plan);
    }

    protected override Document Compute(RunOptions run, Destination destination, CancellationToken cancellation)
    {
        PlanResult result = Roc.Plan(plan, run, cancellation);
        Fields used = new Fields()
            .With("fitted", Data is not null && plan.Population.Markers.Count > 0 ? Describe(plan.Population) : null)
            .With("device", result.Device)
            .With(RateTopic.Cutoff.Name, result.Size.Coverage.CutoffRule is { } rule ? Names.Key(rule) : null);
        Topic topic = TopicList.Of(plan.Statistic);
        return new Document(used, () => PlanTables.All(plan, result, topic), () => PlanTables.Text(plan, result, topic))
        {
            Messages = [.. result.Warnings.Select(warning => Message.Of(warning))],
            Plot = () => PlanPlot.Draw(plan, result, topic.Title).ToString(),
        };
    }

    /// <summary>The file's own rows, or distributions that are fitted to it as a pilot.</summary>
    private static Population PopulationOf(LoadedData pilot, SettingReader settings)
    {
        bool asRows = settings.Text(Keys.Population) is not null;
        if (settings.OneOf(Keys.Cases, Keys.Auc, Keys.AucRange) is { } rival)
        {
            settings.Refuse(rival, $"It cannot be used together with {(asRows ? Keys.Population.Flag : "--pilot")}.");
        }

        try
        {
            return asRows ? new(pilot.Data) : PopulationBinder.Sampled(settings, Roc.FitPopulation(pilot.Data));
        }
        catch (RocDataException error)
        {
            throw CommandException.Fault(Locate(pilot, error), error);
        }
    }

    private static Fields Describe(Population population) => new Fields()
        .With(Keys.Cases.Name, population.Markers.Select(marker => marker.Cases.ToString()).ToArray())
        .With(Keys.Controls.Name, population.Markers.Select(marker => marker.Controls.ToString()).ToArray())
        .With(Keys.Correlation.Name, population.CorrelationMatrix?.Select(row => row.ToArray()).ToArray());
}
