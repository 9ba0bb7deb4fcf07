using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>
/// A statistic of your own. It takes BCa (the default), percentile and Wald limits, and can be compared and simulated on every
/// device. Independent subjects are resampled class by class.
/// </summary>
/// <param name="Definition">Its terms and its value. Its fields are its settings, and must be numbers.</param>
public sealed record CustomStatistic<T>(T Definition) : Statistic where T : unmanaged, ISumStatistic
{
    /// <summary>The least value that it can take, to which limits are clipped. By default there is none.</summary>
    public double Least { get; init; } = double.NegativeInfinity;

    /// <summary>The greatest, likewise.</summary>
    public double Most { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Promises that it reads no score, and does not change if the controls between two neighbouring cases are tied. A resample
    /// then costs only as much as the curve has corners.
    /// </summary>
    public bool RanksOnly { get; init; }

    internal override Traits Traits => new($"the statistic {typeof(T).Name}", Quantity.Custom)
    {
        RowMethods = [Bca, Percentile, Wald],

        // Which way is better, and what a useless marker gives, only its author knows.
        Unremarked = [WarningKind.Direction],
    };

    internal override RowPlan RowPlan => new(Measure.Of(
        new SumMeasure<T>(new(Sums: 4, false, new(Least, Most)), !RanksOnly, Definition, Definition)))
    {
        Estimator = batch => new Guarded(batch),
    };

    internal override Trial[] FurtherTrials =>
    [
        new(this, Trial.Tied),
        new(this) { Sizes = (100, 200), Clusters = 290, Only = Percentile },
        new(this) { Sizes = (30, 40), Large = true, Only = Percentile },
    ];

    internal override string? Objection(IntervalMethod method, bool clustered) => null;

    internal override void Validate()
    {
        Require.That(Least < Most, "range", "A statistic's least value must lie below its greatest.");
        (double apart, double merged) = RanksOnly ? (OnExample(merged: false), OnExample(merged: true)) : (0, 0);
        Require.That(
            apart.Equals(merged) || Math.Abs(apart - merged) <= 1e-9 * Math.Abs(apart), "ranks_only",
            $"{typeof(T).Name} is not of ranks only: it changes when the scores are hidden and neighbouring controls are tied.");
    }

    /// <summary>Its value where runs of controls, of every length up to 9, alternate with cases.</summary>
    private double OnExample(bool merged)
    {
        var measure = new SumMeasure<T>(default, false, Definition, Definition);
        (Sums<Real1> sums, Weights<Real1> above, double score) = (default, default, 1);
        for (int run = 0; run < 10; run++)
        {
            Weights<Real1> control = new(0, merged ? run : 1);
            foreach (Weights<Real1> tie in Enumerable.Repeat(control, merged ? Math.Min(run, 1) : run).Append(new(1, run % 2)))
            {
                sums = measure.Join(sums, Definition.Terms(new Tie<Real1>(merged ? 0 : score *= 0.95, above, tie)));
                above += tie;
            }
        }

        return Definition.Value(sums, above).Value;
    }

    /// <summary>A user's formula may have no value, where ours always have one.</summary>
    private sealed class Guarded(RowBatch batch) : RowEstimator(batch)
    {
        private const string NoJackknife = "The statistic has no finite value once some subject is left out.";

        protected override string Lack => "the statistic had no finite value";

        protected override RocInterval Explain(RocInterval row, DataSetResult result, int output) =>
            double.IsNaN(row.Lower ?? 0) || double.IsNaN(row.Upper ?? 0) || double.IsNaN(row.StandardError ?? 0)
                ? row with { Lower = null, Upper = null, StandardError = null, Note = NoJackknife }
                : base.Explain(row, result, output);
    }
}
