using static GpuRoc.Cli.Output.TextRole;

namespace GpuRoc.Cli.Results;

internal static class IntervalText
{
    /// <param name="estimated">The heading of the estimates.</param>
    public static TextBlock Of(Section section, Findings findings, string estimated = "estimate")
    {
        (Topic topic, LoadedData data) = (section.Topic, findings.Data);
        IReadOnlyList<RocInterval> rows = Doubts.WithCalibratedBeneath(section.Result.Intervals);
        bool oneLevel = rows.Count > 0 && rows.All(row => row.Level == rows[0].Level);
        bool classes = topic.Statistic.Traits.TakesClasses;
        bool chosen = rows.Any(row => row.Quantity == Quantity.Cutoff);
        Func<RocInterval, int>? dropped = data.Dropped > 0 || rows.Any(row => row.Dropped > 0) ? data.DroppedCounter() : null;
        string limits =
            $"{(findings.Side == Side.Two ? "" : "one-sided ")}{(oneLevel ? Numbers.Percent(rows[0].Level) + " " : "")}interval";
        TextColumn Optional(
            string title, Func<RocInterval, double?> value, Func<double?, string> format, TextRole role = TextRole.Figure) =>
            new(title, i => value(rows[i]) is { } number ? format(number) : null, role);
        return new TextBlock(topic.Title, rows.Count,
        [
            new(topic.Markers, i => rows[i].Marker, Name),
            new("group", i => rows[i].Group, Name),
            new("contrast", i => rows[i].Contrast, Name),
            .. topic.RowNames.Select(name => new TextColumn(name.Title, i => name.Text(rows[i]), Name)),
            new("method", i => Names.Title(rows[i].Method), Name),
            new("level", i => oneLevel ? null : Numbers.Percent(rows[i].Level), Name),
            new($"{estimated} ({limits})", i => Estimate(rows[i])),
            Optional("se", row => row.StandardError, Numbers.Fixed),
            Optional("df", row => row.DegreesOfFreedom, Numbers.Tenths, Detail),
            Optional($"p against {Numbers.Score(topic.Statistic.Traits.NullValue)}", row => row.P, Numbers.PValue),
            Optional("adjusted p", row => row.AdjustedP, Numbers.PValue),
            Optional("McNemar p", row => row.McNemarP, Numbers.PValue),
            new("non-inferior", i => Names.YesOrNo(rows[i].NonInferior)),
            Optional("optimism", row => row.Optimism, Numbers.Fixed),
            Optional("critical value", row => row.CriticalValue, Numbers.Fixed, Detail),
            new("cut-off", i => chosen ? null : Cutoff(rows[i]), Detail),
            Optional("achieved", row => row.Achieved, Numbers.Fixed, Detail),
            Optional("Box-Cox power", row => row.Power, Numbers.Score, Detail),
            new(classes ? "rows" : "cases", i => Numbers.Count(rows[i].Cases), Detail),
            new("controls", i => classes ? null : Numbers.Count(rows[i].Controls), Detail),
            Optional("effective cases", row => row.EffectiveCases, Numbers.Tenths, Detail),
            Optional("effective controls", row => row.EffectiveControls, Numbers.Tenths, Detail),
            new("dropped", i => dropped is null ? null : Numbers.Count(dropped(rows[i])), Detail),
            new("", i => rows[i].Note, Note),
        ])
        { Footer = [.. section.Result.Omnibus.Select(test => Omnibus(test, topic))] };
    }

    /// <summary>What sets an omnibus test apart from the others of its result, if anything does.</summary>
    public static string? Subject(OmnibusTest test, Topic topic) =>
        topic.Measured.MixesQuantities ? $"{test.Group ?? test.Marker} {Names.Key(test.Quantity)}".Trim()
            : test.Group ?? test.Marker;

    private static string Estimate(RocInterval row) =>
        $"{Numbers.Estimates(row)(row.Estimate)} {Numbers.Interval(row.Lower, row.Upper, Numbers.Estimates(row))}";

    private static string Omnibus(OmnibusTest test, Topic topic) =>
        $"Omnibus test{(Subject(test, topic) is { } subject ? $" for {subject}" : "")}: "
        + (test.P is null ? $"undefined. {test.Note}"
            : test.F is not null ? $"F {Numbers.Fixed(test.F)}, df {test.DegreesOfFreedom} and "
                + $"{Numbers.Tenths(test.DenominatorDegreesOfFreedom)}, p {Numbers.PValue(test.P)}"
            : $"chi-square {Numbers.Fixed(test.ChiSquare)}, df {test.DegreesOfFreedom}, p {Numbers.PValue(test.P)}");

    private static string? Cutoff(RocInterval row)
    {
        Func<double?, string> format = Numbers.Cutoffs(row);
        return row.Cutoff is null ? null
            : (row.CutoffLower ?? row.CutoffUpper) is null ? format(row.Cutoff)
            : $"{format(row.Cutoff)} {Numbers.Interval(row.CutoffLower, row.CutoffUpper, format)}";
    }
}
