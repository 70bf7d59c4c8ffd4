using System.Globalization;
using OptGrpc.Cli.Output.Reports;
using SpreadCheetah;

namespace OptGrpc.Cli.Output.Formats.Xlsx;

/// <summary>A worksheet that sums up every case, then one for each kind of table.</summary>
/// <remarks>A worksheet must be written whole before the next, so the reports are kept until the end.</remarks>
internal sealed class XlsxWriter(Stream output) : IReportWriter
{
    private readonly List<(Report Report, (string Plan, Block Block)[] Blocks)> _cases = [];

    public void Write(Report report) => _cases.Add(
        (report, [.. report.Sections.SelectMany(
            section => section.BlocksFor(Audience.Workbook).Select(block => (section.Plan, block)))]));

    public void Finish() => WriteAsync().GetAwaiter().GetResult();

    private async Task WriteAsync()
    {
        await using XlsxFile file = await XlsxFile.CreateAsync(output);
        await WriteSummaryAsync(file);
        bool hasSeveralPlans =
            _cases.SelectMany(one => one.Blocks).Select(one => one.Plan).Distinct().Count(plan => plan is not "") > 1;
        var worksheets =
            from one in _cases
            from entry in one.Blocks
            let table = entry.Block as ResultTable
            where table is not null
            let title = hasSeveralPlans && entry.Plan is not "" ? $"{table.Title}, {entry.Plan}" : table.Title
            group (one.Report.Title, table) by (
                Title: title, Headings: string.Join('\n', table.Columns.Select(column => column.Title)));
        foreach (var worksheet in worksheets)
        {
            await new XlsxTable(file, [.. worksheet], namesCases: _cases.Count > 1).WriteAsync(worksheet.Key.Title);
        }

        await file.FinishAsync();
    }

    private static StyledCell[]? SummaryRow(XlsxFile file, Block block) => block switch
    {
        Headline { IsTooSmallForCents: true } small =>
            [file.Text(small.Label, isBold: true), file.Number(small.Total.Value, "General", isBold: true)],
        Headline headline =>
        [
            file.Text(headline.Label, isBold: true),
            file.Number(
                double.Parse(headline.Total.Rounded, CultureInfo.InvariantCulture),
                XlsxFile.Format(2, headline.Currency),
                isBold: true),
        ],
        Figure figure =>
        [
            file.Text(char.ToUpperInvariant(figure.Measure[0]) + figure.Measure[1..].Replace('_', ' ')),
            file.Number(figure.Value, "General"),
        ],
        Note note => [file.Text(note.Text)],
        _ => null,
    };

    private async Task WriteSummaryAsync(XlsxFile file)
    {
        const double LabelWidth = 32, ValueWidth = 24;
        IEnumerable<StyledCell[]> rows = _cases.SelectMany(one => (IEnumerable<StyledCell[]>)
        [
            [file.Text(one.Report.Title, isBold: true)],
            [file.Text("Outcome"), file.Text(one.Report.Summary.OutcomeWord, isRight: true)],
            .. one.Blocks.OrderBy(entry => entry.Block is Headline ? 0 : entry.Block is Figure ? 1 : 2)
                .Select(entry => SummaryRow(file, entry.Block)).OfType<StyledCell[]>(),
            .. one.Report.Summary.HasPlan ? [] : (StyledCell[][])[[file.Text(one.Report.Summary.Explanation)]],
            [file.Text(one.Report.Verification)],
            [],
        ]);
        foreach ((int index, StyledCell[] row) in rows.Index())
        {
            if (index % XlsxFile.MostRows == 0)
            {
                await file.StartWorksheetAsync("Summary", [LabelWidth, ValueWidth], frozenRows: 1);
            }

            await file.AddRowAsync(row);
        }
    }
}
