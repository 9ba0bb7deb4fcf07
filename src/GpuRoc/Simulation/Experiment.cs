using MathNet.Numerics.LinearAlgebra;

namespace GpuRoc;

/// <summary>A checked scenario, with everything about it that does not depend on the device.</summary>
internal sealed class Experiment
{
    /// <summary>The most runs in a piece, which one thread tallies.</summary>
    private const int LargestPiece = 4096;

    /// <summary>Enough to know the share of warnings to 0.01. Calibrating every run would take several times as long.</summary>
    private const int ScrutinisedRuns = 4000;

    private readonly Lazy<Truth> truth;

    /// <param name="aim">What counts as success, where a plan sets that.</param>
    /// <param name="statistic">One that is run in place of the scenario's.</param>
    public Experiment(Scenario scenario, Aim? aim = null, double goal = 0, Statistic? statistic = null)
    {
        (Scenario, Population population) = (scenario, scenario.Population);
        statistic ??= scenario.Statistic;
        bool spanning = statistic.Traits.Scope == Scope.Groups && population.Cohort?.Data.ClustersSpanGroups == true;
        statistic = population.IsSurvey || spanning ? statistic.OfRows() : statistic;
        var asked = new Settings(statistic, scenario.Options, population.IsClustered);
        population.Validate();
        Settings = TieRule.For(asked, population);
        Require.That(
            statistic.Traits.TakesClasses == population.ClassShares.Count > 0, "class_shares",
            "Summaries over classes need the classes' shares, and other statistics take none.");
        Require.That(population.Readers is null || statistic is ReaderStudy, "readers", "Only a reader study has readers.");
        Require.That(
            population.Cohort?.Data.Groups is null || statistic.Traits.Scope == Scope.Groups, "by",
            "A population has groups only if they are compared.");
        statistic.Validate(population, Settings);
        Require.Between(scenario.Cases, 2, Limits.SimulatedSubjects, "sizes");
        Require.Between(scenario.Controls, statistic.Traits.TakesClasses ? 0 : 2, Limits.SimulatedSubjects, "sizes");
        Require.Between(scenario.Runs, 1, Limits.Runs / Sets, "runs");
        Require.Between(Settings.Drawn, 0, Limits.SimulatedResamples, "resamples");
        Require.That(
            (population.ClusterSize ?? 1)
                < (statistic.ByRows ? scenario.Cases + scenario.Controls : Math.Min(scenario.Cases, scenario.Controls)),
            "cluster_size",
            "Each class must fill more than one cluster.");
        double caseCorrelation = population.CaseCorrelation ?? population.Correlation;
        Factors = [.. FactorOf(population, caseCorrelation), .. FactorOf(population, population.Correlation)];

        truth = new(() => new(this));
        FromCohort = population.Cohort is { } cohort ? new(cohort, scenario, Settings) : null;

        // Finding a cohort's truth also checks its readers and models, which the rows' layout takes on trust.
        if (population.Cohort?.Parts.Length > 0)
        {
            _ = Truth;
        }

        ByRows = statistic.ByRows ? new(scenario, statistic, FromCohort) : null;
        Shape = ByRows?.Shape ?? FromCohort?.Shape ?? ShapeOf(scenario, Settings.Traits);
        Key = Settings.Key($"{scenario.Name}/{scenario.Cases}/{scenario.Controls}");
        RunCost = Settings.Cost(Shape);
        Pieces = new(scenario.Runs, (int)Math.Clamp(Stage.PieceCost / RunCost, 1, Math.Min(LargestPiece, scenario.Runs)));
        (Aim, Goal) = aim is { } given ? (given, goal) : statistic.Traits.Test ?? (Aim.Exclude, 0);
    }

    public Scenario Scenario { get; }

    public Settings Settings { get; }

    public Shape Shape { get; }

    public bool IsLarge => Shape.Subjects > Session.MostSubjectsForAThread;

    /// <summary>Its data sets, if they are weighted rows.</summary>
    public RowExperiment? ByRows { get; }

    /// <summary>How they are drawn, if the population is given as data.</summary>
    public CohortSampling? FromCohort { get; }

    public RandomKey Key { get; }

    /// <summary>The Cholesky factors of the correlations in cases and in controls, packed by row.</summary>
    public double[] Factors { get; }

    public int Sets => Scenario.Population.Drawn?.Sets ?? 1;

