using System.Text.RegularExpressions;

namespace GpuRoc.Tests.Devices;

internal static class PtxLoops
{
    /// <summary>The lines of each loop in a kernel's entry that has no loop inside it.</summary>
    public static string[][] Innermost(string ptx)
    {
        string[] lines = ptx[ptx.IndexOf(".entry", StringComparison.Ordinal)..].Split('\n', StringSplitOptions.TrimEntries);
        IEnumerable<int> Next(int at)
        {
            Match jump = Regex.Match(lines[at], @"^(@\S+\s+)?(?:bra\s+(\w+)|ret);");
            int[] targets = jump.Groups[2].Success ? [Array.IndexOf(lines, $"{jump.Groups[2].Value}:")] : [];
            return (jump.Success && !jump.Groups[1].Success) || at + 1 == lines.Length ? targets : targets.Append(at + 1);
        }

        (int From, int To)[] edges = [.. Enumerable.Range(0, lines.Length).SelectMany(Next, (from, to) => (from, to))];
        ILookup<int, int> forward = edges.ToLookup(edge => edge.From, edge => edge.To);
        ILookup<int, int> backward = edges.ToLookup(edge => edge.To, edge => edge.From);

        // An edge closes a loop if its start cannot be reached without passing its end.
        Dictionary<int, HashSet<int>> loops = edges
            .Where(edge => lines[edge.To].EndsWith(':') && !Reach(forward, [0], edge.To).Contains(edge.From))
            .GroupBy(edge => edge.To, edge => edge.From).ToDictionary(ends => ends.Key, ends => Reach(backward, ends, ends.Key));
        return
        [
            .. from loop in loops
               where !loop.Value.Any(at => at != loop.Key && loops.ContainsKey(at))
               select loop.Value.Select(at => lines[at]).ToArray(),
        ];
    }

    private static HashSet<int> Reach(ILookup<int, int> edges, IEnumerable<int> starts, int barrier)
    {
        HashSet<int> seen = [];
        for (var open = new Stack<int>(starts); open.TryPop(out int at);)
        {
            if (at != barrier && seen.Add(at))
            {
                edges[at].ToList().ForEach(open.Push);
            }
        }

        return seen;
    }
}
