using System.Text;

namespace GpuRoc.Cli.Wording;

/// <summary>The surroundings of one run of the command, so that tests can supply their own.</summary>
internal record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    /// <summary>The width of the terminal on standard output, or null if that is a file or a pipe.</summary>
    public int? OutputWidth { get; init; }

    /// <summary>The same for standard error.</summary>
    public int? ErrorWidth { get; init; }

    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    /// <summary>What was assumed about the input. A result carries these, so only an error needs them.</summary>
    public List<Message> Notices { get; } = [];

    /// <summary>Takes the messages in place of standard error, for a front end that words them itself.</summary>
    public Action<Message>? Listener { get; init; }

    public bool AllowsColor => string.IsNullOrEmpty(Variable("NO_COLOR")) && !IsDumb;

    /// <summary>Whether a line of standard error can be drawn again.</summary>
    public bool CanRedraw => ErrorWidth is not null && (Listener is not null || !IsDumb);

    private bool IsDumb => Variable("TERM") == "dumb";

    /// <summary>
    /// The process's own streams. Console streams drop what is written to a closed pipe, so <c>| head</c> is quiet.
    /// </summary>
    public static Terminal OfProcess()
    {
        static int Width() => Console.WindowWidth is > 0 and int width ? width : 80;
        TextWriter error = Writer(Console.OpenStandardError());
        return new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), error)
        {
            OutputWidth = Console.IsOutputRedirected ? null : Width(),
            ErrorWidth = Console.IsErrorRedirected ? null : Width(),
        };
    }

    public static StreamWriter Writer(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true) { NewLine = "\n" };

    public void Print(string text)
    {
        using StreamWriter writer = Writer(Output);
        writer.Write(text);
    }

    /// <summary>Tells how a run goes.</summary>
    public void Note(string marked) => Say(Message.Note("run", marked));

    public void Say(Message message) => (Listener ?? Write)(message);

    private void Write(Message message)
    {
        (string label, int color) =
            (Names.Key(message.Severity), message.Severity switch { Severity.Note => 36, Severity.Warning => 33, _ => 31 });
        IEnumerable<string> lines = message.Severity == Severity.Error || message.Kind == "run" ? message.Text.Split('\n')
            : [message.Text.ReplaceLineEndings(" ")];
        string text = string.Join('\n', lines.Select(line => PlainText.Wrap(PlainText.Safe(line), ErrorWidth, label.Length + 2)));
        Error.Write(ErrorWidth is not null && AllowsColor ? $"\e[1;{color}m{label}:\e[0m {text}\n" : $"{label}: {text}\n");
        Error.Flush();
    }
}
