using OptGrpc.Cli.Output.Reports;

namespace OptGrpc.Cli.Output.Formats;

/// <summary>One line a case, as the contests' judges expect it.</summary>
internal sealed class ContestWriter(TextWriter output) : IReportWriter
{
    public void Write(Report report)
    {
        if (report.IsNumbered)
        {
            output.Write($"Problem {report.Number}: ");
        }

        output.WriteLine(report.Summary.Brief);
    }
}
