using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Matrices;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Kinds.Lanes;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Transport;

/// <summary>Destinations across, sources down, a Supply column and a Demand row.</summary>
internal static partial class Tableau
{
    private const string ValueOrNoLane = "a value per unit, or an empty cell, '-' or 'x' for no lane";

    private static readonly MatrixLayout Usual = new(
        new AxisLayout("source", [LaneLabels.Supply], []),
        new AxisLayout("destination", [LaneLabels.Demand], []),
        "a transport sheet has destinations across, sources down, a Supply column and a Demand row, "
            + "or else lists its lanes under From, To and Cost; for a bare table of who does what, add --assignment")
    {
        IsPlan = IsPlan,
    };

    private static readonly MatrixLayout Assignment = Usual with
    {
        Down = new AxisLayout("source", [], [LaneLabels.Supply]),
        Across = new AxisLayout("destination", [], [LaneLabels.Demand]),
    };

    public static bool IsOn(Sheet sheet, bool isAssignment) => isAssignment
        ? MatrixFinder.Candidates(sheet, Assignment).Any(matrix => matrix.PossibleThings(matrix.Across).Skip(1).Any())
        : MatrixFinder.HasLabels(sheet, Usual);

    /// <summary>The sheet's lists of lanes, unless it holds a tableau.</summary>
    public static LaneTable[] Lists(Sheet sheet) => LaneTable.FindAll(sheet).ToArray() is [_, ..] lists
        && !lists.Any(list => list.Table.Rows.Any(row => row.Match(LaneLabels.Demand) == Certainty.Main))
        ? lists
        : [];

    public static SolveTransportRequest Read(Sheet sheet, bool isAssignment)
    {
        Matrix matrix = MatrixFinder.Find(
            sheet, MatrixFinder.HasLabels(sheet, Usual) ? Usual : isAssignment
                ? Assignment : WithoutLabels(sheet) ?? Usual);
        Margin? supplies = matrix.Down[LaneLabels.Supply], demands = matrix.Across[LaneLabels.Demand];
        double Quantity(Margin? margin, Line thing, string expected, string field) =>
            margin is null ? 1 : sheet.Numbers.Amount(margin.For(thing), expected, field);

        var request = new SolveTransportRequest();
        foreach ((int index, Line thing) in matrix.Down.Things.Index())
        {
            Source source = ReadLanes(sheet, matrix, thing);
            source.Supply = Quantity(supplies, thing, "a supply", $"sources[{index}].supply");
            request.Sources.Add(source);
        }

        foreach ((int index, Line thing) in matrix.Across.Things.Index())
        {
            double demand = Quantity(demands, thing, "a demand", $"destinations[{index}].demand");
            request.Destinations.Add(new Destination { Name = thing.Name, Demand = demand });
        }

        if (supplies is null)
        {
            CheckFirstRow(sheet, matrix);
        }

        string[] caption = matrix.Table.Caption;
        bool isProfit = caption.Any(ProfitWords().IsMatch) && !caption.Any(CostWords().IsMatch);
        var style = new SheetStyle { IsProfit = isProfit, IsTransposed = !matrix.Down.IsRows };
        LaneStyle.Take(sheet, style, caption, supplies?.Lines[0], demands?.Lines[0]);
        return request;
    }

    public static double ReadValue(Sheet sheet, GridCell cell, string expected)
    {
        double value = sheet.Numbers.Amount(cell, expected);
        if (value == -1)
        {
            sheet.Warn(cell, "-1 was read as a real value; to forbid the lane, write '-' alone", "cells that hold -1");
        }

        return value;
    }

