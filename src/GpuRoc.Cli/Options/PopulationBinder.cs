using System.Globalization;

namespace GpuRoc.Cli.Options;

/// <summary>Turns settings into the population of a simulation or a plan.</summary>
internal static class PopulationBinder
{
    private const string Distributions =
        "normal(mean, sd), lognormal(mu, sigma), exponential(rate), gamma(shape, rate), beta(a, b) or t(location, scale, df)";

    /// <summary>The population described; after a mistake, a stand-in that lets the other settings be checked.</summary>
    public static Population Bind(SettingReader settings)
    {
        Key? source = settings.OneOf(Keys.Cases, Keys.Auc, Keys.AucRange);
        if (source is null)
        {
            settings.Missing("the markers", Keys.Cases, Keys.Auc);
        }

        Population population = source == Keys.AucRange ? new Population(Drawn(settings))
            : new Population(source is null ? [] : Shaped(settings, source == Keys.Auc ? Binormal(settings) : Given(settings)));
        return Sampled(settings, population.MarkerCount == 1 ? population : Correlated(settings, population));
    }

    /// <summary>Adds the classes, readers and survey design that only a study can have.</summary>
    public static Population WithRows(SettingReader settings, Population population)
    {
        Key? shares = settings.OneOf(Keys.ClassShares, Keys.LabelShares);
        double Given(Key key, Key needed) => settings.Has(needed) ? settings.Number(key, 0)!.Value : 0;
        return population with
        {
            ClassShares = shares is null ? [] : settings.Numbers(shares)!,
            Multilabel = shares == Keys.LabelShares,
            Readers = settings.Count(Keys.Readers),
            Algorithms = Given(Keys.Algorithms, Keys.Readers) is not 0 and var count ? settings.Whole(Keys.Algorithms, count) : 0,
            ReaderBlocks = settings.Has(Keys.Readers) ? settings.Count(Keys.ReaderBlocks, 1)!.Value : 1,
            ReaderCorrelation = Given(Keys.ReaderCorrelation, Keys.Readers),
            ReaderVariance = Given(Keys.ReaderVariance, Keys.Readers),
            InteractionVariance = Given(Keys.InteractionVariance, Keys.Readers),
            WeightSpread = settings.Number(Keys.WeightSpread),
            WeightCorrelation = Given(Keys.WeightCorrelation, Keys.WeightSpread),
            Strata = settings.Count(Keys.Strata),
        };
    }

    /// <summary>Adds how scores are rounded and subjects clustered.</summary>
    public static Population Sampled(SettingReader settings, Population population) => population with
    {
        Categories = settings.Count(Keys.Categories),
        ClusterSize = settings.Count(Keys.ClusterSize),
        Clusters = settings.Count(Keys.Clusters),
        ClusterSpread = settings.Has(Keys.Clusters) ? settings.Number(Keys.ClusterSpread, 0)!.Value : 0,
        SeparateClusters = settings.Has(Keys.Clusters)
            && settings.Word(Keys.ClusterClasses, "mixed", "mixed", "separate") != "mixed",
        ClusterCorrelation = settings.Has(Keys.ClusterSize) || settings.Has(Keys.Clusters)
            ? settings.Number(Keys.ClusterCorrelation, 0)!.Value
            : 0,
    };

    /// <summary>Adds cases that look like controls, floors and ceilings.</summary>
    private static MarkerLaws[] Shaped(SettingReader settings, MarkerLaws[] markers)
    {
        double[]? Each(Key key) =>
            settings.Numbers(key) is { } values ? ForEachMarker(settings, key, values, markers.Length) : null;
        (double[]? shares, double[]? floors, double[]? ceilings) = (Each(Keys.ControlLike), Each(Keys.Floor), Each(Keys.Ceiling));
        return [.. markers.Select(
            (marker, i) => marker with { ControlLike = shares?[i] ?? 0, Floor = floors?[i], Ceiling = ceilings?[i] })];
    }

