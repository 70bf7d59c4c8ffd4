using OptGrpc.Cli.Output.Reports;

namespace OptGrpc.Cli.Output;

/// <summary>Renders reports in one format. It shows whatever detail a report holds.</summary>
internal interface IReportWriter
{
    void Write(Report report);

    /// <summary>Ends the document, after the last report.</summary>
    void Finish()
    {
    }
}
