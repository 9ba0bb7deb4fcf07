namespace GpuRoc;

/// <summary>What a reader study's conclusions are confined to.</summary>
public enum FixedFactor
{
    /// <summary>Nothing: they hold for new readers and new subjects.</summary>
    None,

    /// <summary>These readers, on new subjects.</summary>
    Readers,

    /// <summary>These subjects, with new readers.</summary>
    Subjects,
}
