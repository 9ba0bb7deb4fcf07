using System.Text;
using MathNet.Numerics.Distributions;
using static GpuRoc.Atlas.MarkerShape;

namespace GpuRoc.Atlas;

/// <summary>One random study, as a scenario of a study file.</summary>
internal sealed partial class Design
{
    public static readonly string[] Parts =
    [
        "auc", "pauc", "sensitivity", "specificity", "curve", "threshold", "compare-auc", "compare-pauc", "compare-rate",
    ];

    private const int FewestSubjects = 10, MostCases = 2000, MostControls = 10_000;
    private const double Weakest = 0.55, Strongest = 0.995;

    private readonly Dice dice;
    private readonly StringBuilder text = new("[[scenario]]\n");
    private int cases, controls;
    private readonly int? categories;
    private readonly bool floor, ceiling;
    private bool clustered;

    /// <param name="effort">A factor on the number of runs.</param>
    /// <param name="oneSided">Whether to leave out comparisons with the best, which always have both limits.</param>
    public Design(int seed, string part, int number, double effort, bool oneSided)
    {
        dice = new(seed, $"{part} {number}");
        do
        {
            // Small studies are the more common, and the harder.
            cases = (int)Math.Round(FewestSubjects * Math.Pow(MostCases / FewestSubjects, Math.Pow(dice.Uniform(0, 1), 1.5)));
            controls = (int)(cases * dice.Pick(dice.Spread(0.5, 2), dice.Spread(2, 100), dice.Spread(0.01, 0.5)));
        }
        while (controls is < FewestSubjects or > MostControls);

        string recording =
            dice.Pick("", "", "", "", "", "", "ordinal", "ordinal", "floor", dice.Pick("ceiling", "floor and ceiling"));
        categories = recording == "ordinal" ? dice.Pick(2, 3, 4, 5, 5, 6, 7, 10, 20) : null;
        (floor, ceiling) =
            (recording.Contains("floor", StringComparison.Ordinal), recording.Contains("ceiling", StringComparison.Ordinal));
        clustered = dice.Chance(0.25);

        int at = text.Length;
        if (RowParts.Contains(part))
        {
            (int entries, bool isNull) = AddRows(part);
            Add("runs", (int)(effort * (entries <= 2000 ? 4000 : entries <= 10_000 ? 2000 : 1000)));
            text.Insert(at, $"name = \"{part} {number}{(isNull ? " null" : "")}\"\n");
            return;
        }

        bool compared = part.StartsWith("compare", StringComparison.Ordinal), equal = compared && dice.Chance(0.5);
        Statistic statistic = AddStatistic(part);
        MarkerLaws[] markers = compared ? AddComparison(statistic, equal, oneSided) : [Recorded(Draw(dice).WithAuc(AnyAuc()))];
        if (part == "threshold")
        {
            AddThreshold(markers[0]);
        }

        AddPopulation(markers);
        bool exact = part is "sensitivity" or "specificity"
            && TieRule.For(new Settings(statistic, new(), clustered), new Population(markers) { Categories = categories }).Exact;
        if (statistic is not Auc && !exact)
        {
            Add("resamples", part == "pauc" ? 400 : 200);
        }

        int scores = (cases + controls) * markers.Length;
        Add("runs", (int)(effort * (scores <= 1000 ? 4000 : scores <= 6000 ? 2000 : 1000)));
        text.Insert(at, $"name = \"{part} {number}{(equal ? " null" : "")}\"\n");
    }

    public override string ToString() => text.ToString();

    private static double Probit(double p) => Normal.InvCDF(0, 1, p);

    private static string Toml(object value) => value switch
    {
        string or Distribution => $"\"{value}\"",
        Array items => $"[{string.Join(", ", items.Cast<object>().Select(Toml))}]",
        _ => $"{value}",
    };

    private void Add(string key, object value) => text.Append(key).Append(" = ").Append(Toml(value)).Append('\n');

    private double AnyAuc() => Normal.CDF(0, 1, dice.Uniform(Probit(Weakest), Probit(Strongest)));

