using System.Runtime.InteropServices;
using GpuRoc.Cli.Commands;

GpuRoc.Cli.WarmUp.Start(args);
var interruption = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return App.Run(args, Terminal.OfProcess(), interruption.Token);

// The first signal lets the work stop at a safe point and save what it has finished. A second one ends the process.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();

    // A read that waits for standard input never sees the token. Checkpoints are saved more often than this.
    new Thread(() =>
    {
        Thread.Sleep(TimeSpan.FromSeconds(2));
        Environment.Exit(App.Interrupted);
    })
    { IsBackground = true }.Start();
}
