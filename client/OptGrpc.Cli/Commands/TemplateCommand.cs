using System.CommandLine;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Kinds;
using OptGrpc.Cli.Output.Files;
using OptGrpc.Cli.Output.Formats.Xlsx;

namespace OptGrpc.Cli.Commands;

internal sealed class TemplateCommand : CommandWithExamples
{
    private const string Usage = """
        Examples:
          optgrpc template recipe -o feed.xlsx
          optgrpc template network | optgrpc network
        """;

    public TemplateCommand(Terminal terminal, CancellationToken stop)
        : base("template", "Write a small sheet to fill in: CSV, or a workbook if the file ends in .xlsx", Usage)
    {
        Argument<Kind> kind = CommonOptions.Kind();
        Option<string> outputPath = CommonOptions.Output();
        Add(kind);
        Add(outputPath);
        SetAction(parsed =>
        {
            string? path = parsed.GetValue(outputPath);
            string ending = Path.GetExtension(path ?? "").ToLowerInvariant();
            string template = parsed.GetRequiredValue(kind).Template;
            if (ending is ".xls" or ".xlsb" or ".xlsm" or ".ods")
            {
                throw new UsageException($"cannot write {path}: a template is CSV or .xlsx");
            }

            // The file may be an earlier template that someone has filled in.
            if (path?.StartsWith("/dev/", StringComparison.Ordinal) == false
                && new FileInfo(path) is { Exists: true, Length: > 0 })
            {
                throw new UsageException($"{path} already exists; remove it, or choose another name");
            }

            using var output = OutputTarget.Open(path, inputs: [], terminal, stop);
            if (ending == ".xlsx" && parsed.GetRequiredValue(kind).OpenWorkbookTemplate() is { } workbook)
            {
                workbook.CopyTo(output.Bytes);
            }
            else if (ending == ".xlsx")
            {
                WriteWorkbookAsync(template, parsed.GetRequiredValue(kind).Name, output.Bytes).GetAwaiter().GetResult();
            }
            else
            {
                output.Writer.WriteLine(template.ReplaceLineEndings("\n"));
            }

            output.Commit();
            return (int)ExitCode.Solved;
        });
    }

    private static async Task WriteWorkbookAsync(string template, string name, Stream output)
    {
        Cell[][] rows = [.. template.Split('\n').Select(line => line.Split(',').Select(Cell.Typed).ToArray())];
        IEnumerable<double> widths = Enumerable.Range(0, rows.Max(row => row.Length))
            .Select(column => XlsxFile.WidthFor(rows.Select(row => row.ElementAtOrDefault(column).Text)));
        await using XlsxFile file = await XlsxFile.CreateAsync(output);
        await file.StartWorksheetAsync(name, widths);
        foreach (Cell[] row in rows)
        {
            bool isHeading = !row.Any(cell => cell.IsNumeric);
            await file.AddRowAsync([.. row.Select((cell, column) => cell switch
            {
                { IsPercent: true } => file.Number(Decimals.MovePoint(cell.Value, -2), "0%"),
                { IsNumeric: true } => file.Number(cell.Value, format: null),
                _ => file.Text(
                    cell.Text,
                    isBold: isHeading,
                    isRight: column > 0 && rows[^1].ElementAtOrDefault(column) is { IsWord: false }),
            })]);
        }

        await file.FinishAsync();
    }
}