    // Without labels, nothing tells a row of numbered tasks from the first worker.
    private static void CheckFirstRow(Sheet sheet, Matrix matrix)
    {
        const string Topic = "doubtful headings";
        if (matrix.Table is { HeadingRow: null, NameColumn: not null })
        {
            string text = "this row was read as data; if it holds the headings, empty this cell";
            sheet.Doubt(matrix.Down.Things[0].NameCell.Location, text, Topic);
        }
        else if (matrix.Table.NameColumn is { Name.Length: > 0 } corner && !corner.Is(CommonLabels.Names)
            && matrix.Across.Things.All(thing => thing.NameCell.Content.IsNumeric))
        {
            sheet.Doubt(
                corner.NameCell.Location,
                "this row was read as the headings; if it is data, add a row of headings",
                Topic);
        }
    }

    private static Source ReadLanes(Sheet sheet, Matrix matrix, Line thing)
    {
        var source = new Source { Name = thing.Name };
        foreach ((int destination, GridCell cell)
            in matrix.Values(thing).Where(one => !LaneLabels.IsNoLane(one.Cell.Content)))
        {
            source.UnitValues.Add(ReadValue(sheet, cell, ValueOrNoLane));
            source.Destinations.Add(destination);
        }

        if (source.Destinations.Count == matrix.Across.Things.Length)
        {
            source.Destinations.Clear();
        }

        return source;
    }

    // A spreadsheet solver's constraints stand beside the plan, and a finished plan's columns sum to the demands.
    private static bool IsPlan(Matrix matrix)
    {
        Line[] sources = [.. matrix.PossibleThings(matrix.Down)];
        Line? demands = matrix.Across.Required?.Lines[0];
        bool MeetsDemand(Line column) => demands?.Table.Find(!demands.IsRow, column.Name) is { } cross
            && Math.Abs(
                sources.Sum(source => source.At(column).Content.Value) - demands.At(cross).Content.Value) < 1e-6;
        return matrix.Table.AllLines.Any(line => line.IsComparedToLimit)
            || matrix.PossibleThings(matrix.Across).All(MeetsDemand);
    }

    /// <summary>
    /// The layout of a table whose last column and row meet in an empty corner, or in their common total.
    /// </summary>
    private static MatrixLayout? WithoutLabels(Sheet sheet)
    {
        if (sheet.Tables is not [{ Rows: [_, .., var lastRow] rows, Columns: [_, .., var lastColumn] columns }]
            || lastRow.IsDerived || lastColumn.IsDerived)
        {
            return null;
        }

        Cell[] supplies = [.. rows[..^1].Select(row => lastColumn.At(row).Content)];
        Cell[] demands = [.. columns[..^1].Select(column => lastRow.At(column).Content)];
        double supply = supplies.Sum(cell => cell.Value), demand = demands.Sum(cell => cell.Value);
        bool balances = Math.Abs(supply - demand) <= 1e-9 * supply;
        Cell corner = lastRow.At(lastColumn).Content;
        bool IsNamedOtherwise(Line line, Label label) => line.Name.Length > 0 && !line.Is(label);
        bool isTableau = supplies.Concat(demands).All(cell => cell.IsNumeric)
            && (corner.IsBlank || (balances && corner.Value == supply))
            && (
                balances || !(
                    IsNamedOtherwise(lastColumn, LaneLabels.Supply) || IsNamedOtherwise(lastRow, LaneLabels.Demand)))
            && !rows[..^1].All(
                row => columns[..^1].Sum(column => row.At(column).Content.Value) == row.At(lastColumn).Content.Value);
        if (!isTableau)
        {
            return null;
        }

        sheet.Note(
            "the last column was read as the supplies, and the last row as the demands", "tableaus without labels");
        return Usual with
        {
            Match = (line, label) =>
                line == (label == LaneLabels.Supply ? lastColumn : lastRow) ? Certainty.Main : Certainty.None,
        };
    }

    [GeneratedRegex(
        @"\b(profits?|margins?|revenues?|contributions?|earnings|benefits?|scores?)\b", RegexOptions.IgnoreCase)]
    private static partial Regex ProfitWords();

    [GeneratedRegex(@"\bcosts?\b", RegexOptions.IgnoreCase)]
    private static partial Regex CostWords();
}
