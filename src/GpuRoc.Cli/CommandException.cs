namespace GpuRoc.Cli;

/// <summary>A failure that the user can mend. It is printed without a stack trace.</summary>
internal sealed class CommandException(int exitCode, string message, Exception? cause = null) : Exception(message, cause)
{
    public int ExitCode { get; } = exitCode;

    /// <summary>The data, a file or a device is at fault.</summary>
    public static CommandException Fault(string message, Exception? cause = null) => new(1, message, cause);

    /// <summary>The command line is at fault.</summary>
    public static CommandException Usage(string message) => new(2, message);
}
