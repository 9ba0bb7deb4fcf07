namespace GpuRoc.Atlas;

internal static class Study
{
    /// <summary>A study file with the first designs of some parts. The seed also selects the simulation's draws.</summary>
    public static string Of(int seed, string[] parts, int designs, double effort, bool oneSided)
    {
        IEnumerable<Design> all = Enumerable.Range(0, parts.Length * designs).AsParallel().AsOrdered()
            .Select(i => new Design(seed, parts[i / designs], (i % designs) + 1, effort, oneSided));
        return $"seed = {seed}\n\n{string.Join('\n', all)}";
    }
}
