using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace OptGrpc.Cli.Commands;

/// <summary>The usual help, then the command's input and some examples.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = usual.Invoke(parseResult);
        parseResult.InvocationConfiguration.Output.WriteLine(TextFor(parseResult.CommandResult.Command.Name));
        return exitCode;
    }

    private static string TextFor(string command) => command switch
    {
        "transport" => """
            Input:
              Text    'P I', P supplies, I demands, P rows of I values (-1 forbids a lane)
              Sheet   destinations across, sources down, a Supply column and a Demand row

            Examples:
              optgrpc transport week12.txt
              optgrpc transport depots.csv --objective minimum --detail analysis
              echo '1 2  9  4 5  1.25 2.75' | optgrpc transport
            """,
        "grading" => """
            Input:
              Text    'S N', S rows of N grades, N rows of 'min max'
              Sheet   exams across, students down, a Min row and a Max row

            Examples:
              optgrpc grading classes.txt
              optgrpc grading marks.xlsx --detail analysis --format csv -o final.csv
              echo '1 2  73 52  20 50  60 80' | optgrpc grading
            """,
        "blend" => """
            Input:
              Text    'n m', n stocks, m rows of n percentages and a profit
              Sheet   ingredients across, blends down, a Profit column and a Stock row;
                      Min and Max columns are optional

            Examples:
              optgrpc blend recipes.txt --verify
              optgrpc blend teas.xlsx --detail analysis
              echo '2 1  100 150  50 50 3.2' | optgrpc blend
            """,
        "batch" => """
            Examples:
              optgrpc batch items.jsonl -o results.jsonl
              echo '{"grading": {"exams": [{}], "students": [{"grades": [73]}]}}' | optgrpc batch
            """,
        "health" => """
            Examples:
              optgrpc health --server http://127.0.0.1:50051
            """,
        "convert" => """
            Examples:
              optgrpc convert blend teas.xlsx | optgrpc batch
              optgrpc convert transport week12.txt --ghz unary -o data.json
            """,
        "generate" => """
            Examples:
              optgrpc generate transport --size 50x50 --cases 20000 -o load.txt
              optgrpc generate blend --seed 7 | optgrpc blend --format table
            """,
        _ => """
            Examples:
              optgrpc transport week12.txt
              optgrpc blend teas.xlsx --detail analysis
              optgrpc generate grading --cases 3 | optgrpc grading --verify
              optgrpc batch items.jsonl --server http://127.0.0.1:50051

            Exit codes:
              0  every case solved
              1  some case was infeasible, unbounded or invalid, or failed --verify
              2  wrong usage or unreadable input
              3  the service failed or refused
            """,
    };
}
