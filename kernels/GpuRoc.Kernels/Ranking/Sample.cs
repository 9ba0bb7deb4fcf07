namespace GpuRoc.Kernels;

/// <summary>The cases and controls of one marker.</summary>
internal readonly record struct Sample(Ranked Cases, Ranked Controls);
