using GpuRoc.Cli.Input;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Output;

/// <summary>Each reader's own estimate. The names of its JSON fields are permanent.</summary>
internal static class ReaderTables
{
    public static OutputTable Fields(IReadOnlyList<ReportSection> sections, LoadedData data)
    {
        ReaderEstimate[] rows = [.. sections.SelectMany(section => section.Result.Readers)];
        Statistic[] of = [.. sections.SelectMany(section => section.Result.Readers.Select(_ => section.Statistic))];
        var table = new StatisticColumns([.. sections.Select(section => section.Statistic)], i => of[i]);
        table.Add("modality", i => rows[i].Modality);
        table.Add("reader", i => rows[i].Reader);
        table.Add("group", _ => data.By is not null, i => rows[i].Group);
        table.AddRegion(i => of[i].FixedTarget);
        table.Add("estimate", i => rows[i].Estimate);
        table.Add("se", i => rows[i].StandardError);
        return new("readers", rows.Length, table.Columns);
    }

    /// <summary>A row for each reader, and a column for each modality.</summary>
    public static TextBlock Text(IReadOnlyList<ReaderEstimate> estimates)
    {
        ReaderEstimate[][] rows = [.. estimates.GroupBy(each => (each.Group, each.Reader)).Select(own => own.ToArray())];
        return new("Each reader (standard error)", rows.Length,
        [
            new("group", i => rows[i][0].Group, TextRole.Name),
            new("reader", i => rows[i][0].Reader, TextRole.Name),
            .. estimates.Select(each => each.Modality).Distinct().Select((modality, column) => new TextColumn(
                PlainText.Safe(modality), i =>
                    $"{Numbers.Fixed(rows[i][column].Estimate)} ({Numbers.Fixed(rows[i][column].StandardError)})")),
        ]);
    }
}
