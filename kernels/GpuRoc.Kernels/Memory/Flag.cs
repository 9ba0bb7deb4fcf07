namespace GpuRoc.Kernels;

/// <summary>A Boolean that may be a field of a kernel; ILGPU does not pass <see cref="bool"/> to devices.</summary>
internal readonly struct Flag(int value)
{
    private readonly int value = value;

    public static implicit operator Flag(bool set) => new(set ? 1 : 0);

    [MethodImpl(AggressiveInlining)]
    public static implicit operator bool(Flag flag) => flag.value != 0;
}