    private static Population Correlated(SettingReader settings, Population population) => settings.Rows(Keys.Correlation) switch
    {
        null => population with { CaseCorrelation = settings.Number(Keys.CaseCorrelation) },
        [[double equal]] => population with { Correlation = equal, CaseCorrelation = settings.Number(Keys.CaseCorrelation) },
        double[][] matrix => population with { CorrelationMatrix = matrix },
    };

    private static DrawnAucs Drawn(SettingReader settings)
    {
        double[][] range = settings.Rows(Keys.AucRange, 2)!;
        if (range.Length > 1)
        {
            settings.Refuse(Keys.AucRange, "It takes one range.");
        }

        foreach (Key key in new[] { Keys.Markers, Keys.Sets }.Where(key => !settings.Has(key)))
        {
            settings.Missing($"the number of {key.Name}", key);
        }

        return new DrawnAucs(settings.Count(Keys.Markers) ?? 2, range[0][0], range[0][1], settings.Count(Keys.Sets) ?? 1)
        {
            CaseVariance = ForEachMarker(settings, Keys.CaseVariance, settings.Numbers(Keys.CaseVariance, [1])!, 1)[0],
        };
    }

    private static MarkerLaws[] Binormal(SettingReader settings)
    {
        double[] aucs = settings.Numbers(Keys.Auc)!;
        double[] variances = ForEachMarker(settings, Keys.CaseVariance, settings.Numbers(Keys.CaseVariance, [1])!, aucs.Length);
        MarkerLaws[] markers = [.. aucs.Select(_ => MarkerLaws.Binormal(0.5))];
        settings.Check(() => markers = [.. aucs.Zip(variances, MarkerLaws.Binormal)]);
        return markers;
    }

    private static MarkerLaws[] Given(SettingReader settings)
    {
        Distribution[] Read(Key key) => [.. settings.Texts(key)!.Select(text => Parse(settings, key, text))];
        Distribution[] cases = Read(Keys.Cases);
        if (!settings.Has(Keys.Controls))
        {
            settings.Missing("the distribution of the controls", Keys.Controls);
        }

        Distribution[] controls = settings.Has(Keys.Controls) ? Read(Keys.Controls) : cases;
        int markers = Math.Max(cases.Length, controls.Length);
        return [.. ForEachMarker(settings, Keys.Cases, cases, markers)
            .Zip(ForEachMarker(settings, Keys.Controls, controls, markers), (first, second) => new MarkerLaws(first, second))];
    }

    private static T[] ForEachMarker<T>(SettingReader settings, Key key, T[] values, int markers)
    {
        if (values.Length != 1 && values.Length != markers)
        {
            settings.Refuse(key,
                $"It takes one value{(markers > 1 ? $", or one for each of the {markers} markers" : "")}, not {values.Length}.");
        }

        return values.Length == markers ? values : [.. Enumerable.Repeat(values[0], markers)];
    }

    private static Distribution Parse(SettingReader settings, Key key, string text)
    {
        string[] parts = text.ToLowerInvariant().Split('(', 2, StringSplitOptions.TrimEntries);
        double[] numbers = parts is [_, [.. string inside, ')']]
            ? [.. inside.Split(',').Select(
                part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double x) ? x : double.NaN)]
            : [];
        try
        {
            Distribution? distribution = (parts[0], numbers) switch
            {
                _ when numbers.Any(double.IsNaN) => null,
                ("normal", [double mean, double sd]) => Distribution.Normal(mean, sd),
                ("lognormal", [double mu, double sigma]) => Distribution.LogNormal(mu, sigma),
                ("exponential", [double rate]) => Distribution.Exponential(rate),
                ("gamma", [double shape, double rate]) => Distribution.Gamma(shape, rate),
                ("beta", [double a, double b]) => Distribution.Beta(a, b),
                ("t", [double location, double scale, double freedom]) => Distribution.StudentT(location, scale, freedom),
                _ => null,
            };
            if (distribution is not null)
            {
                return distribution;
            }

            settings.Refuse(key, $"'{text}' is not a distribution. Write {Distributions}.");
        }
        catch (RocOptionException error)
        {
            settings.Refuse(key, error.Message);
        }

        return Distribution.Normal(0, 1);
    }
}
