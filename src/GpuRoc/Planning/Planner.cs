using MathNet.Numerics;

namespace GpuRoc;

/// <summary>Finds a sample size by simulation: a rough bracket, a line through nearby sizes, and a fresh run there.</summary>
internal sealed class Planner
{
    /// <summary>Enough for the width and coverage of any bootstrap interval here, at a tenth of an analysis's default.</summary>
    private const int Resamples = 1000;
    private const int FewestSubjects = 5;

    /// <summary>The step from a size at which the interval does not cover. Coverage changes slowly with size.</summary>
    private const double Growth = 1.2;

    private readonly StudyPlan plan;
    private readonly IntervalOptions options;
    private readonly RunOptions run;
    private readonly CancellationToken cancellation;
    private readonly SortedDictionary<int, PlanStep> steps = [];
    private readonly List<RocWarning> warnings = [];
    private readonly double wanted;
    private readonly int fewest, most;
    private string device = "";
    private int simulations;

    public Planner(StudyPlan plan, RunOptions? run, CancellationToken cancellation)
    {
        (this.plan, this.run, this.cancellation) = (plan, run ?? new(), cancellation);
        Validate(plan);
        var settings = new Settings(plan.Statistic, plan.Options, plan.Population.IsClustered);
        Require.That(settings.Methods.Length == 1, "method", "A plan is for one method.");
        Require.That(settings.Levels.Length == 1, "level", "A plan is for one level.");
        plan.Population.Validate();
        settings = TieRule.For(settings, plan.Population);
        options = settings.Drawn > 0 && !(plan.Options.Resamples > 0) ? plan.Options with { Resamples = Resamples }
            : plan.Options;
        wanted = plan.Goal == PlanGoal.LowerLimit ? plan.Assurance ?? 0.8 : plan.Assurance ?? plan.Value;
        int fewestInAClass = Math.Max(FewestSubjects, 2 * (plan.Population.ClusterSize ?? 0));
        fewest = (int)Math.Ceiling(fewestInAClass / Math.Min(plan.ControlsPerCase, 1));
        most = (int)Math.Min(plan.MaxCases, Limits.SimulatedSubjects / Math.Max(plan.ControlsPerCase, 1));
        Require.Between(plan.MaxCases, fewest, Limits.SimulatedSubjects, "max_cases");
        if (plan.Statistic.Traits.Reach is { } reach)
        {
            double cases = Math.Ceiling((reach.Needed / (reach.Mirrored ? 1 : plan.ControlsPerCase)) - 1e-9);
            Require.That(
                cases <= most,
                "max_cases",
                Text.Of($"It takes at least {reach.Needed:N0} {reach.Subjects} to reach {reach.Where()}, ")
                + Text.Of($"and {most:N0} cases, the most allowed, do not give that many."));
            fewest = Math.Max(fewest, (int)cases);
        }

        Experiment smallest = ExperimentAt(fewest, plan.Runs, "");
        RequireReachable(smallest);
        warnings.AddRange(smallest.Warnings());
    }

    private bool ByMeanWidth => plan is { Goal: PlanGoal.Width, Assurance: null };

