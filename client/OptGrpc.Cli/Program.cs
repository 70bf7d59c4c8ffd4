using System.Runtime.InteropServices;
using OptGrpc.Cli;
using OptGrpc.Cli.Commands;
using OptGrpc.Cli.Embedded;

WarmUp.Begin(args);

// Reading may block a pool thread, and the pool is slow to add one for the rest of the work.
ThreadPool.SetMinThreads(Environment.ProcessorCount + 2, 1);

var stop = new CancellationTokenSource();
int signalledCode = 0;
using PosixSignalRegistration interrupt = StopOn(PosixSignal.SIGINT, ExitCode.Interrupted);
using PosixSignalRegistration terminate = StopOn(PosixSignal.SIGTERM, ExitCode.Terminated);
using PosixSignalRegistration hangUp = StopOn(PosixSignal.SIGHUP, ExitCode.HungUp);
using PosixSignalRegistration quit = StopOn(PosixSignal.SIGQUIT, ExitCode.Quit);

// SIGXFSZ would kill the process and leave its unfinished file behind. Ignored, it fails the write instead.
// Another thread handles the signal, perhaps after this one has returned, so the registration is never disposed.
const PosixSignal FileTooLarge = (PosixSignal)25;
if (!OperatingSystem.IsWindows())
{
    _ = GCHandle.Alloc(PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true));
}

int exitCode = CommandLine.Run(args, Terminal.OfProcess(), stop.Token);
return stop.IsCancellationRequested ? signalledCode : exitCode;

PosixSignalRegistration StopOn(PosixSignal signal, ExitCode code) => PosixSignalRegistration.Create(signal, context =>
{
    context.Cancel = true;
    if (Interlocked.CompareExchange(ref signalledCode, (int)code, 0) == 0)
    {
        // A moment to tidy up, but no more: a read from a terminal or a write to a full pipe cannot be cancelled.
        _ = Task.Delay(500).ContinueWith(_ => Environment.Exit((int)code), TaskScheduler.Default);
        stop.Cancel();
    }
});
