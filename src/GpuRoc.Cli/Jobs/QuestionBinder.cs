using System.Globalization;
using GpuRoc.Cli.Input;
using GpuRoc.Cli.Options;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Jobs;

/// <summary>What to estimate, and by which intervals: one call of the library.</summary>
internal sealed record Question(Statistic Statistic, IntervalOptions Options);

/// <summary>Turns settings into the library's statistics and interval options, for commands and study files alike.</summary>
internal sealed class QuestionBinder(SettingReader settings, bool clustered)
{
    /// <summary>The cut-off rule that lets ties decide. Settings show it only where they did.</summary>
    public const string OpenRule = "auto";

    public static readonly string[] OfTheCurve = ["auc", "pauc", "sensitivity", "specificity"];

    public static readonly string[] Comparable = [.. OfTheCurve, "precision", "threshold"];

    /// <summary>Whether the data have sampling weights or strata, which changes the methods.</summary>
    public bool Surveyed { get; init; }

    /// <summary>The models of several classes, if there are no data to say. Until they are read, there may be several.</summary>
    public int Models { get; init; } = 2;

    private bool forReaders;

    /// <summary>The data, once they have been read. They settle what a comparison compares.</summary>
    public LoadedData? Data { get; init; }

    /// <summary>The key that names the statistic of a comparison.</summary>
    public Key Compared { get; init; } = Keys.Statistic;

    /// <summary>The key that holds the Box-Cox power.</summary>
    public Key Transform { get; init; } = Keys.Power;

    /// <summary>A number of resamples as the settings show it.</summary>
    public static object? Echo(int? resamples) => resamples == IntervalOptions.ExactResamples ? "exact" : resamples;

    /// <summary>One question for each target or range of the named statistic, checked by the library.</summary>
    public Question[] Questions(string name)
    {
        forReaders = name == "readers";
        Statistic[] statistics = Statistics(name);
        IntervalMethod[] methods = Methods(statistics[0]);
        statistics = Array.ConvertAll(statistics, statistic => Refine(statistic, methods));
        bool bootstraps = methods.Any(method => statistics[0].Bootstraps(method, clustered));
        IntervalOptions options = Options(bootstraps) with { Methods = methods };

        // The default is echoed in the same place as a given number, so that both make the same stored job.
        settings.Echo.Remove(Keys.Resamples.Name);
        settings.Check(
            () => settings.Echo.With(Keys.Resamples.Name, Echo(new Settings(statistics[0], options, clustered).Resamples)));
        Question[] questions = Array.ConvertAll(statistics, statistic => Checked(statistic, options));
        return statistics is [Multiclass classes] && (Data?.Owners.Count ?? Models) > 1
            ? [questions[0], OfModels(classes, options)]
            : questions;
    }

    public Question Checked(Statistic statistic, IntervalOptions options)
    {
        settings.Check(() => Roc.Validate(statistic, options, clustered));
        return new Question(statistic, options);
    }

    public Statistic Fitted(Statistic statistic) => Surveyed ? statistic.OfRows() : statistic;

    public Statistic[] Statistics(string name) => Array.ConvertAll(Unfitted(name), Fitted);

    public Statistic[] Precisions()
    {
        var precision = new Precision { Prevalence = settings.Number(Keys.AtPrevalence), Rule = Interpolation() };
        return settings.Numbers(Keys.Recall) is { } recalls
            ? [.. recalls.Select(recall => precision with { Recall = recall })]
            : [precision];
    }

    private PrecisionRule Interpolation() => (PrecisionRule)settings.Choice(Keys.Interpolation, PrecisionRule.Step);

    /// <summary>The contrasts of models, each by the method of theirs that is most like the one asked for.</summary>
    private Question OfModels(Multiclass classes, IntervalOptions options)
    {
        IntervalMethod[] methods =
        [
            .. options.Methods.Select(method => method switch
            {
                IntervalMethod.Percentile => IntervalMethod.Bootstrap,
                IntervalMethod.Logit => IntervalMethod.Wald,
                _ => method,
            }).Distinct(),
        ];
        return Checked(Refine(Compare(classes), methods), options with { Methods = methods });
    }

    private Multiclass Classes() => new()
    {
        Of = settings.Word(Compared, "auc", "auc", "precision") == "auc" ? new Auc() : new Precision { Rule = Interpolation() },
        Average = (ClassAverage)settings.Choice(Keys.Average, ClassAverage.Macro),
        Softmax = settings.Has(Keys.Softmax) && settings.Truth(Keys.Softmax, false),
    };

    private ReaderStudy Readers(Statistic of) => new()
    {
        Of = of,
        Fixed = settings.Says(Keys.Fixed, "cases") ? FixedFactor.Subjects
            : (FixedFactor)settings.Choice(Keys.Fixed, FixedFactor.None),
        Covariance = (ReaderCovariance)settings.Choice(Keys.Covariance, ReaderCovariance.Jackknife),
        Reference = settings.Text(Keys.Reference) is { } name ? Data?.MarkerNamed(name, Keys.Reference.Flag) ?? name : null,
        Margin = settings.Number(Keys.Margin),
    };

