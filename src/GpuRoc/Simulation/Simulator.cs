using MathNet.Numerics.Statistics;

namespace GpuRoc;

/// <summary>Runs scenarios and turns their tallies into coverage rows.</summary>
internal static class Simulator
{
    public static SimulationResult Run(IReadOnlyList<Experiment> experiments, RunOptions? run, CancellationToken cancellation)
    {
        var session = new Session(run, experiments.Sum(experiment => experiment.Cost), cancellation);
        CoverageRow[] rows = [.. experiments.SelectMany(experiment => Run(experiment, session))];
        session.Finish();
        rows = session.Partial ? [] : rows;
        return new()
        {
            Rows = [.. rows],
            Warnings =
            [
                .. session.Warnings,
                .. experiments.SelectMany(experiment => experiment.Warnings()).Distinct(),
                .. rows.Select(WarningOn).OfType<RocWarning>(),
                .. rows.Where(row => row.LacksErrors).Take(1).Select(_ => new RocWarning(
                    WarningKind.Design,
                        "An earlier release stored some of the runs without their errors, so those rows have no bias, "
                    + "standard errors or RMSE.")),
            ],
            Device = session.DeviceNames,
        };
    }

    public static IReadOnlyList<CoverageRow> Run(Experiment experiment, Session session)
    {
        RunPieces pieces = experiment.Pieces;
        Tallies[] OneForEachSet() => [.. Enumerable.Range(0, experiment.Sets).Select(_ => new Tallies())];
        Tallies[][] byRow = [.. Enumerable.Range(0, experiment.Rows).Select(_ => OneForEachSet())];
        int count = experiment.Sets * pieces.PerSet;
        var work = new StageWork(
            pieces.RunsPerPiece, experiment.Cost / count, () => new SimulationJob(experiment, 1, onDevice: true).DeviceSteps,
            device => new SimulationWorker(experiment, session, device))
        {
            SuitsGpu = !experiment.IsLarge || experiment.Settings.Drawn > 0,
        };
        if (experiment.IsLarge && session.Devices.FirstOrDefault(device => device is not CpuDevice) is { } named)
        {
            session.Caveat = new(
                WarningKind.Device,
                Text.Of($"A run has over {Session.MostSubjectsForAThread:N0} subjects, so the CPU helped {named.Id}. ")
                + "It took the steps in which one thread passes over a whole sample.");
        }

        using var reader = new RunReader(experiment, session);
        new Stage(session, work, count).Run((piece, words) =>
        {
            words = reader.Report(piece, words);
            for (int row = 0; row < byRow.Length; row++)
            {
                byRow[row][piece / pieces.PerSet].Add(words, row, byRow.Length);
            }
        });
        return [.. byRow.Select((sets, row) => RowOf(experiment, row, sets))];
    }

    private static CoverageRow RowOf(Experiment experiment, int row, Tallies[] sets)
    {
        (Scenario scenario, Settings settings) = (experiment.Scenario, experiment.Settings);
        int family = row % experiment.Families, slot = row / experiment.Families;
        Tallies all = Tallies.Sum(sets);
        Quantity quantity = settings.Traits.QuantityOf(family);
        bool bounded = quantity is not (Quantity.Cutoff or Quantity.PositiveLikelihoodRatio or Quantity.NegativeLikelihoodRatio);
        Quartiles? Box(Func<Tallies, double?> measure) =>
            scenario.Population.Drawn is null ? null : QuartilesOf([.. sets.Select(measure).OfType<double>()]);
        IntervalMethod method = settings.Methods[slot / settings.Levels.Length];
        long runs = (long)scenario.Runs * sets.Length;
        Estimand estimand = experiment.Truth.Estimands[family];

        // Lengths are summed only up to a limit, which a user's statistic may pass.
        bounded &= quantity != Quantity.Custom || all.MeanLength < TallyKernel.LongestLength / 10;
        return all.WithErrors(new(scenario)
        {
            LacksErrors = all.LacksErrors,
            Quantity = quantity,
            Estimand = settings.Traits.HasUnlikeOutputs ? estimand.Name : null,
            CutoffRule = settings.Traits.Held?.Rule,
            Method = method,
            Level = settings.Levels[slot % settings.Levels.Length],
            Truth = experiment.Truth.Values.Length == experiment.Families ? experiment.Truth.Values[family] : null,
            Runs = runs,
            Undefined = runs - all.Defined,
            Coverage = all.Share(Tally.Covered),
            CoverageError = sets.Length > 1 ? SetError(sets, set => set.Share(Tally.Covered)) : all.ShareError(Tally.Covered),
            LowerError = all.Share(Tally.LowerError),
            UpperError = all.Share(Tally.UpperError),
            Warned = Settings.Counterpart(method) == method ? 0 : all.Share(WarningTally.Warned),
            AdvisedCoverage = all.Share(WarningTally.Covered),
            MeanLength = bounded ? all.MeanLength : null,
            MeanLengthError = !bounded ? null : sets.Length > 1 ? SetError(sets, set => set.MeanLength) : all.LengthError,
            Reached = (all.Share(Tally.Reached) ?? 0) * all.Defined / runs,
            Power = estimand.IsContrast ? all.Share(Tally.Reached) : null,
            CoverageQuartiles = Box(set => set.Share(Tally.Covered)),
            LowerErrorQuartiles = Box(set => set.Share(Tally.LowerError)),
            LengthQuartiles = Box(set => bounded ? set.MeanLength : null),
        },
        TallyKernel.UnitOf(estimand.Value));
    }

    /// <summary>With drawn AUCs the sets are the independent units, and their spread holds both sources of error.</summary>
    private static double? SetError(Tallies[] sets, Func<Tallies, double?> measure)
    {
        double[] values = [.. sets.Select(measure).OfType<double>()];
        return values.Length > 1 ? Math.Sqrt(values.Variance() / values.Length) : null;
    }

    private static Quartiles? QuartilesOf(double[] values)
    {
        Array.Sort(values);
        double At(double p) => SortedArrayStatistics.QuantileCustom(values, p, QuantileDefinition.R7);
        return values.Length == 0 ? null : new(values[0], At(0.25), At(0.5), At(0.75), values[^1]);
    }

    private static RocWarning? WarningOn(CoverageRow row) => row.Undefined * 100 <= row.Runs ? null : new(
        WarningKind.Undefined,
        Text.Of($"In '{row.Scenario.Name}' at {row.Scenario.Cases}+{row.Scenario.Controls}, ")
        + Text.Of($"{Text.Name(row.Method)} gave no interval in {100.0 * row.Undefined / row.Runs:0.#}% of the runs. ")
        + "Its coverage is that of the others.");
}
