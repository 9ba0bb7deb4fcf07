using System.Runtime.InteropServices;
using System.Text;

namespace GpuRoc.Cli.Cluster;

/// <summary>The columns that a job uses, in binary. The rest of the user's file stays out of a checkpoint.</summary>
internal static class StoredData
{
    private const byte Unknown = 2;

    public static string Hash(RocData data) => Convert.ToHexStringLower(Sha256.Of(stream => Write(data, stream)));

    public static bool IsSound(string path, string hash)
    {
        using FileStream? stream = File.Exists(path) ? File.OpenRead(path) : null;
        return stream is not null && Convert.ToHexStringLower(Sha256.Of(stream.CopyTo)) == hash;
    }

    public static void Write(RocData data, Stream stream)
    {
        var buffered = new BufferedStream(stream, 1 << 16);
        using var writer = new BinaryWriter(buffered, Encoding.UTF8, leaveOpen: true);
        writer.Write(data.IsCase.Length);
        writer.Write(MemoryMarshal.AsBytes(data.IsCase.AsSpan()));
        writer.Write(data.Markers.Count);
        foreach (Marker marker in data.Markers)
        {
            writer.Write(marker.Name);
            writer.Write(marker.LowerIsPositive);
            foreach (double score in marker.Scores)
            {
                // Processors differ in the bits of a NaN, and a job must have one fingerprint on all of them.
                writer.Write(double.IsNaN(score) ? double.NaN : score);
            }
        }

        WriteNames(writer, data.Groups, data.Clusters);
        writer.Write(data.Weights is not null);
        writer.Write(MemoryMarshal.AsBytes(data.Weights.AsSpan()));

        // The rest is written only for data that need it, so that all others keep the fingerprints that they always had.
        if (!data.HasTwoClasses || data.IsSurvey || data.SharesControls || data.Markers.Any(marker => marker.Part is not null))
        {
            WriteNames(writer, data.Classes, data.Strata);
            writer.Write(data.SamplingWeights is not null);
            writer.Write(MemoryMarshal.AsBytes(data.SamplingWeights.AsSpan()));
            writer.Write(data.SharesControls);
            WriteNames(
                writer, [.. data.Markers.Select(marker => marker.Part is null ? null : new[] { marker.Model!, marker.Part })]);
            writer.Write(data.Labels?.Count ?? 0);
            foreach ((string name, bool?[] present) in data.Labels ?? [])
            {
                writer.Write(name);
                writer.Write(Array.ConvertAll(present, has => has is null ? Unknown : Convert.ToByte(has.Value)));
            }
        }
    }

    /// <summary>Reads a file that <see cref="IsSound"/> has passed.</summary>
    public static RocData Read(string path)
    {
        using var reader = new BinaryReader(File.OpenRead(path));
        int rows = reader.ReadInt32();
        T[] Column<T>() where T : struct
        {
            var values = new T[rows];
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
            return values;
        }

        T[] Several<T>(int count, Func<T> read) => [.. Enumerable.Range(0, count).Select(_ => read())];
        string[]? Names(int count) => reader.ReadBoolean() ? Several(count, reader.ReadString) : null;

        var facts = new RowFacts(Column<bool>());
        Marker[] markers = Several(reader.ReadInt32(), () =>
        {
            (string name, bool lowerIsPositive) = (reader.ReadString(), reader.ReadBoolean());
            return new Marker(name, Column<double>(), lowerIsPositive);
        });
        facts = facts with { Groups = Names(rows), Clusters = Names(rows) };
        facts = facts with { Weights = reader.ReadBoolean() ? Column<int>() : null };
        if (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            facts = facts with
            {
                Classes = Names(rows),
                Strata = Names(rows),
                SamplingWeights = reader.ReadBoolean() ? Column<double>() : null,
                SharesControls = reader.ReadBoolean(),
            };
            markers = Array.ConvertAll(
                markers, marker => Names(2) is [var model, var part] ? marker with { Model = model, Part = part } : marker);
            KeyValuePair<string, bool?[]>[] labels = Several(reader.ReadInt32(), () => KeyValuePair.Create(
                reader.ReadString(), Array.ConvertAll(Column<byte>(), has => has == Unknown ? (bool?)null : has > 0)));
            facts = facts with { Labels = labels.Length > 0 ? labels : null };
        }

        return facts.ToData().With(markers);
    }

    private static void WriteNames(BinaryWriter writer, params string[]?[] lists)
    {
        foreach (string[]? names in lists)
        {
            writer.Write(names is not null);
            Array.ForEach(names ?? [], writer.Write);
        }
    }
}