    public RunPieces Pieces { get; }

    /// <summary>How many of the first pieces are held against the calibrated intervals.</summary>
    public int ScrutinisedPieces => Pieces.Holding(ScrutinisedRuns - 1) + 1;

    public double RunCost { get; }

    public double Cost => RunCost * Sets * Scenario.Runs;

    public Aim Aim { get; }

    public double Goal { get; }

    public Truth Truth => truth.Value;

    /// <summary>Result rows for each method and level.</summary>
    public int Families => Settings.Traits.HasUnlikeOutputs ? Truth.Outputs : 1;

    public int Rows => Settings.Methods.Length * Settings.Levels.Length * Families;

    public int TallyWords => Rows * TallyKernel.RowWords;

    /// <summary>What a piece holds of each run: its intervals, if they are wanted.</summary>
    public int RunWords =>
        Scenario.EachInterval is null ? 0 : Settings.Methods.Length * Settings.Levels.Length * Truth.Outputs * (int)Field.Count;

    /// <summary>The experiments that a scenario asks for.</summary>
    public static Experiment[] Of(Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        scenario.Statistic.Validate();
        return [.. scenario.Statistic.Parts(scenario.Population.MarkerCount)
            .Select(part => new Experiment(scenario, statistic: part))];
    }

    public Launch LaunchOf(int firstRun, int runs) => new(runs, firstRun, 1, 0, Settings.Drawn);

    /// <summary>What a reader should know about the design itself.</summary>
    public IEnumerable<RocWarning> Warnings()
    {
        string title = Scenario.Name.Length == 0 ? "The scenario" : $"The scenario '{Scenario.Name}'";
        if (FromCohort?.Caveat is { } caveat)
        {
            yield return new(WarningKind.Design, $"{title} {caveat}");
        }

        if (Settings.Interpolated)
        {
            yield return new(
                WarningKind.Ties,
                $"{title} has ties that take the quantile rule far from its target, so the curve was interpolated"
                + (Settings.Drawn > 0 ? Text.Of($", with {Settings.Drawn:N0} resamples.") : "."));
        }

        if (Settings.Traits.Reach?.CautionOn(Scenario.Cases, Scenario.Controls) is { } caution)
        {
            yield return new(caution.Kind, $"{title} {caution.Predicate}");
        }
    }

    private static Shape ShapeOf(Scenario scenario, Traits traits)
    {
        (int cases, int controls) = traits.Mirrored ? (scenario.Controls, scenario.Cases) : (scenario.Cases, scenario.Controls);
        return new(
            cases, controls, scenario.Population.MarkerCount, Paired: traits.Scope != Scope.Groups,
            scenario.Population.ClustersOf(cases, controls), traits.Mirrored ? -1 : 1);
    }

    private static IEnumerable<double> FactorOf(Population population, double equal)
    {
        // An algorithm has one score, which stands at every reader's place.
        int readers = population.Readers ?? 1, size = population.MarkerCount * readers;
        int Source(int place) => place / readers < population.Modalities ? place : place - (place % readers);
        int[] distinct = [.. Enumerable.Range(0, size).Select(Source).Distinct()];

        // Two readers' scores in two modalities are correlated by the product of the two correlations.
        double OfMarkers(int a, int b) => population.CorrelationMatrix?[a][b] ?? (a == b ? 1 : equal);
        bool ByTwoReaders(int a, int b) => a % readers != b % readers && Math.Max(a, b) / readers < population.Modalities;
        double Of(int a, int b) => OfMarkers(a / readers, b / readers) * (ByTwoReaders(a, b) ? population.ReaderCorrelation : 1);
        Matrix<double> correlations =
            Matrix<double>.Build.Dense(distinct.Length, distinct.Length, (a, b) => Of(distinct[a], distinct[b]));
        Require.That(
            correlations.Evd(Symmetricity.Symmetric).EigenValues.All(value => value.Real > 1e-10),
            "correlation",
            "No markers can have these correlations: their matrix is not positive definite.");
        Matrix<double> factor = correlations.Cholesky().Factor;
        int Index(int place) => Array.BinarySearch(distinct, Source(place));
        return from a in Enumerable.Range(0, size)
               from b in Enumerable.Range(0, a + 1)
               select Source(b) == b ? factor[Index(a), Index(b)] : 0;
    }
}