    /// <summary>
    /// An error rate from 0.001 to 0.5, at which at least one subject is expected beyond the cut-off. Half are round numbers, as
    /// most studies choose.
    /// </summary>
    private double AnyTail(int subjects) => dice.Chance(0.5)
        ? dice.Pick(Array.FindAll([0.01, 0.05, 0.1, 0.1, 0.2, 0.2, 0.3], tail => subjects * tail > 0.999))
        : Math.Ceiling(1e4 * dice.Spread(Math.Max(0.001, 1.0 / subjects), 0.5)) / 1e4;

    /// <summary>Adds what is estimated, with the default method first.</summary>
    private Statistic AddStatistic(string part)
    {
        bool compared = part.StartsWith("compare", StringComparison.Ordinal);
        string name = part == "compare-rate" ? dice.Pick("sensitivity", "specificity") : part.Replace("compare-", "");
        string[] methods = part switch
        {
            "auc" or "compare-pauc" or "compare-rate" => ["arcsinh"],
            "compare-auc" => ["arcsinh", "wald"],
            "pauc" => clustered ? ["hbel2"] : ["hbel2", "bca"],
            "curve" => ["band", "calibrated-band"],
            "threshold" => ["wilson"],
            _ => ["btii"],
        };
        Add("statistic", compared ? "compare" : name);
        Add("methods", methods.Append("calibrated").ToArray());
        if (compared)
        {
            Add("of", name);
        }

        return name switch
        {
            "pauc" => AddArea(),
            "sensitivity" or "specificity" or "curve" => AddRate(name),
            _ => new Auc(),
        };
    }

    private PartialAuc AddArea()
    {
        bool overTpr = dice.Chance(0.2);
        double to = AnyTail(overTpr ? cases : controls);
        double from = dice.Chance(0.25) ? Math.Round(to * dice.Uniform(0.1, 0.7), 5) : 0;
        var area = overTpr ? new PartialAuc(Math.Round(1 - to, 5), Math.Round(1 - from, 5)) : new(from, to);
        Add(overTpr ? "tpr" : "fpr", new[] { area.From, area.To });
        Add("scale", "normalized");
        return area with { OverTpr = overTpr, Scale = AreaScale.Normalized };
    }

    private FixedRate AddRate(string name)
    {
        double target = Math.Round(1 - AnyTail(name == "specificity" ? cases : controls), 4);
        double[] grid = [0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999];
        Add(name == "specificity" ? "sensitivity" : "specificity",
            name == "curve" ? Array.FindAll(grid, p => controls * (1 - p) > 0.999) : target);
        FixedRate rate = name == "specificity" ? new Specificity(target) : new Sensitivity(target);
        if (dice.Chance(0.6))
        {
            return rate;
        }

        CutoffRule rule = dice.Pick(Enum.GetValues<CutoffRule>());
        Add("cutoff", Text.Name(rule));
        return rate with { Cutoff = rule };
    }

    private void AddThreshold(MarkerLaws marker)
    {
        string rule = dice.Pick("youden", "youden", "closest", "given");
        Add("rule", rule);
        if (rule == "given")
        {
            Add("cutoff", AnyCutoff(marker));
        }
        else if (dice.Chance(0.25))
        {
            Add("cost", Round(dice.Spread(0.25, 4)));
        }

        if (rule != "given" || clustered)
        {
            Add("resamples", 200);
        }
    }

    private double AnyCutoff(MarkerLaws marker)
    {
        double score = ScoreDistribution.Of(marker.Controls).Score(-Probit(AnyTail(controls)));
        score = Math.Clamp(Round(score), (marker.Floor + 1e-3) ?? double.MinValue, marker.Ceiling ?? double.MaxValue);
        return categories is { } count ? (int)dice.Uniform(2, count + 1) : score;
    }

