using OptGrpc.Cli.Output.Files;

namespace OptGrpc.Cli.Running;

internal static class RunEnding
{
    /// <summary>Says the last messages, and puts the output file in place if no case is missing from it.</summary>
    public static ExitCode Finish(OutputTarget output, Messages messages, bool isWhole = true)
    {
        messages.SayCounts();
        if ((isWhole && !messages.InputWasCut) || output.ProtectedFile is null)
        {
            output.Commit();
        }
        else
        {
            messages.Say($"{output.ProtectedFile} was not written, because it would be incomplete");
        }

        return messages.ExitCode;
    }
}
