using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Sheets;

/// <summary>Destinations across, sources down, a Supply column and a Demand row.</summary>
internal static class TransportSheet
{
    public static SolveTransportRequest Read(SheetValues sheet)
    {
        var request = new SolveTransportRequest();
        foreach ((int index, int row) in sheet.Layout.Rows.Index())
        {
            request.Sources.Add(ReadSource(sheet, index, row));
        }

        foreach ((int index, int column) in sheet.Layout.Columns.Index())
        {
            request.Destinations.Add(new Destination
            {
                Name = sheet.ColumnName(column),
                Demand = sheet.Amount(
                    sheet.Layout.Row(Label.Demand), column, "a demand", $"destinations[{index}].demand"),
            });
        }

        return request;
    }

    private static Source ReadSource(SheetValues sheet, int index, int row)
    {
        var source = new Source { Name = sheet.RowName(row) };
        foreach ((int destination, int column) in sheet.Layout.Columns.Index())
        {
            Cell cell = sheet[row, column];
            if (cell.IsBlank || cell.Text is "x" or "X" or "\u00D7")
            {
                continue;
            }

            double value = sheet.Amount(row, column, "a value per unit, or an empty cell, '-' or 'x' for no lane");
            if (value == -1)
            {
                const string Reading = "-1 was read as a real value; to forbid the lane, leave the cell empty";
                sheet.Warn(row, column, Reading, "cells that hold -1");
            }

            source.UnitValues.Add(value);
            source.Destinations.Add(destination);
        }

        if (source.Destinations.Count == sheet.Layout.Columns.Length)
        {
            source.Destinations.Clear();
        }

        source.Supply = sheet.Amount(row, sheet.Layout.Column(Label.Supply), "a supply", $"sources[{index}].supply");
        return source;
    }
}
