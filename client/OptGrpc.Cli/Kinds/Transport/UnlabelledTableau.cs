using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Matrices;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Kinds.Lanes;

namespace OptGrpc.Cli.Kinds.Transport;

/// <summary>
/// Knows a tableau by its shape: a last column and row that meet in an empty corner, or in their sum.
/// </summary>
internal static class UnlabelledTableau
{
    /// <summary>The usual layout with those two lines as its margins, or null for a sheet of another shape.</summary>
    public static MatrixLayout? Layout(Sheet sheet, MatrixLayout usual)
    {
        if (sheet.Tables is not [{ Rows: [_, .., var demands], Columns: [_, .., var supplies] } table]
            || !Fits(table, supplies, demands))
        {
            return null;
        }

        const string Text = "the last column was read as the supplies, and the last row as the demands";
        sheet.Note(Text, "tableaus without labels");
        Line LineOf(Label label) => label == LaneLabels.Supply ? supplies : demands;
        return usual with { Match = (line, label) => line == LineOf(label) ? Certainty.Main : Certainty.None };
    }

    private static bool Fits(Table table, Line lastColumn, Line lastRow)
    {
        (Line[] rows, Line[] columns) = (table.Rows[..^1], table.Columns[..^1]);
        Cell[] supplies = [.. rows.Select(row => lastColumn.At(row).Content)];
        Cell[] demands = [.. columns.Select(column => lastRow.At(column).Content)];
        Cell corner = lastRow.At(lastColumn).Content;
        double supply = supplies.Sum(cell => cell.Value);
        bool balances = Math.Abs(supply - demands.Sum(cell => cell.Value)) <= 1e-9 * supply;

        // Lines with other names may be one more source and destination, with no lane between them.
        bool IsNamedOtherwise(Line line, Label label) => line.Name.Length > 0 && !line.Is(label);
        bool mayBeData =
            IsNamedOtherwise(lastColumn, LaneLabels.Supply) || IsNamedOtherwise(lastRow, LaneLabels.Demand);
        bool areTotals = lastColumn.IsDerived || lastRow.IsDerived
            || rows.Zip(supplies).All(row => columns.Sum(one => one.At(row.First).Content.Value) == row.Second.Value);
        return supplies.Concat(demands).All(cell => cell.IsNumeric) && !areTotals
            && (balances ? corner.IsBlank || corner.Value == supply : corner.IsBlank && !mayBeData);
    }
}
