using MathNet.Numerics.Distributions;
using static GpuRoc.Atlas.MarkerShape;

namespace GpuRoc.Atlas;

/// <summary>The designs of the analyses that work on weighted rows.</summary>
internal sealed partial class Design
{
    public static readonly string[] RowParts =
        ["precision", "multiclass", "readers", "survey", "algorithm", "split-plot", "cutoffs", "groups"];

    /// <summary>Returns the scores in a run, and whether all that is compared is equal.</summary>
    private (int Entries, bool IsNull) AddRows(string part) => part switch
    {
        "multiclass" => AddClasses(),
        "readers" or "algorithm" or "split-plot" => AddReaders(part),
        "cutoffs" => AddCutoffs(),
        "groups" => AddGroups(),
        _ => AddMarkers(surveyed: part == "survey"),
    };

    private (int, bool) AddMarkers(bool surveyed)
    {
        string name = surveyed ? SurveyedMeasure() : "precision";
        int count = dice.Chance(0.3) ? dice.Pick(2, 2, 3) : 1;
        Add("statistic", count > 1 ? "compare" : name);
        AddBeside("wald");
        if (surveyed)
        {
            AddWeights();
        }

        AddMeasure(name, named: count > 1);
        bool equal = count > 1 && dice.Chance(0.5);
        AddRowPopulation(Rivals(count, equal), surveyed);
        return ((cases + controls) * count, equal);
    }

    private (int, bool) AddGroups()
    {
        bool surveyed = dice.Chance(0.5), equal = dice.Chance(0.5);
        int count = dice.Pick(2, 2, 3);
        Add("statistic", "compare");
        Add("between", "groups");
        AddBeside("wald");
        if (surveyed)
        {
            AddWeights();
        }

        AddMeasure(surveyed ? SurveyedMeasure() : "precision", named: true);
        AddRowPopulation(Rivals(count, equal, correlation: 0), surveyed);
        return ((cases + controls) * count * count, equal);
    }

    /// <summary>Tests with a cut-off each, at a specificity that studies choose.</summary>
    private (int, bool) AddCutoffs()
    {
        bool equal = dice.Chance(0.5);
        Add("statistic", "compare");
        Add("of", "threshold");
        AddBeside("wald");
        MarkerLaws[] markers = Rivals(dice.Pick(2, 2, 2, 3), equal);
        double first = AnyCutoff(markers[0]);
        Add("cutoff", markers.Select((marker, i) => equal || i == 0 ? first : AnyCutoff(marker)).ToArray());
        AddRowPopulation(markers, surveyed: false);
        return ((cases + controls) * markers.Length, equal);
    }

    private string SurveyedMeasure() => dice.Pick("auc", "auc", "pauc", "sensitivity", "specificity", "precision");

    private void AddWeights()
    {
        clustered = dice.Chance(0.5);
        Add("weight_spread", Math.Round(dice.Uniform(0, 1), 2));
        Add("weight_correlation", Math.Round(dice.Uniform(-0.4, 0.4), 2));
    }

    private (int, bool) AddClasses()
    {
        bool labels = dice.Chance(0.3), precision = dice.Chance(labels ? 0.5 : 0.15);
        int classes = dice.Pick(3, 3, 4, 5, 7, 10, 20), models = classes <= 10 && dice.Chance(0.3) ? 2 : 1;
        Add("statistic", "multiclass");
        AddBeside("wald");
        Add("of", precision ? "precision" : "auc");
        Add("average", dice.Pick("macro", "macro", "weighted", "micro", labels || precision ? "macro" : "hand-till"));

        // The rarest class or label has as many rows as a small study has cases.
        double imbalance = dice.Uniform(0, 1.2);
        double[] sizes = [.. Enumerable.Range(0, classes).Select(_ => Math.Exp(imbalance * Probit(dice.Uniform(0.02, 0.98))))];
        double total = labels ? sizes.Max() / dice.Uniform(0.1, 0.6) : sizes.Sum();
        Add(labels ? "label_shares" : "class_shares", Array.ConvertAll(sizes, size => Math.Round(size / total, 5)));
        int rows =
            (int)Math.Max(Math.Min(Math.Min(cases, controls) * total / sizes.Min(), 3000), FewestSubjects * total / sizes.Min());
        (cases, controls) = (rows / classes, rows / classes);

        double strength = Probit(AnyAuc()), correlation = Math.Round(dice.Uniform(0, 0.6), 2);
        MarkerShape shape = Draw(dice);
        double[] probits = [.. sizes.Select(_ => strength + dice.Uniform(-0.5, 0.5))];
        MarkerLaws[] Model(double shift) => [.. probits.Select(z => Recorded(shape.WithAuc(AucAt(z + shift))))];
        bool equal = models > 1 && dice.Chance(0.5);
        MarkerLaws[] first = Model(0);
        MarkerLaws[] markers = [.. first, .. models == 1 ? [] : equal ? first : Model(dice.Uniform(-0.4, 0.4))];
        double agreement = dice.Uniform(0.3, 0.95);
        double[] Row(int a) =>
        [
            .. markers.Select((_, b) =>
                Math.Round((a % classes == b % classes ? 1 : correlation) * (a / classes == b / classes ? 1 : agreement), 4)),
        ];
        Add("correlation", models == 1 ? correlation : markers.Select((_, a) => Row(a)).ToArray());
        AddRowPopulation(markers, surveyed: false, rows);
        return (rows * markers.Length, equal);
    }

