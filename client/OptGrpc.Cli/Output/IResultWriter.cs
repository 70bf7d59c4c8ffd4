using OptGrpc.Cli.Input;
using OptGrpc.V1;

namespace OptGrpc.Cli.Output;

/// <summary>Prints results in one format. It shows whatever detail a result holds.</summary>
internal interface IResultWriter
{
    void Write(Case problem, BatchResult result);
}
