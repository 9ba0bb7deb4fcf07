using System.Runtime.CompilerServices;

namespace GpuRoc;

/// <summary>Data sets of one shape, each with its cases and its controls sorted apart.</summary>
internal sealed class Batch : Pipeline
{
    private Column<int>? identity;

    public Batch(Layout layout, Settings settings, Shape shape, int dataSets, RandomKey key, IReadOnlyList<DataSet>? real = null)
        : base(layout, settings, shape, dataSets, key)
    {
        Real = real ?? [];
        int Places(int kind) => Known?.Scores[0][kind].Keys.Length ?? (kind == 0 ? shape.Cases : shape.Controls);
        SizeTable sizes = shape.Varies ? layout.Sizes(Series) : layout.Sizes([shape], (_, kind) => Places(kind));
        (ClassGrids cases, ClassGrids controls) = Classes(Places(0), Places(1));
        Samples = new(
            cases, controls, sizes, shape.Markers, shape.Linked, Places(0) + Places(1) < shape.Subjects,
            shape.Clusters?.Units.Count ?? 0);
        Request = settings.RequestIn(layout, sizes, shape.Varies ? shape.Markers : 1);
        Estimates = layout.Column<double>(Distributions);
        if (real is not null)
        {
            Ranking.Add(Step.Of(new PlacementKernel(Samples)));
        }
    }

    public int Series => DataSets * Shape.Markers;

    public override int Distributions => Series * Settings.Statistic.Outputs(Settings);

    /// <summary>The data sets of an analysis; none in a simulation.</summary>
    public IReadOnlyList<DataSet> Real { get; }

    /// <summary>The scores, when the batch is a single real data set.</summary>
    public DataSet? Known => Real.Count == 1 ? Real[0] : null;

    public Samples Samples { get; }

    /// <summary>What the markers are called.</summary>
    public IReadOnlyList<string> Names { get => field ?? [.. Real[0].Markers.Select(marker => marker.Name)]; init; }

    /// <summary>The running totals of a sample in which everyone is drawn once.</summary>
    public Column<int> Once =>
        identity ??= Layout.Constant<int>(Math.Max(Samples.Cases.Room, Samples.Controls.Room) + 1, Count);

    public override CellEstimator AddEstimator() => Settings.Statistic.Estimate(this);

    public override void Load(HostWorkspace host, int threads = 1) => Loop.For(2 * Series, threads, task =>
    {
        (int series, int kind) = Math.DivRem(task, 2);
        SortedScores sorted = Real[series / Shape.Markers].Scores[series % Shape.Markers][kind];
        ClassGrids grids = Samples.Class(kind);
        sorted.Keys.CopyTo(host.Span(grids.Keys[series], grids.Room));
        sorted.Subjects?.CopyTo(host.Span(grids.Subjects[series], grids.Room));
    });

    public EstimateKernel<TStatistic> AddEstimates<TStatistic>(TStatistic statistic) where TStatistic : struct, IStatistic
    {
        var kernel = new EstimateKernel<TStatistic>(
            Samples, statistic, Once, Layout.Grid<double>(Series, statistic.ScratchRows), Estimates);
        Estimating.Add(Step.Of(kernel));
        return kernel;
    }

    public ReplicateBuffer AddBootstrap<TStatistic>(TStatistic statistic, CellPlan plan, int capacity)
        where TStatistic : struct, IStatistic
    {
        if (Shape.Markers > 1 && !statistic.CanBeCompared)
        {
            throw new InvalidOperationException($"{typeof(TStatistic).Name} is for one marker.");
        }

        Resampler resampler = plan.AddResampler();
        Grid<double> replicates = Layout.Replicates<double>(Distributions, capacity);
        Resampling.Add(Step.OfLanes(new BootstrapKernel<TStatistic>(resampler, statistic, replicates)));
        return new(replicates);
    }

    /// <summary>Finds calibrated limits at each level, if they are wanted.</summary>
    public LimitCurves AddCalibrated<TCalibrated>(TCalibrated limits) where TCalibrated : struct, ICalibrated =>
        Settings.Computes(IntervalMethod.Calibrated) ? AddCalibratedAt(limits) : default;

    /// <summary>Finds calibrated limits at some critical values for each series: by default, at those of the levels.</summary>
    public LimitCurves AddCalibratedAt<TCalibrated>(TCalibrated limits, Grid<double>? criticals = null, int? count = null)
        where TCalibrated : struct, ICalibrated
    {
        int nodes = count ?? Request.LevelCount;
        long rows = 2L * limits.Outputs * nodes;
        var curves = new LimitCurves(
            rows, nodes, criticals ?? Grid<double>.Shared(Request.Criticals), Layout.Grid<double>(Series, rows));
        Finishing.Add(Step.Of(new CalibratedKernel<TCalibrated>(Samples, limits, curves)));
        return curves;
    }

    /// <summary>Tabulates calibrated limits for <see cref="Mover"/>.</summary>
    public Grid<double> AddLimitTable<TCalibrated>(TCalibrated limits) where TCalibrated : struct, ICalibrated
    {
        Column<double> nodes = Layout.Constant<double>(
            [.. Enumerable.Range(1, CalibratedContrast.Nodes).Select(node => node * CalibratedContrast.NodeStep)]);
        return AddCalibratedAt(limits, Grid<double>.Shared(nodes), CalibratedContrast.Nodes).Limits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(Span<int> numbers)
    {
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = i;
        }
    }

    /// <summary>The classes share their grids, in which the controls' rows follow the cases'.</summary>
    private (ClassGrids Cases, ClassGrids Controls) Classes(int cases, int controls)
    {
        int rows = cases + controls;
        Grid<long> keys = Layout.Grid<long>(Series, rows, Content.Keys);
        (Grid<int> subjects, Grid<int> below, Grid<int> atOrBelow) =
            (Layout.Grid<int>(Series, Shape.Linked ? rows : 0), Layout.Grid<int>(Series, rows), Layout.Grid<int>(Series, rows));
        ClassGrids Class(int kind, int first, int room) => new(
            room, keys.From(first), subjects.From(first), below.From(first), atOrBelow.From(first),
            Known is { IsWeighted: true } ? Layout.Constants([.. Known.Scores.Select(pair => pair[kind].Totals!)]) : default,
            Shape.Varies ? Layout.Grid<int>(Series, room)
            : Shape.Clusters is { } clusters ? Layout.Constant(clusters.Of(kind), 0) : default);
        return (Class(0, 0, cases), Class(1, cases, controls));
    }
}
