using System.Runtime.InteropServices;
using GpuRoc.Cli.Commands;
using GpuRoc.Cli.Serving;

GpuRoc.Cli.WarmUp.Start(args);
var interruption = new CancellationTokenSource();
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Signalled);
if (args is [ChildProcess.Verb])
{
    return ChildProcess.Serve(Stop, interruption.Token);
}

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Signalled);
return App.Run(args, Terminal.OfProcess(), interruption.Token);

// The first signal lets the work stop at a safe point and save what it has finished. A second one ends the process.
void Signalled(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    Stop();
}

void Stop()
{
    interruption.Cancel();

    // A read that waits for standard input never sees the token. Checkpoints are saved more often than this.
    new Thread(() =>
    {
        Thread.Sleep(TimeSpan.FromSeconds(2));
        Environment.Exit(App.Interrupted);
    })
    { IsBackground = true }.Start();
}
