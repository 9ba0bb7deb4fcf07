using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace GpuRoc.Cli.Cluster;

/// <summary>The columns that a job uses, in binary. The rest of the user's file stays out of a checkpoint.</summary>
internal static class StoredData
{
    public static string Hash(RocData data)
    {
        using var sha = SHA256.Create();
        using (var hashing = new CryptoStream(Stream.Null, sha, CryptoStreamMode.Write))
        {
            Write(data, hashing);
        }

        return Convert.ToHexStringLower(sha.Hash!);
    }

    public static bool IsSound(string path, string hash)
    {
        using FileStream? stream = File.Exists(path) ? File.OpenRead(path) : null;
        return stream is not null && Convert.ToHexStringLower(SHA256.HashData(stream)) == hash;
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

        foreach (string[]? labels in new[] { data.Groups, data.Clusters })
        {
            writer.Write(labels is not null);
            Array.ForEach(labels ?? [], writer.Write);
        }

        writer.Write(data.Weights is not null);
        writer.Write(MemoryMarshal.AsBytes(data.Weights.AsSpan()));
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

        string[] Labels() => [.. Enumerable.Range(0, rows).Select(_ => reader.ReadString())];
        var data = new RocData(Column<bool>());
        for (int markers = reader.ReadInt32(); markers > 0; markers--)
        {
            (string name, bool lowerIsPositive) = (reader.ReadString(), reader.ReadBoolean());
            data.Adopt(name, Column<double>(), lowerIsPositive);
        }

        data = reader.ReadBoolean() ? data.SetGroups(Labels()) : data;
        data = reader.ReadBoolean() ? data.SetClusters(Labels()) : data;
        return reader.ReadBoolean() ? data.SetWeights(Column<int>()) : data;
    }
}
