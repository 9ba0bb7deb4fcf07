namespace GpuRoc;

/// <summary>The data cannot be analysed as asked.</summary>
public sealed class RocDataException : Exception
{
    internal RocDataException(string message, string? marker = null, int? row = null)
        : base(row is null ? message : $"Row {row + 1}: {message}") => (Reason, Marker, Row) = (message, marker, row);

    /// <summary>The marker at fault, if one is.</summary>
    public string? Marker { get; }

    /// <summary>The row at fault, counted from 0, if one is.</summary>
    public int? Row { get; }

    /// <summary>The message without the row, for callers that number rows their own way.</summary>
    internal string Reason { get; }
}

/// <summary>A setting is out of range, or does not fit the others.</summary>
public sealed class RocOptionException : ArgumentException
{
    internal RocOptionException(string option, string message) : base(message) => Option = option;

    /// <summary>The setting at fault, named as the command's options and the study files name it.</summary>
    public string Option { get; }
}

/// <summary>A device is absent, failed its self-check, lacks a feature or ran out of memory.</summary>
public sealed class DeviceException : Exception
{
    internal DeviceException(string message, Exception? cause = null) : base(message, cause)
    {
    }
}
