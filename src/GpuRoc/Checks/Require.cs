using System.Diagnostics.CodeAnalysis;

namespace GpuRoc;

internal static class Require
{
    public static void That([DoesNotReturnIf(false)] bool holds, string option, string message)
    {
        if (!holds)
        {
            throw new RocOptionException(option, message);
        }
    }

    // These three build their message only on failure: formatting would cost every run a few milliseconds of start-up.
    public static void Proportion(double value, string option)
    {
        if (value is not (> 0 and < 1))
        {
            throw new RocOptionException(option, Text.Of($"The {option} must lie strictly between 0 and 1, but is {value}."));
        }
    }

    public static void Between(long value, long least, long most, string option)
    {
        if (value < least || value > most)
        {
            throw new RocOptionException(
                option, Text.Of($"The {option} must be from {least:N0} to {most:N0}, but is {value:N0}."));
        }
    }

    public static void Defined(Enum value, string option)
    {
        if (!Enum.IsDefined(value.GetType(), value))
        {
            throw new RocOptionException(option, $"{value} is not a known {option}.");
        }
    }
}
