using System.Text;
using System.Text.Json;

namespace GpuRoc.Cli.Serving;

/// <summary>
/// Runs one request after another for the Python and R packages. Each gets a line of JSON that has a "status". Before it may come
/// lines with a "progress" bar to draw, and empty objects.
/// </summary>
internal sealed class Server(Stream requests, Stream replies)
{
    private static readonly TimeSpan IdleAfter = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private CancellationTokenSource? running;
    private long? idleSince;
    private bool started;

    /// <summary>Whether the caller has stopped listening.</summary>
    public bool IsForsaken { get; private set; }

    /// <summary>Serves until the requests end. After one that cannot be read, nobody knows where the next starts.</summary>
    public int Run(CancellationToken cancellation)
    {
        try
        {
            while (!cancellation.IsCancellationRequested && !IsForsaken && ServeOne(cancellation))
            {
                started = true;
            }

            return 0;
        }
        catch (Exception error) when (error is JsonException or InvalidDataException or InvalidOperationException or IOException
            or KeyNotFoundException or FormatException or ArgumentException or OutOfMemoryException)
        {
            var failure = new Message(Severity.Error, "request", Mention.Name($"The request cannot be read: {error.Message}"));
            Send(new Fields().With("status", 1).With("said", new[] { failure.ToFields() }).With("last", true));
            return 1;
        }
    }

    /// <summary>Stops the request that is running, if any is.</summary>
    public void Interrupt()
    {
        lock (gate)
        {
            running?.Cancel();
        }
    }

    /// <summary>
    /// To be called a few times a second. At work it writes a line, which fails if the caller is gone, and lets a caller that
    /// waits on Windows see Ctrl-C. At rest it gives memory back.
    /// </summary>
    public void Tick()
    {
        lock (gate)
        {
            if (running is not null)
            {
                Send(new());
            }
            else if (Environment.TickCount64 - idleSince > IdleAfter.TotalMilliseconds)
            {
                idleSince = null;
                GC.Collect();
                GC.WaitForPendingFinalizers();
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }
    }

    // A method of its own, so that nothing holds the columns while the next request is awaited.
    private bool ServeOne(CancellationToken cancellation)
    {
        if (Request.Read(requests) is not { } request)
        {
            return false;
        }

        if (!started)
        {
            WarmUp.Start(request.Words);
        }

        using var own = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var progress = new ProgressWriter(this);
        lock (gate)
        {
            running = own;
        }

        Fields reply = Reply.To(request, progress, own.Token);
        lock (gate)
        {
            (running, idleSince) = (null, Environment.TickCount64);
            Send(reply);
        }

        return true;
    }

    private void Send(Fields line)
    {
        lock (gate)
        {
            try
            {
                replies.Write(JsonOutput.Line(line));
            }
            catch (IOException)
            {
                IsForsaken = true;
                running?.Cancel();
            }
        }
    }

    private sealed class ProgressWriter(Server server) : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(string? value) => server.Send(new Fields().With("progress", value));
    }
}