    /// <summary>Markers that are equal have one distribution, or other shapes with the very same true value.</summary>
    private MarkerLaws[] AddComparison(Statistic of, bool equal, bool oneSided)
    {
        int count = dice.Pick(2, 2, 2, 3, 3, 4, 5);
        bool groups = dice.Chance(0.2), alike = dice.Chance(0.5), close = dice.Chance(0.6);
        double correlation = groups ? 0
            : Math.Round(dice.Pick(dice.Uniform(0, 0.9), dice.Uniform(0, 0.9), 1 - dice.Spread(0.01, 0.1)), 3);
        AddFamily(count, oneSided);
        Add(groups ? "between" : "correlation", groups ? "groups" : correlation);

        MarkerShape first = Draw(dice);
        double auc = AnyAuc();
        MarkerLaws[] markers = [.. Enumerable.Repeat(Recorded(first.WithAuc(auc)), count)];
        Population PopulationOf(params MarkerLaws[] laws) => new(laws) { Categories = categories };
        for (int i = 1; i < count && !(equal && alike); i++)
        {
            // Close markers differ by a few standard errors, where a test has neither no power nor all.
            double error = Math.Sqrt((1 - correlation) * ((1.0 / cases) + (1.0 / controls)));
            double near = Normal.CDF(0, 1, Probit(auc) + (dice.Uniform(-5, 5) * error));
            MarkerShape shape = alike ? first : Draw(dice);
            markers[i] = Recorded(shape.WithAuc(equal ? auc : close ? Math.Clamp(near, Weakest, Strongest) : AnyAuc()));
            if (equal)
            {
                Statistic statistic = TieRule.For(new Settings(of, new(), false), PopulationOf(markers[0])).Statistic;
                double Truth(MarkerLaws laws) =>
                    statistic.Truths(TrueCurve.Of(laws, PopulationOf(laws), of.Traits.Mirrored), 0)[0];
                double wanted = Truth(markers[0]);
                MarkerLaws? solved = shape.Solve(markers[i], Truth, wanted, 1e-10);
                bool sameRule = solved is not null
                    && TieRule.For(new Settings(of, new(), false), PopulationOf(markers[0], solved)).Statistic == statistic;
                markers[i] = sameRule && Math.Abs(Truth(solved!) - wanted) < 1e-9 && wanted is > 1e-6 and < 1 - 1e-6 ? solved!
                    : markers[0];
            }
        }

        return markers;
    }

    private void AddFamily(int count, bool oneSided)
    {
        string family = count == 2 ? "pairwise"
            : dice.Pick("pairwise", "pairwise", "reference", oneSided ? "reference" : "best", "custom");
        if (family == "custom")
        {
            Add("contrast", Enumerable.Range(0, count).Select(i => i == 0 ? 1 : -1.0 / (count - 1)).ToArray());
        }
        else
        {
            Add(family == "reference" ? family : "contrasts", family == "reference" ? 1 : family);
        }
    }

    /// <summary>Puts a floor among the controls, or a ceiling among the cases.</summary>
    private MarkerLaws Recorded(MarkerLaws marker)
    {
        double low = Round(ScoreDistribution.Of(marker.Controls).Score(Probit(dice.Uniform(0.2, 0.95))));
        double high = Round(ScoreDistribution.Of(marker.Cases).Score(Probit(dice.Uniform(0.3, 0.9))));
        return marker with { Floor = floor ? low : null, Ceiling = !ceiling ? null : floor ? Math.Max(high, low + 0.5) : high };
    }

    private void AddPopulation(MarkerLaws[] markers, int? rows = null)
    {
        void AddEach(string key, bool used, Func<MarkerLaws, object> value)
        {
            if (used)
            {
                Add(key, Array.ConvertAll(markers, marker => value(marker)));
            }
        }

        Add(rows is null ? "sizes" : "rows", rows ?? (object)new[] { new[] { cases, controls } });
        AddEach("cases", true, marker => marker.Cases);
        AddEach("controls", true, marker => marker.Controls);
        AddEach("control_like", markers.Any(marker => marker.ControlLike > 0), marker => marker.ControlLike);
        AddEach("floor", floor, marker => marker.Floor!);
        AddEach("ceiling", ceiling, marker => marker.Ceiling!);
        if (categories is { } count)
        {
            Add("categories", count);
        }

        if (clustered)
        {
            Add("clusters", (int)Math.Round(dice.Spread(5, Math.Min(100, Math.Min(cases, controls)))));
            Add("cluster_spread", Math.Round(dice.Uniform(0, 1.2), 2));
            Add("cluster_classes", dice.Chance(0.4) ? "separate" : "mixed");
            Add("cluster_correlation", Math.Round(dice.Uniform(0.02, 0.6), 2));
        }
    }
}