    private Comparison AtGivenCutoffs()
    {
        string? given = settings.Text(Keys.GivenCutoff);
        if (given is null)
        {
            settings.Missing("the cut-off, or one for each marker", Keys.GivenCutoff);
        }

        double[] cutoffs = settings.Parse(Keys.GivenCutoff, given?.Split(',') ?? ["0"]);
        var threshold = new Threshold { Rule = ThresholdRule.Given, Cutoff = cutoffs[0] };
        return Compare(threshold) with { Cutoffs = cutoffs.Length > 1 ? cutoffs : [] };
    }

    private Statistic[] Unfitted(string name) => name switch
    {
        "precision" => Precisions(),
        "multiclass" => [Classes()],
        "readers" => Array.ConvertAll<Statistic, Statistic>(Unfitted(settings.Word(Compared, "auc", OfTheCurve)!), Readers),
        "compare" when settings.Says(Compared, "threshold") => [AtGivenCutoffs()],
        "sensitivity" => Rates(Keys.Specificity),
        "specificity" => Rates(Keys.Sensitivity),
        "pauc" => Areas(),
        "compare" => Array.ConvertAll<Statistic, Statistic>(Unfitted(settings.Word(Compared, "auc", Comparable)!), Compare),
        "curve" => [Grid()],
        "threshold" => [Threshold()],
        _ => [new Auc { Null = settings.Number(Keys.Null) }],
    };

    public Statistic[] Rates(Key held, double[]? fallback = null)
    {
        double[]? targets = settings.Numbers(held, fallback);
        if (targets is null)
        {
            settings.Missing($"the {held.Name} to hold fixed", held);
        }

        CutoffRule? rule = Cutoff();
        var rates = new Statistic[targets?.Length ?? 1];
        for (int i = 0; i < rates.Length; i++)
        {
            double target = targets?[i] ?? 0;
            FixedRate rate = held == Keys.Specificity ? new Sensitivity(target) : new Specificity(target);
            rates[i] = rule is { } named ? rate with { Cutoff = named } : rate;
        }

        return rates;
    }

    public Statistic[] Areas(double[]? fallback = null)
    {
        Key? axis = settings.OneOf(Keys.Fpr, Keys.Tpr);
        settings.Echo.With(Keys.Fpr.Name, axis is null ? fallback : null);
        if (axis is null && fallback is null)
        {
            settings.Missing("the range of the partial AUC", Keys.Fpr, Keys.Tpr);
        }

        double[][] ranges = axis is null ? [fallback ?? [0, 1]] : settings.Rows(axis, 2)!;
        var model = (CaseModel)settings.Choice(Keys.Model, CaseModel.Empirical);
        bool fit = model == CaseModel.Normal && settings.Says(Transform, "auto");
        var area = new PartialAuc(0, 1)
        {
            OverTpr = axis == Keys.Tpr,
            Model = model,
            FitPower = fit,
            Power = model == CaseModel.Normal && !fit ? settings.Number(Transform) : null,
            Scale = (AreaScale)settings.Choice(Keys.Scale, AreaScale.Raw),
        };
        return [.. ranges.Select(range => area with { From = range[0], To = range[1] })];
    }

    public Comparison Compare(Statistic of) => Compare(of, ContrastFamily.Pairwise);

    public Comparison Compare(Statistic of, ContrastFamily fallback)
    {
        string usual = Data is { By: not null, Markers.Count: 1 } ? "groups" : "markers";
        bool groups = settings.Word(Keys.Between, usual, "markers", "groups") == "groups";
        Key? hint = settings.OneOf(Keys.Reference, Keys.Contrast);
        var family = (ContrastFamily)settings.Choice(Keys.Contrasts,
            hint is null ? fallback : hint == Keys.Reference ? ContrastFamily.Reference : ContrastFamily.Custom);
        Key? needed = family == ContrastFamily.Reference ? Keys.Reference
            : family == ContrastFamily.Custom ? Keys.Contrast : null;
        if (needed is not null && !settings.Has(needed))
        {
            settings.Missing(needed == Keys.Reference ? "the reference" : "the weights", needed);
        }

        if (groups && Data is { By: null })
        {
            settings.Refuse(Keys.Between, "Name the column of the groups with --by.");
        }

        string? reference = needed == Keys.Reference ? settings.Text(Keys.Reference) : null;
        if (reference is not null && Data is not null && !groups)
        {
            settings.Echo[Keys.Reference.Name] = reference = Data.MarkerNamed(reference, Keys.Reference.Flag);
        }

        return new Comparison
        {
            Of = of,
            BetweenGroups = groups,
            Contrasts = family,
            Reference = reference,
            Weights = (needed == Keys.Contrast ? settings.Rows(Keys.Contrast) : null) ?? [],
            Margin = settings.Number(Keys.Margin),
        };
    }

