namespace GpuRoc.Kernels;

/// <summary>
/// A kernel whose scratch is <see cref="Local{T}"/>, and whose items a device gives to teams of threads. A group's teams have
/// neighbouring items, as a vector's lanes do, and must all pass the same barriers.
/// </summary>
internal interface ITeamwork
{
    /// <summary>About how many rows an item's work passes over, which sizes its team. With 0 it is one thread's.</summary>
    int Span { get; }
}
