namespace GpuRoc.Cli.Commands;

/// <summary>The whole command, from arguments to exit code.</summary>
internal static class App
{
    public const int Interrupted = 130;

    /// <summary>A caller's last command. In a loop, building and parsing it anew would be a tenth of a small call.</summary>
    [ThreadStatic]
    private static (CommandLine Line, ICommand Command)? kept;

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation) =>
        Guarded(terminal, () => Dispatch(args, terminal, cancellation));

    /// <summary>Turns any failure into a message and an exit code.</summary>
    public static int Guarded(Terminal terminal, Func<int> run)
    {
        try
        {
            return run();
        }
        catch (Exception thrown)
        {
            Exception error = thrown is AggregateException many ? many.Flatten().InnerExceptions[0] : thrown;
            if (error is OperationCanceledException)
            {
                terminal.Note("Interrupted.");
                return Interrupted;
            }

            foreach (Message notice in terminal.Notices.Distinct())
            {
                terminal.Say(notice);
            }

            CommandException failure = error as CommandException ?? Worded(error, terminal);
            terminal.Say(failure.Error);
            return failure.ExitCode;
        }
    }

    private static CommandException Worded(Exception error, Terminal terminal)
    {
        string text = Mention.Name(error.Message);
        CommandException Of(string kind, string marked) => new(1, new(Severity.Error, kind, marked));
        return error switch
        {
            RocOptionException => CommandException.Usage(text),
            RocDataException or IOException or UnauthorizedAccessException => CommandException.Fault(text, error),
            DeviceException =>
                Of("device", $"{text} gpuroc devices lists the devices; {Mention.Option("--device", "cpu")} always works."),
            OutOfMemoryException =>
                Of("memory", "There is not enough memory. Analyse fewer markers at a time, or lower --memory."),
            _ when terminal.Variable("GPUROC_TRACE") is not null => Of("internal", Mention.Name(error.ToString())),
            _ => Of("internal", $"This is a fault in gpuroc itself ({error.GetType().Name}: {text}). "
                + "Please report it, with what the same command prints when GPUROC_TRACE=1 is set."),
        };
    }

    private static (CommandLine, ICommand) Build(Verb verb, Terminal terminal)
    {
        if (terminal is Caller && kept is { } last && last.Line.Command.Name == verb.Name)
        {
            return last;
        }

        var line = new CommandLine(verb.Name) { IsTyped = terminal.Listener is null };
        (CommandLine, ICommand) built = (line, verb.Create(line));
        kept = terminal is Caller ? built : kept;
        return built;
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
            case ["help", "--json"]:
                terminal.Output.Write(JsonOutput.Bytes(Help.ForPrograms()));
                return 0;
            case ["help", string name]:
                return Dispatch([name, "--help"], terminal, cancellation);
        }

        Verb verb = Catalog.Find(args[0]);
        (CommandLine line, ICommand command) = Build(verb, terminal);
        if (args.TakeWhile(word => word != "--").Any(word => word is "--help" or "-h" or "-?"))
        {
            terminal.Print(Help.For(verb, line.Command, terminal.OutputWidth));
            return 0;
        }

        return command.Run(args[1..], terminal, cancellation);
    }
}
