namespace GpuRoc;

/// <summary>Draws a scenario's data sets again, by the kernels of its runs, and reads them out of the arena.</summary>
internal static class SampleReader
{
    private const int MostRunsAtOnce = 256;

    public static IEnumerable<RocData> Of(Experiment experiment)
    {
        int runs = experiment.Sets * experiment.Scenario.Runs, each = Math.Min(experiment.Pieces.RunsPerPiece, MostRunsAtOnce);
        (Layout layout, Step drawing, Func<HostWorkspace, int, RocData> read) = Plan(experiment, each);
        using HostWorkspace host = new CpuDevice(1).Host(layout.Words, [drawing], CheckJob.ScratchBudget);
        layout.WriteConstants(host);
        for (int run = 0; run < runs; run++)
        {
            if (run % each == 0)
            {
                host.Run([drawing], experiment.LaunchOf(run, Math.Min(each, runs - run)));
            }

            yield return read(host, run % each);
        }
    }

    private static (Layout, Step, Func<HostWorkspace, int, RocData>) Plan(Experiment experiment, int runs)
    {
        var layout = new Layout();
        if (experiment is { FromCohort: { } sampling, Scenario.Population.Cohort: { } cohort })
        {
            // A cohort without a true value is refused here too.
            _ = experiment.Truth;
            CohortKernel kernel = sampling.DrawingIn(layout, runs, experiment.Key);
            return (layout, Step.Of(kernel), (host, dataSet) =>
                cohort.Taking(host.Span(kernel.Drawn[dataSet * kernel.Blocks], kernel.Blocks * kernel.Units).ToArray()));
        }

        if (experiment.ByRows is { } rows)
        {
            // The scores are wanted, and not what a cut-off makes of them.
            RowSamplingKernel kernel = rows.SamplingIn(layout, experiment, rows.RoomIn(layout, runs) with { Calls = false });
            return (layout, Step.Of(kernel), (host, dataSet) => OfRows(experiment, kernel, host, dataSet));
        }

        var job = new SimulationJob(experiment, runs, onDevice: false, scrutinised: false);
        return (job.Layout, job.Steps[0], (host, dataSet) => OfCells(job, host, dataSet));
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

    private static RocData OfRows(Experiment experiment, RowSamplingKernel kernel, HostWorkspace host, int dataSet)
    {
        (UnsortedRows drawn, RowExperiment rows, Traits traits) = (kernel.Rows, experiment.ByRows!, experiment.Settings.Traits);
        (Population population, int each, int parts) = (experiment.Scenario.Population, drawn.BlockRows, kernel.Classes.Count);
        (Marker Marker, int Block)[] markers = [.. rows.Markers];
        int[] all = [.. Enumerable.Range(0, drawn.Count)];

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
        data = design.Surveyed ? data.SetSamplingWeights(host.Span(drawn.Weights[dataSet], drawn.Count)) : data;
        return population.Strata is null ? data
            : data.SetStrata(
                Array.ConvertAll(design.UnitOf, unit => Number(Array.FindLastIndex(design.Starts, start => start <= unit))));
    }

    private static string Number(int index) => Text.Of($"{index + 1}");
}
