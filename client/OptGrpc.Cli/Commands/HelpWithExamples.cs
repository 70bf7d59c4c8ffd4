using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace OptGrpc.Cli.Commands;

/// <summary>The usual help, then the command's input and some examples.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    private const string RootExamples = """
        Examples:
          optgrpc transport week12.txt
          optgrpc blend teas.xlsx --detail analysis
          optgrpc generate grading --cases 3 | optgrpc grading --verify
          optgrpc batch items.jsonl --server http://127.0.0.1:50051

        Exit codes:
          0  every case solved
          1  some case was infeasible, unbounded or invalid, or failed --verify
          2  wrong usage or unreadable input
          3  the service failed or refused, or --timeout passed
        """;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = usual.Invoke(parseResult);
        parseResult.InvocationConfiguration.Output.WriteLine(
            parseResult.CommandResult.Command is CommandWithExamples command ? command.Examples : RootExamples);
        return exitCode;
    }
}
