using System.Globalization;
using GpuRoc.Cli.Graphics;
using GpuRoc.Cli.Input;
using GpuRoc.Cli.Options;
using GpuRoc.Cli.Output;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Jobs;

/// <summary>The sample size for a goal. With several markers, what is planned is their comparison.</summary>
internal sealed class PlanJob(JobRequest request, LoadedData? pilot, StudyPlan plan) : Job(request, pilot)
{
    public static Key[] Options =>
    [
        Keys.Width, Keys.LowerLimit, Keys.GoalPower, Keys.Assurance, Keys.ControlsPerCase, Keys.MaxCases,
        Keys.Runs with { Help = "Simulated studies at each size tried. Default: 4000." }, .. Keys.ForPopulation,
        Keys.Statistic with { Help = "What is estimated; with several markers, what is compared. Default: auc." },
        Keys.Specificity, Keys.Sensitivity, Keys.Cutoff, .. Keys.ForArea.Select(key => key == Keys.Power ? Keys.BoxCox : key),
        .. Keys.ForContrasts[..^1],
        Keys.Between with { Help = "Whether the markers are paired, or measured in independent groups. Default: markers." },
        Keys.Method with { Value = "NAME", Help = "The interval that the study will use. Default: the statistic's own." },
        .. Keys.ForIntervals[1..],
    ];

    public static Job Bind(JobRequest request)
    {
        SettingReader settings = request.Settings;
        Key? goal = settings.OneOf(Keys.Width, Keys.LowerLimit, Keys.GoalPower);
        if (goal is null)
        {
            settings.Missing("the goal", Keys.Width, Keys.LowerLimit, Keys.GoalPower);
        }
        else if (goal != Keys.GoalPower && settings.Has(Keys.GoalPower) && settings.Has(Keys.Model))
        {
            settings.Refuse(Keys.GoalPower, $"In a plan this is a goal; the Box-Cox power is {Keys.BoxCox.Flag}.");
        }

        double value = goal is null ? 0 : settings.Number(goal)!.Value;
        LoadedData? pilot = request.Load?.Invoke();
        Population population = pilot is null ? PopulationBinder.Bind(settings)
            : PopulationBinder.Sampled(settings, Fit(pilot, settings));
        bool several = PopulationBinder.MarkerCount(population) > 1;
        if (goal == Keys.GoalPower && !several && settings.IsSound)
        {
            settings.Refuse(goal, "Power is for telling markers apart. Assume two or more, as in --auc 0.8,0.7.");
        }

        var binder = new QuestionBinder(settings, population.IsClustered) { Data = pilot, Transform = Keys.BoxCox };
        Question[] questions =
            binder.Questions(several ? "compare" : settings.Word(Keys.Statistic, "auc", QuestionBinder.OfTheCurve)!);
        if (questions.Length > 1)
        {
            settings.Refuse(settings.OneOf(Keys.Specificity, Keys.Sensitivity, Keys.Fpr, Keys.Tpr)!,
                "A plan takes one at a time.");
        }

        var plan = new StudyPlan(Numbered(questions[0].Statistic, pilot), population,
            goal == Keys.Width ? PlanGoal.Width : goal == Keys.LowerLimit ? PlanGoal.LowerLimit : PlanGoal.Power, value);
        plan = plan with
        {
            Options = questions[0].Options,
            Assurance = plan.Goal == PlanGoal.Power ? null
                : settings.Number(Keys.Assurance, plan.Goal == PlanGoal.Width ? null : 0.8),
            ControlsPerCase = settings.Number(Keys.ControlsPerCase, plan.ControlsPerCase)!.Value,
            Runs = settings.Count(Keys.Runs, plan.Runs)!.Value,
            MaxCases = settings.Count(Keys.MaxCases, plan.MaxCases)!.Value,
        };
        settings.Finish();
        return new PlanJob(request, pilot, plan);
    }

    protected override Document Compute(RunOptions run, bool pictures, CancellationToken cancellation)
    {
        PlanResult result = Roc.Plan(plan, run, cancellation);
        Fields used = new Fields().With("fitted", Data is null ? null : Describe(plan.Population)).With("device", result.Device)
            .With(Keys.Cutoff.Name, result.Size.Coverage.CutoffRule is { } rule ? Names.Key(rule) : null);
        return new Document(used, () => PlanTables.All(plan, result), () => PlanTables.Text(plan, result))
        {
            Warnings = [.. result.Warnings.Select(Warning.Of)],
            Plot = () => Plots.Plan(plan, result),
        };
    }

    private static Population Fit(LoadedData pilot, SettingReader settings)
    {
        if (settings.OneOf(Keys.Cases, Keys.Auc, Keys.AucRange) is { } rival)
        {
            settings.Refuse(rival, "It cannot be used together with --pilot.");
        }

        try
        {
            return Roc.FitPopulation(pilot.Data);
        }
        catch (RocDataException error)
        {
            throw CommandException.Fault(Locate(pilot, error), error);
        }
    }

    /// <summary>Simulated markers go by their numbers, so a reference named in a pilot file must too.</summary>
    private static Statistic Numbered(Statistic statistic, LoadedData? pilot) =>
        pilot is not null && statistic is Comparison { Reference: { } name } comparison
            ? comparison with { Reference = (pilot.Markers.ToList().IndexOf(name) + 1).ToString(CultureInfo.InvariantCulture) }
            : statistic;

    private static Fields Describe(Population population) => new Fields()
        .With(Keys.Cases.Name, population.Markers.Select(marker => marker.Cases.ToString()).ToArray())
        .With(Keys.Controls.Name, population.Markers.Select(marker => marker.Controls.ToString()).ToArray())
        .With(Keys.Correlation.Name, population.CorrelationMatrix?.Select(row => row.ToArray()).ToArray());
}
