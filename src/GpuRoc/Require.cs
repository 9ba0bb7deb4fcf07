using System.Diagnostics.CodeAnalysis;

namespace GpuRoc;

/// <summary>Checks of settings.</summary>
internal static class Require
{
    public static void That([DoesNotReturnIf(false)] bool holds, string option, string message)
    {
        if (!holds)
        {
            throw new RocOptionException(option, message);
        }
    }

    public static void Proportion(double value, string option) =>
        That(value is > 0 and < 1, option, FormattableString.Invariant($"The {option} must lie strictly between 0 and 1, but is {value}."));

    public static void Between(long value, long least, long most, string option) =>
        That(value >= least && value <= most, option, FormattableString.Invariant($"The {option} must be from {least:N0} to {most:N0}, but is {value:N0}."));

    public static void Defined<TEnum>(TEnum value, string option) where TEnum : struct, Enum =>
        That(Enum.IsDefined(value), option, $"{value} is not a known {option}.");
}
