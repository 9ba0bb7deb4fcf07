using GpuRoc.Cli.Options;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Commands;

/// <summary>The whole command, from arguments to exit code.</summary>
internal static class App
{
    public const int Interrupted = 130;

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            return Dispatch(args, terminal, cancellation);
        }
        catch (Exception thrown)
        {
            Exception error = thrown is AggregateException many ? many.Flatten().InnerExceptions[0] : thrown;
            if (error is OperationCanceledException)
            {
                terminal.Note("Interrupted.");
                return Interrupted;
            }

            foreach (string notice in terminal.Notices.Distinct())
            {
                terminal.Note(notice);
            }

            terminal.Fail(error switch
            {
                CommandException or RocOptionException or RocDataException or IOException or UnauthorizedAccessException =>
                    error.Message,
                DeviceException => $"{error.Message} gpuroc devices lists the devices; --device cpu always works.",
                OutOfMemoryException => "There is not enough memory. Analyse fewer markers at a time, or lower --memory.",
                _ when terminal.Variable("GPUROC_TRACE") is not null => error.ToString(),
                _ => $"This is a fault in gpuroc itself ({error.GetType().Name}: {error.Message}). "
                    + "Please report it, with what the same command prints when GPUROC_TRACE=1 is set.",
            });
            return error is CommandException known ? known.ExitCode : error is RocOptionException ? 2 : 1;
        }
    }

    private static int Dispatch(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        switch (args)
        {
            case []:
                terminal.Error.Write(Help.Overview(terminal.ErrorWidth));
                terminal.Error.Flush();
                return 2;
            case ["help"] or ["--help" or "-h" or "-?", ..]:
                terminal.Print(Help.Overview(terminal.OutputWidth));
                return 0;
            case ["--version"]:
                terminal.Print($"{Names.Version}\n");
                return 0;
            case ["help", string name]:
                return Dispatch([name, "--help"], terminal, cancellation);
        }

        Verb verb = Catalog.Find(args[0]);
        var line = new CommandLine(verb.Name);
        ICommand command = verb.Create(line);
        if (args.TakeWhile(word => word != "--").Any(word => word is "--help" or "-h" or "-?"))
        {
            terminal.Print(Help.For(verb, line.Command, terminal.OutputWidth));
            return 0;
        }

        return command.Run(args[1..], terminal, cancellation);
    }
}
