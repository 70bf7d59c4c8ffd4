namespace OptGrpc.Cli.Output;

internal enum OutputFormat
{
    Contest,
    Table,
    Json,
    Csv,
}
