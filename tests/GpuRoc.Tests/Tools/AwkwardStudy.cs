using MathNet.Numerics.Distributions;

namespace GpuRoc.Tests;

/// <summary>
/// A seeded study of the kind that trips intervals up: tiny, tied, cut off, separated, or asked for an extreme.
/// </summary>
internal sealed class AwkwardStudy
{
    private static readonly double[] Targets = [0.001, 0.1, 0.5, 0.8, 0.9, 0.95, 0.99, 0.9999];

    private readonly Random random;

    public AwkwardStudy(int seed)
    {
        (Seed, random) = (seed, new Random(seed));
        int Size() => random.Next(3) == 0 ? random.Next(2, 6) : random.Next(6, 60);
        (Cases, Controls, Clustered) = (Size(), Size(), random.Next(4) == 0);
    }

    public static TheoryData<string> Kinds =>
    [
        "auc", "sensitivity", "specificity", "pauc", "pauc, model", "curve", "threshold",
        "compare auc", "compare sensitivity", "compare specificity", "compare pauc", "compare pauc, model",
    ];

    public int Seed { get; }

    public int Cases { get; }

    public int Controls { get; }

    public bool Clustered { get; }

    /// <summary>Positive scores, with a floor, a ceiling, ties or a gap between the classes, or all alike.</summary>
    public Scores Marker()
    {
        double shift = Pick(-1, 0, 1, 2, 3, 20.0), spread = Pick(0.2, 1, 3.0), edge = Pick(-0.5, 1, 2.0);
        Func<double, double> record = Pick<Func<double, double>>(
            z => z, z => z, z => Math.Round(z), z => Math.Max(z, edge), z => Math.Min(z, edge), z => z > edge ? 1 : 0, _ => 1);
        double[] Draw(int count, double mean, double sd) =>
            [.. Enumerable.Range(0, count).Select(_ => Math.Exp(record(Normal.Sample(random, mean, sd)) / 4))];
        return new(Draw(Cases, shift, spread), Draw(Controls, 0, 1));
    }

    /// <summary>The marker on another scale, or a copy of it.</summary>
    public Scores Rescaled(Scores marker) =>
        marker.Map(Pick<Func<double, double>>(x => x, x => x * x * x * x, x => x / (1 + x), x => 100 + Math.Log(x)));

    public RocData Table(params Scores[] markers) =>
        Clustered ? Scores.Table(markers).SetClusters(markers[0].Clusters(Seed, 8)) : Scores.Table(markers);

    public Statistic Statistic(string kind)
    {
        double target = Pick(Targets);
        CutoffRule? rule = Pick<CutoffRule?>(null, null, CutoffRule.Quantile, CutoffRule.Step, CutoffRule.Interpolate);
        FixedRate Ruled(FixedRate rate) => rule is { } named ? rate with { Cutoff = named } : rate;
        var area = new PartialAuc(Pick(0, 0, (1 - target) / 2), 1 - target) { Scale = Pick(Enum.GetValues<AreaScale>()) };
        var curve = new Curve { Specificities = [0.2, target] };
        return kind switch
        {
            "auc" => new Auc(),
            "sensitivity" => Ruled(new Sensitivity(target)),
            "specificity" => Ruled(new Specificity(target)),
            "pauc" => area with { OverTpr = Pick(false, true) },
            "pauc, model" => area with { Model = Pick(CaseModel.Normal, CaseModel.Exponential) },
            "curve" => rule is { } named ? curve with { Cutoff = named } : curve,
            "threshold" => Pick<Threshold>(
                new() { Prevalence = 0.1 }, new() { Rule = ThresholdRule.Closest }, new() { Cost = Pick(0.01, 100) },
                new() { Rule = ThresholdRule.Given, Cutoff = Pick(0, 1, 1.3, 1e6), Prevalence = 0.3 }),
            _ => Compare(Statistic(kind["compare ".Length..])),
        };
    }

    public IntervalOptions Options(Statistic statistic) => statistic.EveryMethod(199, Clustered) with
    {
        Levels = [Pick(0.8, 0.95, 0.99)],
        Side = statistic is Comparison { Contrasts: ContrastFamily.Best } or Comparison { Margin: not null }
            ? Side.Two
            : Pick(Side.Two, Side.Two, Side.Lower, Side.Upper),
        Resamples = statistic.Traits.HasExactDistribution && !Clustered && Pick(false, true) ? null : 199,
    };

    public T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private Comparison Compare(Statistic of) => Pick<Comparison>(
        new(), new(), new() { Contrasts = ContrastFamily.Best }, new() { Margin = 0.1 },
        new() { Contrasts = ContrastFamily.Reference, Reference = "a" }) with
    {
        Of = of,
        Critical = Pick(CriticalRule.Correlated, Pick(Enum.GetValues<CriticalRule>())),
    };
}
