namespace GpuRoc.Cli;

/// <summary>A failure that the user can mend. It is printed without a stack trace.</summary>
internal sealed class CommandException(int exitCode, Message error, Exception? cause = null) : Exception(error.Text, cause)
{
    public int ExitCode => exitCode;

    public Message Error => error;

    /// <summary>The data, a file or a device is at fault.</summary>
    public static CommandException Fault(string marked, Exception? cause = null) =>
        new(1, new(Severity.Error, "data", marked) { Marker = (cause as RocDataException)?.Marker }, cause);

    /// <summary>The command line is at fault.</summary>
    public static CommandException Usage(string marked) => new(2, new(Severity.Error, "option", marked));
}
