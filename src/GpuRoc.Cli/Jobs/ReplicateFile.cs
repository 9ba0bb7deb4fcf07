using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace GpuRoc.Cli.Jobs;

/// <summary>
/// Replicates come estimate by estimate and go out resample by resample, so they wait in a file beside the target.
/// </summary>
internal sealed class ReplicateFile(string path) : IReplicateSpool, IDisposable
{
    private readonly SafeFileHandle spool = File.OpenHandle(
        AtomicFile.TemporaryBeside(Path.GetFullPath(path)), FileMode.CreateNew, FileAccess.ReadWrite,
            options: FileOptions.DeleteOnClose);

    private long end;
    private int resamples;

    public long Reserve(int count) => (end += resamples = count) - count;

    public void Write(long place, ReadOnlySpan<double> values) =>
        RandomAccess.Write(spool, MemoryMarshal.AsBytes(values), place * sizeof(double));

    /// <summary>A column is named by its marker, and by whatever else tells the columns apart.</summary>
    public void Write(IReadOnlyList<Section> sections, long budget, CancellationToken cancellation)
    {
        (Replicates Of, string?[] Parts)[] columns =
        [
            .. from section in sections
               from each in section.Result.Replicates
               select (each, new[]
               {
                   each.Marker, each.Group, each.Class, Names.Key(each.Quantity),
                   each.Target is { } target ? Numbers.Exact(target) : section.Topic.Measured.Place,
               }),
        ];
        int[] telling = [0, .. Enumerable.Range(1, 4).Where(part => RowLabels.Varies(columns, column => column.Parts[part]))];
        Dictionary<string, int> seen = [];
        string NameOf(string?[] parts) => RowLabels.Join("_", [.. telling.Select(part => parts[part])]) is var name
            && (seen[name] = seen.GetValueOrDefault(name) + 1) > 1 ? $"{name}_{seen[name]}" : name;
        bool Fill(TableFile table)
        {
            for (int first = 0; first < resamples; first += table.Capacity)
            {
                int count = Math.Min(table.Capacity, resamples - first);
                foreach ((int place, (Replicates each, _)) in columns.Index())
                {
                    RandomAccess.Read(
                        spool, MemoryMarshal.AsBytes(table.Block(place)[..count]), (each.Spooled + first) * sizeof(double));
                }

                table.Flush(count);
            }

            return true;
        }

        TableFile.Write(
            path, Array.ConvertAll(columns, column => (NameOf(column.Parts), CellKind.Number)), budget, Fill, cancellation);
    }

    public void Dispose() => spool.Dispose();
}
