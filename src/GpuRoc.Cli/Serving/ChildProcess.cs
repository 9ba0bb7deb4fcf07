using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace GpuRoc.Cli.Serving;

/// <summary>Runs a server on this process's own pipes, for as long as the process that started it lives.</summary>
internal static class ChildProcess
{
    /// <summary>The packages' verb. Help does not list it, and its protocol may change with any version.</summary>
    public const string Verb = "serve";

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(0.2);

    /// <param name="stop">Cancels the token, and ends the process if that does not.</param>
    public static int Serve(Action stop, CancellationToken cancellation)
    {
        // The console's streams would hide a broken pipe.
        using var requests = new FileStream(Take(0), FileAccess.Read, 1 << 16);
        using var replies = new FileStream(Take(1), FileAccess.Write, 0);
        var server = new Server(requests, replies);

        // A terminal sends Ctrl-C to the caller and to all its children, idle or not.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = true;
            server.Interrupt();
        });

        // A fork of the caller may keep the pipes open after its death.
        int parent = Parent();
        new Thread(() =>
        {
            for (; Parent() == parent && !server.IsForsaken; Thread.Sleep(Beat))
            {
                server.Tick();
            }

            stop();
        })
        { IsBackground = true }.Start();
        return server.Run(cancellation);
    }

    private static int Parent() => OperatingSystem.IsWindows() ? 0 : GetParentId();

    /// <summary>Takes a pipe for itself, so that a driver that prints or a file named /dev/stdin cannot reach it.</summary>
    private static SafeFileHandle Take(int number)
    {
        if (OperatingSystem.IsWindows())
        {
            return new(GetStdHandle(-10 - number), ownsHandle: false);
        }

        using SafeFileHandle nothing = File.OpenHandle("/dev/null", access: FileAccess.ReadWrite, share: FileShare.ReadWrite);
        int own = Copy(number);
        return own >= 0 && CopyOver((int)nothing.DangerousGetHandle(), number) >= 0 ? new(own, ownsHandle: true)
            : throw new IOException($"gpuroc {Verb} needs pipes on its standard input and output.");
    }

    [DllImport("libc", EntryPoint = "dup")]
    private static extern int Copy(int descriptor);

    [DllImport("libc", EntryPoint = "dup2")]
    private static extern int CopyOver(int descriptor, int target);

    [DllImport("libc", EntryPoint = "getppid")]
    private static extern int GetParentId();

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int number);
}
