using System.Globalization;

namespace GpuRoc.Cli.Topics;

/// <summary>What to estimate, and by which intervals: one call of the library.</summary>
internal sealed record Question(Statistic Statistic, IntervalOptions Options);

/// <summary>Turns settings into the library's statistics and interval options, for commands and study files alike.</summary>
internal sealed class QuestionBinder(SettingReader settings, bool clustered)
{
    public SettingReader Settings => settings;

    /// <summary>
    /// Whether the statistic is one of weighted rows, as a survey's all are. That changes its methods and its rules.
    /// </summary>
    public bool ByRows { get; set; }

    /// <summary>The models of several classes, if there are no data to say. Until they are read, there may be several.</summary>
    public int Models { get; init; } = 2;

    /// <summary>The data, once they have been read. They settle what a comparison compares.</summary>
    public LoadedData? Data { get; init; }

    /// <summary>The key that names the statistic within another.</summary>
    public Key Inner { get; init; } = Keys.Statistic;

    /// <summary>The key that holds the Box-Cox power.</summary>
    public Key Transform { get; init; } = PartialAucTopic.Power;

    /// <summary>A number of resamples as the settings show it.</summary>
    public static object? Echo(int? resamples) => resamples == IntervalOptions.ExactResamples ? "exact" : resamples;

    /// <summary>Simulated markers go by their numbers, so a reference that names one in a data file must too.</summary>
    public static Statistic Numbered(Statistic statistic, RocData? data)
    {
        string? Number(string? name) =>
            data?.Markers.Select(marker => marker.Owner).Distinct().ToList().IndexOf(name!) is >= 0 and int place
            ? Population.NamesOf(place + 1)[place]
            : name;
        return TopicList.Of(statistic).WithReference(Number);
    }

    /// <summary>One question for each fixed rate or range of the named statistic, checked by the library.</summary>
    public Question[] Questions(string name)
    {
        TopicCommand command = TopicList.Named(name);
        Statistic[] statistics = Array.ConvertAll(command.Bind(this), Fitted);
        IntervalMethod[] methods = Methods(statistics[0]);
        statistics = Array.ConvertAll(statistics, statistic => Refined(statistic, methods));
        bool bootstraps = methods.Any(method => statistics[0].Bootstraps(method, clustered));
        IntervalOptions options = Options(bootstraps) with { Methods = methods };

        // The exact bootstrap has no replicates to write.
        options = bootstraps && settings.Has(Keys.Replicates)
            ? options with { Resamples = options.Resamples ?? GpuRoc.Settings.DefaultResamples } : options;

        // The default is echoed in the same place as a given number, so that both make the same stored job.
        settings.Echo.Remove(Keys.Resamples.Name);
        settings.Check(
            () => settings.Echo.With(Keys.Resamples.Name, Echo(new Settings(statistics[0], options, clustered).Resamples)));
        Question[] questions = Array.ConvertAll(statistics, statistic => Checked(statistic, options));
        return command.FollowUp?.Invoke(this, questions[0]) is { } next ? [.. questions, next] : questions;
    }

    /// <summary>The statistics within another, of which some are on offer.</summary>
    public Statistic[] Within(params string[] offered) => TopicList.Named(settings.Word(Inner, "auc", offered)!).Bind(this);

    public Question Checked(Statistic statistic, IntervalOptions options)
    {
        settings.Check(() => Roc.Validate(statistic, options, clustered));
        return new Question(statistic, options);
    }

    public Statistic Fitted(Statistic statistic) => ByRows ? statistic.OfRows() : statistic;

    public Statistic Refined(Statistic statistic, IReadOnlyList<IntervalMethod> methods) =>
        TopicList.Of(statistic).Refined(settings, methods);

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

    private IntervalMethod[] Methods(Statistic statistic)
    {
        string[]? names = settings.Texts(Keys.Method);
        IReadOnlyList<IntervalMethod> fitting = statistic.Methods(clustered);
        IntervalMethod[] methods = names is null ? statistic.KnownMethods[..statistic.Traits.UsualMethods]
            : names is [string only] && only.Equals("all", StringComparison.OrdinalIgnoreCase) ? [.. fitting]
            : [.. names.Select(name => Method(name, fitting)).Distinct()];
        settings.Echo[Keys.Method.Name] = Array.ConvertAll(methods, method => Names.Key(method));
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
