using System.Text;

namespace GpuRoc.Cli.Studies;

/// <summary>Each run's intervals, and each run's data, as tables. The names of their columns are permanent.</summary>
internal static class RunFiles
{
    private static readonly (string, CellKind)[] Naming =
        [("scenario", CellKind.Text), ("n_cases", CellKind.Integer), ("n_controls", CellKind.Integer), ("run", CellKind.Integer)];

    /// <summary>Runs a study, and writes whichever files are wanted if it is whole.</summary>
    public static SimulationResult Simulate(StudyCells cells, Exports exports, RunOptions run, CancellationToken cancellation)
    {
        var zip = new ZipPlot(row => cells[row.Scenario].Heading(row.Quantity, row.Level));

        // A shard writes nothing, but keeps its runs for the merge.
        Action<RunInterval>? receive = exports[Keys.ZipPlot] is not null ? zip.Add : exports.NeedRuns ? _ => { } : null;
        SimulationResult result = exports[Keys.PerRun] is { } intervals
            ? WriteIntervals(intervals, cells, receive, run, cancellation)
            : cells.Simulate(receive, run, cancellation);
        if (result.Rows.Count > 0 && exports[Keys.Samples] is { } samples)
        {
            WriteSamples(samples, cells.All.Select(cell => cell.Scenario), run.MemoryBudget, cancellation);
        }

        if (result.Rows.Count > 0 && exports[Keys.ZipPlot] is { } picture)
        {
            AtomicFile.Write(picture, stream => stream.Write(Encoding.UTF8.GetBytes(zip.Draw().ToString())));
        }

        return result;
    }

    private static SimulationResult WriteIntervals(
        string path, StudyCells cells, Action<RunInterval>? receive, RunOptions run, CancellationToken cancellation)
    {
        // What tells a scenario's rows apart, such as a fixed rate, and then its factors.
        string[] taken = ["method", "level", "statistic"];
        (string Name, CellKind Kind)[] settings =
        [
            .. cells.All.SelectMany(cell => cell.Settings).Where(field => !taken.Contains(field.Key))
                .GroupBy(field => field.Key)
                .Select(same =>
                    (same.Key, same.Any(field => field.Value.Kind == CellKind.Text) ? CellKind.Text : CellKind.Number)),
        ];
        (string, CellKind)[] columns =
        [
            .. Naming, ("statistic", CellKind.Text), ("estimand", CellKind.Text), ("method", CellKind.Text),
            .. "level estimate se lower upper truth".Split(' ').Select(name => (name, CellKind.Number)), .. settings,
        ];
        string[] methods = [.. Enum.GetValues<IntervalMethod>().Select(method => Names.Key(method))];
        string[] quantities = [.. Enum.GetValues<Quantity>().Select(quantity => Names.Key(quantity))];
        (Scenario? current, OutputCell[] values) = (null, []);
        void Write(TableFile table, RunInterval row)
        {
            if (!ReferenceEquals(current, row.Scenario))
            {
                Dictionary<string, OutputCell> given = cells[current = row.Scenario].Settings;
                values = Array.ConvertAll(settings, column => given.GetValueOrDefault(column.Name) is var value
                    && column.Kind == CellKind.Text && value.Kind == CellKind.Number ? Numbers.Exact(value.Number) : value);
            }

            Named(table, row.Scenario, row.Run).Add(quantities[(int)row.Quantity]).Add(row.Estimand).Add(methods[(int)row.Method])
                .Add(row.Level).Add(row.Estimate).Add(row.StandardError).Add(row.Lower).Add(row.Upper).Add(row.Truth);
            Array.ForEach(values, value => table.Add(value));
        }

        var result = new SimulationResult();
        bool Fill(TableFile table) =>
            (result = cells.Simulate(receive + (row => Write(table, row)), run, cancellation)).Rows.Count > 0;
        TableFile.Write(path, columns, run.MemoryBudget, Fill, cancellation);
        return result;
    }

    /// <summary>A scenario's fixed rates and ranges share their data, which are written once.</summary>
    private static void WriteSamples(string path, IEnumerable<Scenario> all, long budget, CancellationToken cancellation)
    {
        Scenario[] scenarios =
            [.. all.DistinctBy(each => (each.Name, each.Cases, each.Controls, each.Population, each.Options.Seed))];
        (string Name, CellKind Kind)[] columns =
        [
            .. scenarios.SelectMany(scenario => ColumnsOf(Roc.Samples(scenario).First()))
                .Select(column => (column.Name, column.Kind)).GroupBy(column => column.Name)
                .Select(same => same.MinBy(column => column.Kind)),
        ];
        bool Fill(TableFile table)
        {
            foreach ((Scenario scenario, (int run, RocData data)) in scenarios.SelectMany(
                each => Roc.Samples(each).Index(), ValueTuple.Create))
            {
                var found = ColumnsOf(data).ToDictionary(column => column.Name, column => column.Value);
                Func<int, OutputCell>?[] values = Array.ConvertAll(columns, column => found.GetValueOrDefault(column.Name));
                for (int row = 0; row < data.IsCase.Length; row++)
                {
                    Named(table, scenario, run + 1);
                    for (int at = 0; at < values.Length; at++)
                    {
                        OutputCell cell = values[at]?.Invoke(row) ?? OutputCell.Absent;
                        table.Add(columns[at].Kind == CellKind.Text && cell.Kind == CellKind.Integer
                            ? Numbers.Exact(cell.Number) : cell);
                    }
                }
            }

            return true;
        }

        TableFile.Write(path, [.. Naming, .. columns], budget, Fill, cancellation);
    }

    private static TableFile Named(TableFile table, Scenario scenario, int run) =>
        table.Add(scenario.Name).Add(scenario.Cases).Add(scenario.Controls).Add(run);

    private static List<(string Name, CellKind Kind, Func<int, OutputCell> Value)> ColumnsOf(RocData data)
    {
        bool oneModel = !data.HasTwoClasses && data.Markers.DistinctBy(marker => marker.Owner).Count() == 1;
        List<(string, CellKind, Func<int, OutputCell>)> columns = data.HasTwoClasses
            ? [("label", CellKind.Integer, row => data.IsCase[row] ? 1 : 0)]
            : [];
        void Add(string name, string[]? texts) =>
            columns.AddRange(texts is null ? [] : [(name, CellKind.Text, row => texts[row])]);
        Add("label", data.Classes);
        foreach ((string name, bool?[] present) in data.Labels ?? [])
        {
            columns.Add(($"label_{name}", CellKind.Integer, row => present[row] is { } has ? has ? 1 : 0 : OutputCell.Absent));
        }

        foreach (Marker marker in data.Markers)
        {
            string name = RowLabels.Join("_", "marker", oneModel ? null : marker.Owner, marker.Part);
            columns.Add((name, CellKind.Number, row => marker.Scores[row]));
        }

        Add("group", data.Groups);
        Add("cluster", data.Clusters);
        Add("stratum", data.Strata);
        columns.AddRange(data.SamplingWeights is { } weights ? [("sampling_weight", CellKind.Number, row => weights[row])] : []);
        return columns;
    }
}
