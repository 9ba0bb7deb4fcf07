using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>The area under part of the ROC curve (Sun 2008).</summary>
/// <param name="From">The start of the range of false-positive rates, from 0.</param>
/// <param name="To">The end of the range, up to 1.</param>
public sealed record PartialAuc(double From, double To) : Statistic
{
    /// <summary>Reads the range as true-positive rates, and integrates specificity over it. Empirical model only.</summary>
    public bool OverTpr { get; init; }

    /// <summary>The model for the cases. The default is none.</summary>
    public CaseModel Model { get; init; }

    /// <summary>The Box-Cox power of the normal model; 0 is the logarithm. The default is no transform.</summary>
    public double? Power { get; init; }

    /// <summary>Fits the power to the cases by maximum likelihood, between −3 and 3 in steps of 0.01.</summary>
    public bool FitPower { get; init; }

    /// <summary>The scale of the estimate and its limits. The default is the raw area.</summary>
    public AreaScale Scale { get; init; }

    /// <summary>The variance for NA and HBELI. The default is the corrected one.</summary>
    public VarianceRule Variance { get; init; }

    internal static Trial[] Trials =>
    [
        new(new PartialAuc(0.05, 0.5), Trial.Tied),
        new(new PartialAuc(0.05, 0.5) { Model = CaseModel.Normal, FitPower = true }, Trial.Plain),
        new(new PartialAuc(0.05, 0.5) { Model = CaseModel.Exponential }, Trial.Plain),
        new(new PartialAuc(0.05, 0.06)) { Sizes = (9, 500) },
        new(new PartialAuc(0, 0.1) { Model = CaseModel.Normal }) { Sizes = (9, 200) },
        new(new PartialAuc(0.05, 0.5)) { Sizes = (9, 40), Only = Percentile },
        new(new PartialAuc(0.05, 0.5) { Model = CaseModel.Normal }) { Counted = true },
    ];

    internal override Traits Traits => new($"the area over {Range}", Quantity.PartialAuc)
    {
        CellMethods = [Hbel2, Hbel1, Hbel3, Hbel4, Bi, Bii, Na, Ml, Percentile, Bca, Calibrated],
        Mirrored = OverTpr,
        IsRankBased = Model == CaseModel.Empirical,
        HasUnits = Model != CaseModel.Empirical,
        Chance = Model == CaseModel.Empirical ? (Start + End) / 2 : -1,
        Reach = new(Math.Min(End, 1 - Start), OverTpr, () => Range),
        Tolerance = 0.17,
    };

    internal override RowPlan RowPlan =>
        new(Measure.Of(new RocMeasure(Start, End))) { Scale = new(Scaling.Slope * Scaling.Most, Scaling.Offset, 1) };

    internal bool Transformed => Power is not null || FitPower;

    /// <summary>The range as false-positive rates of the curve that is integrated, which may be the mirror image.</summary>
    internal double Start => OverTpr ? 1 - To : From;

    internal double End => OverTpr ? 1 - From : To;

    internal Scaling Scaling
    {
        get
        {
            double width = End - Start, chance = width * (Start + End) / 2, stretch = 0.5 / (width - chance);
            return Scale == AreaScale.Raw ? new(1, 0, width)
                : Scale == AreaScale.Normalized ? new(1 / width, 0, width)
                : new(stretch, 0.5 - (stretch * chance), width);
        }
    }

    private string Range => Text.Of($"{(OverTpr ? "true" : "false")}-positive rates of {From} to {To}");

    internal override string? Objection(IntervalMethod method, bool clustered) =>
        Model == CaseModel.Empirical && method is Na or Ml ? "it needs the normal or exponential model"
            : Model != CaseModel.Empirical && method == Calibrated ? "it is for the empirical model"
            : base.Objection(method, clustered);

    internal override bool Bootstraps(IntervalMethod method, bool clustered) =>
        Weighted ? base.Bootstraps(method, clustered) : method is not (Na or Ml or Calibrated);

    internal override int Outputs(Settings settings) => 1 + (
        settings.Uses(Hbel3, Hbel4) ? PartialAucStatistic.LikelihoodRatio
        : settings.Uses(Hbel1, Hbel2) ? PartialAucStatistic.ShareVariance
        : PartialAucStatistic.Area);

    internal override void Validate()
    {
        Require.That(
            From >= 0 && To - From >= 1e-6 && To <= 1,
            OverTpr ? "tpr" : "fpr",
            "The range must rise within 0 to 1, such as 0 to 0.2.");
        Require.Defined(Model, "model");
        Require.Defined(Scale, "scale");
        Require.Defined(Variance, "variance");
        Require.That(!Weighted || Model == CaseModel.Empirical, "model",
            "Sun's models are fitted to cases of equal weight, so surveys and reader studies take the empirical area.");
        Require.That(!OverTpr || Model == CaseModel.Empirical, "model", "Sun's models are for a range of false-positive rates.");
        Require.That(!Transformed || Model == CaseModel.Normal, "power", "A power transform is for the normal model.");
        Require.That(
            Power is null || (!FitPower && Math.Abs(Power.Value) <= 10),
            "power",
            "Give a power from -10 to 10, or have it fitted.");
    }

    internal override void Validate(Settings settings) => Require.That(
        Variance == VarianceRule.Corrected || settings.Uses(Na, Hbel1),
        "variance",
        "Only na and hbel1 have a choice of variance.");

    internal override void Validate(Marker marker, int[] cases, int[] controls)
    {
        if (Model == CaseModel.Empirical)
        {
            return;
        }

        Require.That(
            Model == CaseModel.Normal || !marker.LowerIsPositive,
            "model",
            "The exponential model needs high scores to mean disease.");
        foreach (int row in cases.Concat(controls))
        {
            double score = marker.Scores[row];
            string? needed = !double.IsFinite(score) ? "a model needs finite scores"
                : Transformed && score <= 0 ? "a power transform needs scores above 0"
                : Model == CaseModel.Exponential && score < 0 ? "the exponential model needs scores of 0 or more"
                : null;
            if (needed is not null)
            {
                throw new RocDataException(
                    Text.Of($"'{marker.Name}' is {score}, but {needed}. The empirical model takes any score."), marker.Name, row);
            }
        }
    }

    internal override void Validate(Population population, Settings settings)
    {
        base.Validate(population, settings);
        RequirePositive(population);
    }

    internal void RequirePositive(Population population) => Require.That(
        population.IsPositive || !(Transformed || Model == CaseModel.Exponential),
        Transformed ? "power" : "model",
        "A power transform and the exponential model need positive scores, which a normal distribution does not give.");

    internal override double DataSetCost(Settings settings, Shape shape) =>
        base.DataSetCost(settings, shape)
        + (200.0 * settings.Methods.Length * settings.Levels.Length * shape.Controls * (To - From));

    internal override double ReplicateCost(Settings settings, Shape shape) =>
        base.ReplicateCost(settings, shape)
        + (shape.Markers * (40 + ((settings.Uses(Hbel3, Hbel4) ? 8 : 3) * shape.Controls * (To - From))));

    internal override CellEstimator Estimate(Batch batch) => new PartialAucEstimator(batch, this);

    internal override double[] Truths(TrueCurve curve, double share) => [Scaling.Apply(curve.Area(Start, End))];
}
