using System.Runtime.InteropServices;
using OptGrpc.Cli;
using OptGrpc.Cli.Commands;

// Reading and printing may each block a pool thread, and the pool is slow to add one for the rest of the work.
ThreadPool.SetMinThreads(Environment.ProcessorCount + 2, 1);

using var stop = new CancellationTokenSource();
var signalled = new TaskCompletionSource<ExitCode>(TaskCreationOptions.RunContinuationsAsynchronously);
using PosixSignalRegistration interrupt = StopOn(PosixSignal.SIGINT, ExitCode.Interrupted);
using PosixSignalRegistration terminate = StopOn(PosixSignal.SIGTERM, ExitCode.Terminated);
using PosixSignalRegistration hangUp = StopOn(PosixSignal.SIGHUP, ExitCode.HungUp);
using PosixSignalRegistration quit = StopOn(PosixSignal.SIGQUIT, ExitCode.Quit);

// SIGXFSZ would kill the process and leave its unfinished file behind. Ignored, it fails the write instead.
const PosixSignal FileTooLarge = (PosixSignal)25;
using PosixSignalRegistration? fileTooLarge =
    OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true);

Task<int> run = Task.Run(() => CommandLine.RunAsync(args, Terminal.OfProcess(), stop.Token));
await Task.WhenAny(run, signalled.Task);
if (!signalled.Task.IsCompleted)
{
    return await run;
}

// A moment to tidy up, but no more: a read from a terminal or a write to a full pipe cannot be cancelled.
await Task.WhenAny(run, Task.Delay(500));
return (int)await signalled.Task;

PosixSignalRegistration StopOn(PosixSignal signal, ExitCode code) => PosixSignalRegistration.Create(signal, context =>
{
    context.Cancel = true;
    signalled.TrySetResult(code);
    stop.Cancel();
});
