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
        using var requests = new FileStream(Standard(0), FileAccess.Read, 1 << 16);
        using var replies = new FileStream(Standard(1), FileAccess.Write, 0);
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

    private static SafeFileHandle Standard(int number) =>
        new(OperatingSystem.IsWindows() ? GetStdHandle(-10 - number) : number, ownsHandle: false);

    [DllImport("libc", EntryPoint = "getppid")]
    private static extern int GetParentId();

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int number);
}
