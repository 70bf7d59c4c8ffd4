using OptGrpc.Cli.Output.Reports;
using SpreadCheetah;

namespace OptGrpc.Cli.Output.Formats.Xlsx;

/// <summary>Tables with the same headings, one under another on a worksheet.</summary>
/// <param name="file">The workbook.</param>
/// <param name="tables">Each with the title of its case.</param>
/// <param name="namesCases">Whether a first column tells the cases apart.</param>
internal sealed class XlsxTable(XlsxFile file, (string Case, ResultTable Table)[] tables, bool namesCases)
{
    // Widths are fitted to this many rows of each table.
    private const int RowsToMeasure = 1000;

    public async Task WriteAsync(string title)
    {
        Column[][] columns = [.. tables.Select(one => ColumnsOf(one.Case, one.Table))];
        int[] decimals =
        [
            .. columns[0].Select(
                (_, i) => tables.Index().Max(
                    one => (columns[one.Index][i] as NumberColumn)?.Decimals(one.Item.Table.Rows) ?? 0)),
        ];
        string[] formats = [.. decimals.Select(count => XlsxFile.Format(count))];
        double[] widths = [.. columns[0].Select((_, i) => XlsxFile.WidthFor(Samples(columns, i, decimals[i])))];
        long written = 0;
        foreach ((int index, (_, ResultTable table)) in tables.Index())
        {
            for (int row = 0; row < table.Rows; row++)
            {
                if (written++ % (XlsxFile.MostRows - 1) == 0)
                {
                    await file.StartWorksheetAsync(
                        title, widths, frozenRows: 1, columns[0].TakeWhile(column => column is NameColumn).Count());
                    await file.AddRowAsync(
                        [.. columns[0].Select(column => file.Text(column.Title, isBold: true, column.IsNumeric))]);
                }

                await file.AddRowAsync([.. columns[index].Select((column, i) => Cell(column, row, formats[i]))]);
            }
        }
    }

    // A range becomes two columns of numbers, and a bar none.
    private Column[] ColumnsOf(string caseTitle, ResultTable table) =>
    [
        .. namesCases ? [new NameColumn("Case", _ => caseTitle)] : (Column[])[],
        .. table.Columns.SelectMany(column => column switch
        {
            BarColumn => [],
            RangeColumn range =>
            [
                new NumberColumn($"{range.Heading}: from", range.Lower),
                new NumberColumn($"{range.Heading}: to", range.Upper),
            ],
            _ => (Column[])[column],
        }).Take(XlsxFile.MostColumns - 1),
    ];

    private IEnumerable<string> Samples(Column[][] columns, int index, int decimals) => (
        from one in tables.Index()
        from row in Enumerable.Range(0, Math.Min(one.Item.Table.Rows, RowsToMeasure))
        let column = columns[one.Index][index]
        select column is NumberColumn numbers
            ? numbers.Value(row)?.ToString($"N{decimals}", null) ?? ""
            : ((TextColumn)column).Text(row))
        .Append(columns[0][index].Title);

    private StyledCell Cell(Column column, int row, string format) => column is NumberColumn numbers
        ? file.Number(
            numbers.Value(row),
            Math.Abs(numbers.Value(row) ?? 0) is > 0 and < Wording.SmallestPlain ? "General" : format)
        : file.Text(((TextColumn)column).Text(row));
}
