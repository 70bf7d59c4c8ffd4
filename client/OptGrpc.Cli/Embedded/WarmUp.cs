using System.Runtime.CompilerServices;
using OptGrpc.Cli.Commands;
using OptGrpc.Cli.Kinds;
using OptGrpc.Hosting;

namespace OptGrpc.Cli.Embedded;

/// <summary>Has the runtime load and compile the command's solver on an idle core.</summary>
/// <remarks>
/// For a small file that is a third of the whole run, and would otherwise begin only once the arguments and the first
/// case had been read.
/// </remarks>
internal static class WarmUp
{
    public static void Begin(string[] args)
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1)
        {
            // Not the pool's, which takes a while to start its first thread.
            new Thread(() => TrySolve(args)) { IsBackground = true }.UnsafeStart();
        }
    }

    private static void TrySolve(string[] args)
    {
        try
        {
            if (args is [var name, ..] && !ConnectionOptions.MayNameServer(args) && AllKinds.Named(name) is { } kind)
            {
                InProcessSolver.WarmUp(kind.Field);
            }
        }
        catch (Exception)
        {
            // The command meets the same fault itself, such as a lack of memory, and reports it.
        }
    }
}
