using System.Runtime.InteropServices;

namespace GpuRoc;

/// <summary>
/// Runs that share no shape, such as those of a cohort's whole clusters. Each is an analysis, and is then tallied.
/// </summary>
internal static class HostRuns
{
    /// <summary>The nanoseconds that it takes to draw a run and set up its analysis.</summary>
    public const double Cost = 2e5;

    public static IntervalTable TableIn(SimulationJob job, int runs)
    {
        int outputs = job.Experiment.Truth.Outputs, rows = RowsOf(job);
        return new(new(job.Layout.Column<double>((long)runs * rows).Start, rows, 1), outputs);
    }

    public static void Fill(SimulationJob job, Launch launch, Workspace workspace, RunOptions run)
    {
        (Experiment experiment, double[] table) = (job.Experiment, new double[RowsOf(job)]);
        for (int dataSet = 0; dataSet < launch.DataSets; dataSet++)
        {
            IReadOnlyList<RocInterval> rows = Analyze(job, launch.FirstRun + dataSet, run);
            for (int place = 0; place < table.Length / (int)Field.Count; place++)
            {
                // A sample that lost a group has other intervals, which count as none.
                RocInterval? row = rows.Count * (int)Field.Count == table.Length ? rows[place] : null;
                table[Slot.Row(place, Field.Estimate)] = row?.Estimate ?? 0;
                (table[Slot.Row(place, Field.Lower)], table[Slot.Row(place, Field.Upper)]) = (row?.Lower ?? 0, row?.Upper ?? 0);
                table[Slot.Row(place, Field.StandardError)] = row?.StandardError ?? Interval.None;
                table[Slot.Row(place, Field.Status)] = (int)(row?.Lower is null
                    ? row?.Estimate is null ? Status.NoModel : Status.TooFew
                    : row.Estimate is null ? Status.NoRatio : Status.Defined);
            }

            workspace.Write(job.Tally.Scrutiny.Table.Values[dataSet].Start, MemoryMarshal.Cast<double, long>(table));
        }
    }

    public static RocData Draw(Experiment experiment, int run) => experiment.Scenario.Population.Cohort!.Draw(
        experiment.Key, run, experiment.Scenario.Cases, experiment.Scenario.Controls,
        drawsClasses: experiment.Settings is { ByRows: true, Plan.FollowsPrevalence: true });

    private static int RowsOf(SimulationJob job) =>
        job.Settings.Computed.Length * job.Settings.Levels.Length * job.Experiment.Truth.Outputs * (int)Field.Count;

    private static IReadOnlyList<RocInterval> Analyze(SimulationJob job, int run, RunOptions options)
    {
        RandomKey key = job.Experiment.Key;
        try
        {
            ulong seed = Settings.Hash(Text.Of($"{key.Low} {key.High} {run}"));
            return Analysis.Run(Draw(job.Experiment, run), job.Settings.Showing(seed), options, default).Intervals;
        }
        catch (RocDataException)
        {
            return [];
        }
    }
}
