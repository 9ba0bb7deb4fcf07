using System.Globalization;
using nietras.SeparatedValues;

namespace GpuRoc.Cli.Input;

/// <summary>Reads a data file.</summary>
internal static class DataLoader
{
    public static LoadedData Load(InputOptions options, Stream standardInput, CancellationToken cancellation)
    {
        using SepReader reader = Sep.Reader(o => o with { Unescape = true })
            .From(options.IsStandardInput ? standardInput : File.OpenRead(options.Path));
        IReadOnlyList<string> names = reader.Header.ColNames;
        int Find(string name, string option) => ColumnNames.Find(names, name, option, options.Source);
        int label = Find(options.Label ?? throw CommandException.Usage("Name the class column with --label."), "--label");
        int[] markers = options.Markers.Count > 0 ? [.. options.Markers.Select(name => Find(name, "--marker"))]
            : [.. Enumerable.Range(0, names.Count).Where(column => column != label && names[column] != "id")];
        string[] lower = [.. options.LowerIsPositive.Select(name => names[Find(name, "--lower-is-positive")])];
        var (isCase, rows, scores) = (new List<bool>(), new RowNumbers(), markers.Select(_ => new List<double>()).ToArray());
        foreach (SepReader.Row row in reader)
        {
            cancellation.ThrowIfCancellationRequested();
            rows.Add(row.LineNumberFrom);
            isCase.Add(row[label].Span.SequenceEqual(options.Positive ?? "1"));
            for (int k = 0; k < markers.Length; k++)
            {
                scores[k].Add(double.TryParse(row[markers[k]].Span, CultureInfo.InvariantCulture, out double x) ? x : double.NaN);
            }
        }

        var data = new RocData([.. isCase]);
        for (int k = 0; k < markers.Length; k++)
        {
            data.Adopt(names[markers[k]], [.. scores[k]], lower.Contains(names[markers[k]]));
        }

        return new LoadedData
        {
            Data = data,
            Source = options.Source,
            Label = names[label],
            Positive = options.Positive ?? "1",
            Negative = "0",
            Markers = [.. markers.Select(column => names[column])],
            LowerIsPositive = lower,
            Rows = rows,
            Columns = names,
        };
    }
}