    public PlanResult Solve()
    {
        int rough = Bracket();
        foreach (double factor in (double[])[0.8, 0.9, 1, 1.1, 1.25])
        {
            int cases = Math.Clamp((int)Math.Round(rough * factor), fewest, most);
            steps[cases] = Simulate(cases, plan.Runs, "search");
        }

        (double crossing, double error) = Crossing([.. steps.Values.Where(step => step.Coverage.Runs == plan.Runs)], rough);

        // Discrete statistics climb in a sawtooth, so a size on the line can still fall short. It is then known only to a step.
        PlanStep size = Simulate(Math.Clamp((int)Math.Ceiling(crossing), fewest, most), plan.Runs, "plan");
        while (Surplus(size) < 0 && size.Cases < most)
        {
            steps[size.Cases] = size;
            int step = Math.Max(size.Cases / 100, 1);
            error = Math.Max(error, step / 2.0);
            size = Simulate(Math.Min(size.Cases + step, most), plan.Runs, "plan");
        }

        steps[size.Cases] = size;
        if (!Covers(size))
        {
            PlanStep promising = size;
            size = GrowUntilCovering(size);
            error = Math.Max(error, (Growth - 1) * size.Cases / 2);
            warnings.Add(new(
                WarningKind.UnderCoverage,
                Text.Of($"{promising.Cases:N0} cases seem to reach the goal, but there the interval covers only ")
                + Text.Of($"{CoverageOf(promising):0.000} of the time. The size was raised until it covers.")));
        }

        if (Surplus(size) < 0)
        {
            warnings.Add(new(
                WarningKind.OutOfReach, Text.Of($"{most:N0} cases, the most allowed, fall just short of the goal. Allow more.")));
        }

        run.Progress?.Report(1);
        return new(size)
        {
            Wanted = wanted,
            CasesError = error,
            Steps = [.. steps.Values],
            Warnings = [.. warnings.Distinct()],
            Device = device,
        };
    }

    /// <summary>A study that gets no interval has not covered.</summary>
    private static double CoverageOf(PlanStep step) =>
        (step.Coverage.Coverage ?? 0) * (step.Coverage.Runs - step.Coverage.Undefined) / step.Coverage.Runs;

    /// <summary>Whether the coverage is within 0.02 of the level, allowing two Monte Carlo errors.</summary>
    private static bool Covers(PlanStep step)
    {
        double least = step.Coverage.Level - 0.02;
        return CoverageOf(step) >= least - (2 * Math.Sqrt(least * (1 - least) / step.Coverage.Runs));
    }

    /// <summary>A goal that is reached by an interval that misses the truth is not reached.</summary>
    private PlanStep GrowUntilCovering(PlanStep size)
    {
        while (!Covers(size) || Surplus(size) < 0)
        {
            Require.That(
                size.Cases < most,
                "method",
                Text.Of($"No size up to {most:N0} cases reaches the goal with an interval that covers: there it covers ")
                + Text.Of($"{CoverageOf(size):0.000} of the time. Try the calibrated method, or allow more cases."));
            size = Simulate(Math.Min((int)Math.Ceiling(size.Cases * Growth), most), plan.Runs, "plan");
            steps[size.Cases] = size;
        }

        return size;
    }

    private static void Validate(StudyPlan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        Require.Defined(plan.Goal, "goal");
        Require.That(
            plan.Statistic.Traits.CanBePlanned,
            "statistic",
            "A plan is for an AUC, partial AUC, sensitivity, specificity or comparison.");
        Require.That(plan.Population.Drawn is null, "auc_range", "A plan needs given AUCs, not drawn ones.");
        Require.That(
            plan.ControlsPerCase is >= 0.01 and <= 100,
            "controls_per_case",
            "There must be from 0.01 to 100 controls for each case.");
        Require.Between(plan.Runs, 100, Limits.Runs, "runs");
        Require.Proportion(plan.Assurance ?? 0.5, "assurance");
        Require.That(plan.Goal != PlanGoal.Width || plan.Value > 0, "width", "The width must be above 0.");
        Require.That(
            plan.Goal != PlanGoal.LowerLimit || plan.Options.Side != Side.Upper,
            "side",
            "An upper limit alone cannot be above a goal.");
        if (plan.Goal == PlanGoal.Power)
        {
            Require.Proportion(plan.Value, "power");
            Require.That(
                plan.Statistic.Traits.Test is not null,
                "power",
                "Power is for a comparison of markers. For one marker, plan for a lower limit.");
            Require.That(plan.Assurance is null, "assurance", "Power is already a chance, so it takes no assurance.");
        }
    }