    /// <summary>Reader studies are small, and their variance components span those of Roe and Metz (1997).</summary>
    private (int, bool) AddReaders(string part)
    {
        (cases, controls) = ((int)dice.Spread(20, 200), (int)dice.Spread(20, 300));
        int modalities = dice.Pick(2, 2, 2, 3), readers = (int)dice.Spread(3, 16);
        Add("statistic", "readers");
        AddBeside("hillis");
        AddMeasure(dice.Pick("auc", "auc", "auc", "pauc", "sensitivity"), named: true);
        Add("readers", readers);
        double agreement = Math.Round(dice.Uniform(0.2, 0.8), 2);
        Add("reader_correlation", agreement);
        int blocks = part == "split-plot" ? Math.Min(dice.Pick(2, 2, 3, 4), Math.Max(readers / 2, 2)) : 1;
        Add("reader_blocks", blocks);
        Add("algorithms", part == "algorithm" ? 1 : 0);
        bool fixedReaders = dice.Chance(0.15), equal = dice.Chance(0.5);
        Add("fixed", fixedReaders ? "readers" : "none");
        Add("reader_variance", fixedReaders ? 0 : Round(dice.Spread(0.005, 0.15)));
        Add("interaction_variance", fixedReaders ? 0 : Round(dice.Spread(0.002, 0.1)));

        // An algorithm cannot agree with every reader much better than they agree with each other.
        double strength = Normal.CDF(0, 1, dice.Uniform(Probit(0.65), Probit(0.97)));
        double correlation = 0.95 * (part == "algorithm" ? agreement : 1);
        AddRowPopulation(Rivals(modalities, equal, strength, correlation), surveyed: false);
        return ((cases + controls) * blocks * modalities * readers, equal);
    }

    private static double AucAt(double probit) => Math.Clamp(Normal.CDF(0, 1, probit), Weakest, Strongest);

    private void AddBeside(string usual) => Add("methods", new[] { usual, "calibrated" });

    private void AddMeasure(string name, bool named)
    {
        if (named)
        {
            Add("of", name);
        }

        if (name == "pauc")
        {
            AddArea();
        }
        else if (name is "sensitivity" or "specificity")
        {
            Add(name == "specificity" ? "sensitivity" : "specificity",
                Math.Round(1 - AnyTail(name == "specificity" ? cases : controls), 4));
        }
        else if (name == "precision")
        {
            AddSometimes(0.3, "recall", Math.Round(1 - AnyTail(cases), 4));
            AddSometimes(0.3, "prevalence", Round(dice.Spread(0.2, 2) * Math.Min((double)cases / (cases + controls), 0.4)));
        }
    }

    private void AddSometimes(double chance, string key, object value)
    {
        if (dice.Chance(chance))
        {
            Add(key, value);
        }
    }

    /// <param name="correlation">The highest that is drawn.</param>
    private MarkerLaws[] Rivals(int count, bool equal, double? strength = null, double correlation = 0.95)
    {
        MarkerShape shape = Draw(dice);
        double auc = strength ?? AnyAuc();
        MarkerLaws first = Recorded(shape.WithAuc(auc));
        if (count > 1)
        {
            Add("correlation", Math.Round(dice.Uniform(0, correlation), 2));
        }

        return [.. Enumerable.Range(0, count).Select(
            i => i == 0 || equal ? first : Recorded(shape.WithAuc(AucAt(Probit(auc) + dice.Uniform(-0.5, 0.5)))))];
    }

    /// <summary>
    /// Where a cluster is of one class, classes are drawn by cluster, so there are enough clusters to expect ten of the rarer.
    /// </summary>
    private void AddRowPopulation(MarkerLaws[] markers, bool surveyed, int? rows = null)
    {
        (bool own, clustered) = (clustered, false);
        AddPopulation(markers, rows);
        int subjects = rows ?? (cases + controls), units = subjects;
        if (own)
        {
            bool separate = rows is null && dice.Chance(0.25);
            double fewest = separate ? 10.0 * subjects / Math.Min(cases, controls) : surveyed ? 10 : 5;
            units = (int)Math.Min(dice.Spread(fewest, 10 * fewest), subjects / 2);
            Add("clusters", units);
            Add("cluster_spread", Math.Round(dice.Uniform(0, 1), 2));
            Add("cluster_classes", separate ? "separate" : "mixed");
            Add("cluster_correlation", Math.Round(dice.Uniform(0.02, 0.6), 2));
        }

        if (surveyed)
        {
            Add("strata", (int)dice.Spread(1, Math.Min(units / 2, 30) + 1));
        }
    }
}
