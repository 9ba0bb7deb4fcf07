using System.Diagnostics;
using System.Globalization;

namespace GpuRoc.Tests;

/// <summary>A script that reads a CSV on standard input, and prints one quantity a line: its name, then its numbers.</summary>
internal static class Peer
{
    public static Dictionary<string, double[]> Run(string program, string script, string csv, params string[] arguments) =>
        Outcome.Of(new ProcessStartInfo(program, [Repository.PathOf($"tests/GpuRoc.Tests/{script}"), .. arguments]), csv).Text
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(line => line.Split(' '))
            .ToDictionary(
                words => words[0], words =>
                    Array.ConvertAll(words[1..], word => double.Parse(word, CultureInfo.InvariantCulture)));
}
