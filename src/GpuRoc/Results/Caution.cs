namespace GpuRoc;

/// <summary>A warning about a marker. Its sentence goes on from the marker's name.</summary>
internal sealed record Caution(WarningKind Kind, string Predicate);
