using System.Diagnostics;
using System.Text;
using GpuRoc.Cli.Commands;

namespace GpuRoc.Cli.Serving;

/// <summary>Answers one request, with the exit status, the messages, and the command's JSON document.</summary>
internal static class Reply
{
    /// <summary>A job that took longer is not worth repeating for a view.</summary>
    private static readonly TimeSpan Quick = TimeSpan.FromSeconds(0.5);

    private const int BarWidth = 60;

    public static Fields To(Request request, TextWriter progress, CancellationToken cancellation)
    {
        if (request.Names is { } names)
        {
            return new Fields().With("status", 0).With("are_ids", Array.ConvertAll(names, RowIds.NamesSubjects))
                .With("shown", Array.ConvertAll(names, name => CategoryColumn.Tidy(TypedText.Trim(name).ToString())));
        }

        List<Fields> said = [];
        var printed = new MemoryStream();
        var caller = new Caller(new MemoryStream(Encoding.UTF8.GetBytes(request.Input)), printed, progress)
        {
            Listener = message => said.Add(Capitalized(message).ToFields()),
            ErrorWidth = BarWidth,
            WroteStudy = request.WroteInput,
            Table = request.Columns is { } columns ? options => new MemoryTable(columns, options) : null,
        };
        var reply = new Fields();
        int status = App.Guarded(caller, () =>
        {
            long start = Stopwatch.GetTimestamp();
            int status = InFolder(request.Folder, () => App.Run(request.Words, caller, cancellation));
            reply.With("printed", printed.Length > 0 ? Encoding.UTF8.GetString(printed.ToArray()) : null);
            if (status == 0 && caller.Document is { } document)
            {
                bool later = request.CanRepeat && Stopwatch.GetElapsedTime(start) < Quick;
                reply.With("document", JsonOutput.OnOneLine(document, cancellation))
                    .With("views", later ? null : Views(document, request.Views, cancellation));
            }

            return status;
        });
        return reply.With("status", status).With("said", said.ToArray());
    }

    private static Fields Views(Document document, string[] wanted, CancellationToken cancellation)
    {
        var views = new Fields();
        if (wanted.Contains("text"))
        {
            using var text = new StringWriter { NewLine = "\n" };
            new TextOutput(text, null, false, cancellation).Write(document);
            views.With("text", text.ToString());
        }

        return views.With("svg", wanted.Contains("svg") ? document.Plot?.Invoke() : null)
            .With("html", wanted.Contains("html") ? document.Html?.Invoke() : null);
    }

    /// <summary>The folder is left again, since a process that stays in one keeps it from being removed or unmounted.</summary>
    private static int InFolder(string? folder, Func<int> run)
    {
        if (folder is null)
        {
            return run();
        }

        Environment.CurrentDirectory = folder;
        try
        {
            return run();
        }
        finally
        {
            Environment.CurrentDirectory = AppContext.BaseDirectory;
        }
    }

    /// <summary>Many messages start with a file's name, which for a caller's data is "the table" or "the study".</summary>
    private static Message Capitalized(Message message) => message.Marked.StartsWith("the ", StringComparison.Ordinal)
        ? message with { Marked = $"T{message.Marked[1..]}" } : message;
}