    private void RequireReachable(Experiment experiment)
    {
        double[] truths = experiment.Truth.Values;
        bool above = truths.Any(truth => truth > experiment.Goal + 1e-9) && options.Side != Side.Upper;
        bool below = truths.Any(truth => truth < experiment.Goal - 1e-9) && options.Side != Side.Lower;
        string listed = string.Join(", ", truths.Select(truth => Text.Of($"{truth:0.####}")));
        Require.That(
            experiment.Aim == Aim.Narrow || above || (below && experiment.Aim == Aim.Exclude),
            plan.Goal == PlanGoal.Power ? "power" : "lower_limit",
            $"No sample size can reach this goal: the true value is {listed}, "
            + Text.Of($"and the interval must leave out {experiment.Goal + 0}."));
    }

    /// <summary>Doubles the size, and then halves the bracket, with few runs each time.</summary>
    private int Bracket()
    {
        bool Enough(int cases) => Surplus(steps[cases] = Simulate(cases, Math.Max(plan.Runs / 5, 99), "search")) >= 0;
        int low = fewest, high = Math.Min(4 * fewest, most);
        while (!Enough(high))
        {
            double achieved = steps[high].Achieved;
            Require.That(
                high < most,
                "max_cases",
                Text.Of($"The goal is not reached with {most:N0} cases, the most allowed: they give {achieved:0.###}."));
            (low, high) = (high, Math.Min(2 * high, most));
        }

        while (high - low > Math.Max(low / 12, 1))
        {
            int middle = (low + high) / 2;
            (low, high) = Enough(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>Where a straight line in log size reaches the goal, and the standard error of that size.</summary>
    private (double Cases, double Error) Crossing(PlanStep[] near, int rough)
    {
        double[] logs = Array.ConvertAll(near, step => Math.Log(step.Cases));
        (double intercept, double slope) = near.Length > 1 ? Fit.Line(logs, Array.ConvertAll(near, Surplus)) : (0, 0);
        if (slope <= 0)
        {
            return (rough, Math.Max(rough / 4.0, 1));
        }

        double log = Math.Clamp(-intercept / slope, logs[0] - 0.2, logs[^1] + 0.2), mean = logs.Average();
        double leverage = (1.0 / near.Length) + (Math.Pow(log - mean, 2) / logs.Sum(x => Math.Pow(x - mean, 2)));
        return (Math.Exp(log), Math.Exp(log) * near.Average(step => step.AchievedError) * Math.Sqrt(leverage) / slope);
    }

    /// <summary>A width falls as a power of the size, so its logarithm is what lies on a straight line.</summary>
    private double Surplus(PlanStep step) =>
        ByMeanWidth ? wanted * Math.Log(wanted / Math.Max(step.Achieved, 1e-300)) : step.Achieved - wanted;

    private Experiment ExperimentAt(int cases, int runs, string name)
    {
        int controls = (int)Math.Ceiling((cases * plan.ControlsPerCase) - 1e-9);
        return new(
            new(plan.Statistic, plan.Population, cases, controls) { Name = name, Options = options, Runs = runs },
            plan.Goal switch { PlanGoal.Width => Aim.Narrow, PlanGoal.LowerLimit => Aim.Exceed, _ => null },
            plan.Value);
    }

    private PlanStep Simulate(int cases, int runs, string name)
    {
        // The number of steps is not known beforehand, so progress only closes in on the end.
        run.Progress?.Report(1 - Math.Pow(0.88, simulations++));
        RunOptions quiet = run with { Progress = null, Store = null };
        SimulationResult result = Simulator.Run([ExperimentAt(cases, runs, name)], quiet, cancellation);
        warnings.AddRange(result.Warnings.Where(warning => warning.Kind == WarningKind.Device));
        (CoverageRow row, device) = (result.Rows[0], result.Device);
        return ByMeanWidth
            ? new(row) { Achieved = row.MeanLength ?? 1, AchievedError = row.MeanLengthError ?? 0 }
            : new(row) { Achieved = row.Reached, AchievedError = Math.Sqrt(row.Reached * (1 - row.Reached) / runs) };
    }
}
