namespace GpuRoc;

/// <summary>Pieces of messages, which read the same in every locale.</summary>
internal static class Text
{
    public static string Of(FormattableString text) => FormattableString.Invariant(text);

    public static string Name(IntervalMethod method) => method.ToString().ToLowerInvariant();
}