    /// <summary>Adds the settings that only some methods use, so that with other methods they are found not to apply.</summary>
    public Statistic Refine(Statistic statistic, IReadOnlyList<IntervalMethod> methods) => statistic switch
    {
        PartialAuc area when methods.Any(method => method is IntervalMethod.Na or IntervalMethod.Hbel1) =>
            area with { Variance = (VarianceRule)settings.Choice(Keys.Variance, VarianceRule.Corrected) },
        Comparison comparison when methods.Any(method => method != IntervalMethod.Bootstrap) =>
            comparison with { Critical = (CriticalRule)settings.Choice(Keys.Critical, CriticalRule.Correlated) },
        _ => statistic,
    };

    /// <summary>Everything but the methods.</summary>
    public IntervalOptions Options(bool bootstraps) => new()
    {
        Levels = settings.Numbers(Keys.Level, [0.95])!,
        Side = (Side)settings.Choice(Keys.Side, Side.Two),
        Resamples = !bootstraps ? null
            : settings.Says(Keys.Resamples, "exact") ? IntervalOptions.ExactResamples : settings.Count(Keys.Resamples),
        Seed = Seed(),
        Clip = settings.Truth(Keys.Clip, true),
    };

    /// <summary>The rule that was named, if one was. The default is echoed as the rule that it nearly always is.</summary>
    private CutoffRule? Cutoff()
    {
        // Weighted rows have no quantile rule, so a stored job must name the one that they take.
        if ((Surveyed || forReaders) && (!settings.Has(Keys.Cutoff) || settings.Says(Keys.Cutoff, OpenRule)))
        {
            settings.Echo[Keys.Cutoff.Name] = Names.Key(CutoffRule.Interpolate);
            return CutoffRule.Interpolate;
        }

        bool open = !settings.Has(Keys.Cutoff) || settings.Says(Keys.Cutoff, OpenRule);
        settings.Echo[Keys.Cutoff.Name] = Names.Key(CutoffRule.Quantile);
        return open ? null : (CutoffRule)settings.Choice(Keys.Cutoff, CutoffRule.Quantile);
    }

    private Curve Grid()
    {
        var curve = new Curve { Specificities = settings.Numbers(Keys.Specificity, [.. new Curve().Specificities])! };
        return Cutoff() is { } named ? curve with { Cutoff = named } : curve;
    }

    private Threshold Threshold()
    {
        var rule = (ThresholdRule)settings.Choice(Keys.Rule,
            settings.Has(Keys.GivenCutoff) ? ThresholdRule.Given : ThresholdRule.Youden);
        if (rule == ThresholdRule.Given && !settings.Has(Keys.GivenCutoff))
        {
            settings.Missing("the cut-off", Keys.GivenCutoff);
        }

        return new Threshold
        {
            Rule = rule,
            Cutoff = rule == ThresholdRule.Given ? settings.Number(Keys.GivenCutoff) : null,
            Cost = rule == ThresholdRule.Given ? null : settings.Number(Keys.Cost),
            Prevalence = settings.Number(Keys.Prevalence),
        };
    }

    private IntervalMethod[] Methods(Statistic statistic)
    {
        string[]? names = settings.Texts(Keys.Method);
        IReadOnlyList<IntervalMethod> fitting = statistic.Methods(clustered);
        IntervalMethod[] methods = names is null ? statistic.KnownMethods[..statistic.UsualMethods]
            : names is [string only] && only.Equals("all", StringComparison.OrdinalIgnoreCase) ? [.. fitting]
            : [.. names.Select(name => Method(name, fitting)).Distinct()];
        var keys = new string[methods.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = Names.Key(methods[i]);
        }

        settings.Echo[Keys.Method.Name] = keys;
        return methods;
    }

    private IntervalMethod Method(string name, IReadOnlyList<IntervalMethod> fitting)
    {
        string word = name.Replace("-", "").Replace("_", "");
        if (word.All(char.IsAsciiLetterOrDigit) && word is [> '9', ..]
            && Enum.TryParse(word, ignoreCase: true, out IntervalMethod method))
        {
            return method;
        }

        settings.Refuse(Keys.Method,
            $"'{name}' is not a method. Here it takes {string.Join(", ", fitting.Select(m => Names.Key(m)))}; or all alone.");
        return fitting[0];
    }

    private ulong Seed()
    {
        if (!ulong.TryParse(settings.Text(Keys.Seed, "1"), NumberStyles.Integer, CultureInfo.InvariantCulture, out ulong seed))
        {
            settings.Refuse(Keys.Seed, $"It takes a whole number from 0 to {ulong.MaxValue}.");
        }

        settings.Echo[Keys.Seed.Name] = seed;
        return seed;
    }
}
