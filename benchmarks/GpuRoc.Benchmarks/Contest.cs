namespace GpuRoc.Benchmarks;

/// <summary>Our answer, and how far each of its numbers may be from that of a peer who did a given amount of work.</summary>
internal sealed record Answer(double[] Numbers, Func<int, double[]> Tolerances);

/// <param name="Task">The task in the peers' scripts, which starts with the peer's name.</param>
/// <param name="Count">The replicates or runs that it is given.</param>
/// <param name="Target">The ratio that we aim for, if any.</param>
internal sealed record Peer(string Task, int Count, double? Target = null);

/// <summary>A piece of work that GpuRoc and its peers all do.</summary>
/// <param name="Name">What it is, and what its times are for.</param>
/// <param name="Count">Our replicates or runs; 1 where a whole call is timed.</param>
/// <param name="File">Writes the data for the peers.</param>
/// <param name="Prepare">Makes the data, and returns the work that is timed.</param>
/// <param name="Peers">The peers.</param>
internal sealed record Contest(
    string Name, int Count, Func<string> File, Func<RunOptions, Func<Answer>> Prepare, params Peer[] Peers);
