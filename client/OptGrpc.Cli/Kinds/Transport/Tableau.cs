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
        Ignored = CommonLabels.Extras,
        IsPlan = IsPlan,
    };

    private static readonly MatrixLayout Assignment = Usual with
    {
        Down = new AxisLayout("source", [], [LaneLabels.Supply]),
        Across = new AxisLayout("destination", [], [LaneLabels.Demand]),
    };

    public static bool IsOn(Sheet sheet, bool isAssignment) => isAssignment
        ? MatrixFinder.Candidates(sheet, Assignment).Any(matrix => matrix.PossibleMembers(matrix.Across).Skip(1).Any())
        : MatrixFinder.HasLabels(sheet, Usual);

    /// <summary>Whether some table has supplies along one side and demands along the other.</summary>
    public static bool HasMargins(Sheet sheet) => MatrixFinder.Candidates(sheet, Usual) is not [];

    /// <summary>The sheet's lists of lanes, unless it holds a tableau.</summary>
    public static LaneTable[] Lists(Sheet sheet) => LaneTable.FindAll(sheet).ToArray() is [_, ..] lists
        && !lists.Any(list => list.Table.Rows.Any(row => row.Match(LaneLabels.Demand) == Certainty.Main))
        ? lists
        : [];

    public static SolveTransportRequest Read(Sheet sheet, bool isAssignment)
    {
        MatrixLayout layout = MatrixFinder.HasLabels(sheet, Usual) ? Usual
            : isAssignment ? Assignment
            : UnlabelledTableau.Layout(sheet, Usual) ?? Usual;
        Matrix matrix = MatrixFinder.Find(sheet, layout);
        Margin? supplies = matrix.Down[LaneLabels.Supply], demands = matrix.Across[LaneLabels.Demand];
        double Quantity(Margin? margin, Line member, string expected, string field) =>
            margin is null ? 1 : sheet.Numbers.Amount(margin.For(member), Explain(expected, margin, member), field);

        var request = new SolveTransportRequest();
        foreach ((int index, Line member) in matrix.Down.Members.Index())
        {
            Source source = ReadLanes(sheet, matrix, member);
            source.Supply = Quantity(supplies, member, "a supply", $"sources[{index}].supply");
            request.Sources.Add(source);
        }

        foreach ((int index, Line member) in matrix.Across.Members.Index())
        {
            double demand = Quantity(demands, member, "a demand", $"destinations[{index}].demand");
            request.Destinations.Add(new Destination { Name = member.Name, Demand = demand });
        }

        RefuseImpossibleSigns(matrix, request);
        if (supplies is null)
        {
            CheckFirstRow(sheet, matrix);
        }

        string[] caption = matrix.Table.Caption;
        bool isProfit = caption.Any(ProfitWords().IsMatch) && !caption.Any(CostWords().IsMatch);
        var style = new SheetStyle { IsProfit = isProfit, IsTransposed = !matrix.Down.IsRows };
        sheet.Style = LaneUnits.AddTo(style, caption, supplies?.Lines[0], demands?.Lines[0]);
        LaneUnits.Check(sheet, caption, [.. matrix.Margins.Select(margin => margin.Lines[0])]);
        new UnreadNumbers($"{string.Join(' ', caption)} {sheet.Numbers.Currency}") { TitledTable = matrix.Table }
            .Refuse(sheet);
        bool IsUsed(Line line) => request.Sources.Any(one => one.Name == line.Name && one.Supply > 0)
            || request.Destinations.Any(one => one.Name == line.Name && one.Demand > 0);
        foreach (Table table in sheet.Tables)
        {
            WordColumns.RefuseClosedPlaces(table, IsUsed);
        }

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

    // A line without its quantity is more often an extra, such as a production cost, than a place.
    private static string Explain(string expected, Margin margin, Line member) => margin.For(member).Content.IsEmpty
        ? $"{expected}; if {Wording.Quote(member.Name)} is no place, a transport table cannot hold its {member.Word}"
        : expected;

    private static void RefuseImpossibleSigns(Matrix matrix, SolveTransportRequest request)
    {
        var signs = new LaneSigns();
        foreach (Axis axis in matrix.Axes)
        {
            Label label = axis == matrix.Down ? LaneLabels.Supply : LaneLabels.Demand;
            foreach (Line member in axis.Members)
            {
                if (axis[label]?.SignAt(member) is (Signs sign, GridCell cell))
                {
                    signs.Add(label, sign, cell);
                }
            }
        }

        signs.RefuseImpossible(request.Sources.Sum(one => one.Supply), request.Destinations.Sum(one => one.Demand));
    }

    // Without labels, nothing tells a row of numbered tasks from the first worker.
    private static void CheckFirstRow(Sheet sheet, Matrix matrix)
    {
        const string Topic = "doubtful headings";
        if (matrix.Table is { HeadingRow: null, NameColumn: not null })
        {
            string text = "this row was read as data; if it holds the headings, empty this cell";
            sheet.DoubtLayout(matrix.Down.Members[0].NameCell.Location, text, Topic);
        }
        else if (matrix.Table.NameColumn is { Name.Length: > 0 } corner && !corner.Is(CommonLabels.Names)
            && matrix.Across.Members.All(member => member.NameCell.Content.IsNumeric))
        {
            string text = "this row was read as the headings; if it is data, add a row of headings";
            sheet.DoubtLayout(corner.NameCell.Location, text, Topic);
        }
    }

    private static Source ReadLanes(Sheet sheet, Matrix matrix, Line member)
    {
        var source = new Source { Name = member.Name };
        foreach ((int destination, GridCell cell) in matrix.Values(member))
        {
            if (!LaneLabels.IsNoLane(cell.Content))
            {
                source.UnitValues.Add(ReadValue(sheet, cell, ValueOrNoLane));
                source.Destinations.Add(destination);
            }
        }

        if (source.Destinations.Count == matrix.Across.Members.Length)
        {
            source.Destinations.Clear();
        }

        return source;
    }

    // A spreadsheet solver's constraints stand beside the plan, and a finished plan's columns sum to the demands.
    private static bool IsPlan(Matrix matrix)
    {
        Line[] sources = [.. matrix.PossibleMembers(matrix.Down)];
        Line? demands = matrix.Across.Required?.Lines[0];
        bool MeetsDemand(Line column) => demands?.Table.Find(!demands.IsRow, column.Name) is { } cross
            && Math.Abs(
                sources.Sum(source => source.At(column).Content.Value) - demands.At(cross).Content.Value) < 1e-6;
        return matrix.Table.AllLines.Any(line => line.IsComparedToLimit)
            || matrix.PossibleMembers(matrix.Across).All(MeetsDemand);
    }

    [GeneratedRegex(
        @"\b(profits?|margins?|revenues?|contributions?|earnings|benefits?|scores?)\b", RegexOptions.IgnoreCase)]
    private static partial Regex ProfitWords();

    [GeneratedRegex(@"\bcosts?\b", RegexOptions.IgnoreCase)]
    private static partial Regex CostWords();
}
