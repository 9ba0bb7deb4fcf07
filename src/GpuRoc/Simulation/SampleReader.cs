namespace GpuRoc;

/// <summary>Draws a scenario's data sets again, by the kernels of its runs, and reads them out of the arena.</summary>
internal static class SampleReader
{
    private const int MostRunsAtOnce = 256;

    public static IEnumerable<RocData> Of(Experiment experiment) => experiment.IsDrawnOnHost
        ? Enumerable.Range(0, experiment.Scenario.Runs).Select(run => HostRuns.Draw(experiment, run))
        : FromKernels(experiment);

    private static IEnumerable<RocData> FromKernels(Experiment experiment)
    {
        int runs = experiment.Sets * experiment.Scenario.Runs, each = Math.Min(experiment.Pieces.RunsPerPiece, MostRunsAtOnce);
        var job = new SimulationJob(experiment, each, interleaved: false, scrutinised: false);

        // The scores are wanted, and not what a cut-off makes of them.
        RowSamplingKernel rows = job.RowSampling with { Scoring = job.RowSampling.Scoring with { Calls = false } };
        Step[] drawing = [experiment.ByRows is null ? job.Steps[0] : Step.Of(rows)];
        using HostWorkspace host = new CpuDevice(1).Host(job.Layout.Words, drawing, CheckJob.ScratchBudget);
        job.Layout.WriteConstants(host);
        for (int run = 0; run < runs; run++)
        {
            host.Run(run % each == 0 ? drawing : [], job.LaunchOf(run, Math.Min(each, runs - run)));
            RocData drawn = experiment.ByRows is null ? OfCells(job, host, run % each) : OfRows(job, host, run % each);
            yield return experiment.Scenario.Population.Cohort?.AsGiven(drawn) ?? drawn;
        }
    }

    /// <summary>Groups that are compared were drawn as markers, and come one after another.</summary>
    private static RocData OfCells(SimulationJob job, HostWorkspace host, int dataSet)
    {
        (Shape shape, bool mirrored) = (job.Experiment.Shape, job.Settings.Traits.Mirrored);
        int[] roles = mirrored ? [1, 0] : [0, 1];
        int[] groups = [.. Enumerable.Range(0, shape.Paired ? 1 : shape.Markers)];
        int SizeOf(int role) => role == 0 ? shape.Cases : shape.Controls;
        T[] Column<T>(Func<int, int, IEnumerable<T>> of) =>
            [.. groups.SelectMany(group => roles.SelectMany(role => of(group, role)))];
        var data = new RocData(Column((_, role) => Enumerable.Repeat(role == roles[0], SizeOf(role))));
        foreach ((int marker, string name) in Population.NamesOf(shape.Paired ? shape.Markers : 1).Index())
        {
            data.Adopt(name, Column((group, role) =>
                host.Span(job.Scores.Class(role)[(dataSet * shape.Markers) + marker + group], SizeOf(role)).ToArray()
                    .Select(score => (shape.Sign * score) + 0)), false);
        }

        if (shape.Clusters is { } clusters)
        {
            data.SetClusters(
                Column((group, role) => clusters.Of(role).ToArray().Select(unit => Number((group * shape.Subjects) + unit))));
        }

        return shape.Paired ? data : data.SetGroups(Column((group, role) => Enumerable.Repeat(Number(group), SizeOf(role))));
    }

    private static RocData OfRows(SimulationJob job, HostWorkspace host, int dataSet)
    {
        (RowSamplingKernel drawn, RowExperiment rows, Traits traits) =
            (job.RowSampling, job.Experiment.ByRows!, job.Settings.Traits);
        (Population population, int each, int parts) = (job.Experiment.Scenario.Population, drawn.BlockRows, drawn.Classes.Count);
        (Marker Marker, int Block)[] markers = [.. rows.Markers];
        int[] all = [.. Enumerable.Range(0, drawn.Rows)];

        // A row's k-th marker among some is the k-th that scores its block.
        int Place(int[] some, int row, int k) =>
            some.Where(marker => markers[marker].Block == row / each).Select(marker => (marker * each) + (row % each))
                .Skip(k).DefaultIfEmpty(-1).First();
        int[] numbers = [.. Enumerable.Range(0, markers.Length)];
        bool Has(int row, int k) =>
            Entry.Class(host.Memory[drawn.Entries[dataSet], Place(numbers, row, k)]) == (traits.Mirrored ? 1 : 0);
        RocData data = !traits.TakesClasses ? new(Array.ConvertAll(all, row => Has(row, 0)))
            : population.Multilabel
                ? RocData.OfLabels(numbers[..parts].ToDictionary(Number, k => Array.ConvertAll(all, row => (bool?)Has(row, k))))
                : RocData.OfClasses(Array.ConvertAll(all, row => Number(numbers.First(k => Has(row, k)))));

        // Compared groups share their columns, and an algorithm has one for all readers.
        Marker ColumnOf(int marker) => traits.Scope == Scope.Groups ? markers[marker % parts].Marker
            : marker / (population.Readers ?? 1) < population.Modalities ? markers[marker].Marker
            : new(markers[marker].Marker.Owner, [], false);
        foreach (IGrouping<Marker, int> column in numbers.GroupBy(ColumnOf))
        {
            int[] some = [.. column];
            double[] scores = Array.ConvertAll(all, row => Place(some, row, 0) is >= 0 and var place
                ? ((traits.Mirrored ? -1 : 1) * host.Memory[drawn.Scores[dataSet], place]) + 0
                : double.NaN);
            data = column.Key.Part is { } part ? data.AddScores(column.Key.Owner, part, scores)
                : data.Adopt(column.Key.Name, scores, false);
        }

        SamplingDesign design = rows.Units;
        data = traits.Scope == Scope.Groups ? data.SetGroups(Array.ConvertAll(all, row => Number(row / each))) : data;
        data = design.Clustered ? data.SetClusters(Array.ConvertAll(design.UnitOf, Number)) : data;
        data = design.Surveyed ? data.SetSamplingWeights(host.Span(drawn.Weights[dataSet], drawn.Rows)) : data;
        return population.Strata is null ? data
            : data.SetStrata(
                Array.ConvertAll(design.UnitOf, unit => Number(Array.FindLastIndex(design.Starts, start => start <= unit))));
    }

    private static string Number(int index) => Text.Of($"{index + 1}");
}
