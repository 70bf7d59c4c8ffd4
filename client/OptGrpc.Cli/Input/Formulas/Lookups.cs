using OptGrpc.Cli.Input.Grids;
using static OptGrpc.Cli.Input.Formulas.Operators;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>The functions that choose a value or a range. What they choose by must depend on no decision.</summary>
internal static class Lookups
{
    public static Area AreaOf(Value value) => value is Reference { Areas: [var area] }
        ? area
        : throw new ErrorValueException(value as ErrorValue ?? ErrorValue.WrongType);

    public static (int Rows, int Columns) ShapeOf(Value table) => table is Reference or ErrorValue
        ? (AreaOf(table).Rows, AreaOf(table).Columns)
        : (ValueArray.Of(table).Rows, ValueArray.Of(table).Columns);

    /// <summary>IF and CHOOSE. A single choice works out only what is chosen.</summary>
    public static Value Choose(Evaluator e, Syntax test, Syntax[] choices, Func<double, double> placeOf)
    {
        int IndexOf(Value value) => Whole(placeOf(ToNumber(value))) is >= 1 and var place && place <= choices.Length
            ? place - 1
            : throw new ErrorValueException(ErrorValue.WrongType);
        Value tested = e.Operand(test);
        return tested is ValueArray
            ? e.Map([new Literal(tested), .. choices], values => values[1 + IndexOf(values[0])])
            : e.Evaluate(choices[IndexOf(tested)]);
    }

    public static Value Index(Evaluator e, Syntax source, Syntax[] places)
    {
        Value table = e.ForArrays.Evaluate(source);
        (int rows, int columns) = ShapeOf(table);
        return Choosing(e, places, values =>
        {
            // A place of 0, or none, is the whole row or column.
            int[] given = [.. values.Select(value => Whole(ToNumber(value))), 0];
            (int row, int column) = places.Length == 1 && rows == 1 ? (1, given[0]) : (given[0], given[1]);
            return Part(e, table, row, column);
        });
    }

    public static Value Match(Evaluator e, Syntax key, Syntax line, Syntax? order)
    {
        ValueArray keys = e.ForArrays.Array(line);
        int sign = order is null ? 1 : Math.Sign(ToNumber(e.Single(order)));
        return e.Map(
            [key], values => Find(e, values[0], keys, sign) is { } place ? new Number(place) : ErrorValue.NotFound);
    }

    /// <summary>VLOOKUP and HLOOKUP.</summary>
    public static Value InTable(Evaluator e, Syntax[] all, bool isVertical)
    {
        Value table = e.ForArrays.Evaluate(all[1]);
        Value PartOf(int along, int across) =>
            isVertical ? Part(e, table, along, across) : Part(e, table, across, along);
        var keys = ValueArray.Of(e.Read(PartOf(0, 1)));
        int order = all.Length == 3 || ToNumber(e.Single(all[3])) != 0 ? 1 : 0;
        return e.Map([all[0], all[2]], values => (Find(e, values[0], keys, order), Whole(ToNumber(values[1]))) switch
        {
            (_, < 1) => ErrorValue.WrongType,
            ({ } place, var line) => e.Read(PartOf(place, line)),
            _ => ErrorValue.NotFound,
        });
    }

    /// <summary>LOOKUP and XLOOKUP.</summary>
    public static Value InLines(Evaluator e, Syntax key, Syntax line, Syntax results, int order, Syntax? missing = null)
    {
        (ValueArray keys, Value table) = (e.ForArrays.Array(line), e.ForArrays.Evaluate(results));
        bool isVertical = order == 0 ? keys.Columns == 1 : ShapeOf(table).Columns == 1;
        return Choosing(e, [key], values => Find(e, values[0], keys, order) is { } place
            ? Part(e, table, isVertical ? place : 0, isVertical ? 0 : place)
            : missing is null ? ErrorValue.NotFound : e.Evaluate(missing));
    }

    public static Value Offset(Evaluator e, Syntax start, Syntax[] moves)
    {
        Area from = AreaOf(e.Evaluate(start));
        int Given(int index, int otherwise) => index < moves.Length && moves[index] != new Literal(Value.Blank)
            ? Whole(ToNumber(OneValue(e, moves[index])))
            : otherwise;
        Area area = from.Part(Given(0, 0), Given(1, 0), Given(2, from.Rows), Given(3, from.Columns));
        return area is { Rows: > 0, Columns: > 0, Range: { Top: >= 0, Left: >= 0 } }
            && area.Range is { Bottom: < Worksheet.MaxRows, Right: < Worksheet.MaxColumns }
            ? new Reference(area)
            : throw new FormulaException("gives a range that is off the worksheet, or is reversed");
    }

    public static Value Indirect(Evaluator e, Syntax text) => Syntax.Parse(ToText(OneValue(e, text))) switch
    {
        (Cells or Named or TablePart) and var named =>
            (e with { Scope = e.Scope with { Shift = default } }).Evaluate(named),
        _ => ErrorValue.BadReference,
    };

    public static Value Address(double row, double column) =>
        row is >= 1 and <= Worksheet.MaxRows && column is >= 1 and <= Worksheet.MaxColumns
            ? new Text($"${CellRange.Address(0, (int)column - 1)[..^1]}${(int)row}")
            : ErrorValue.WrongType;

    /// <summary>The range that a cell's array formula fills.</summary>
    public static Value Spill(Evaluator e, Syntax anchor)
    {
        Area area = AreaOf(e.Evaluate(anchor));
        return area.Sheet[area.Range.Top, area.Range.Left]?.Formula?.ArrayRange is { } range
            ? new Reference(area with { Range = range })
            : ErrorValue.BadReference;
    }

    /// <summary>ROW and COLUMN.</summary>
    public static Value Place(Evaluator e, Syntax? named, bool isRow)
    {
        (int row, int column) = e.Scope.Cell;
        Area area = named is not null
            ? AreaOf(e.Evaluate(named))
            : new(e.Scope.Sheet, e.Scope.Sheet[row, column]?.Formula?.ArrayRange ?? new(row, column, row, column));
        area = e.IsArray ? area : area.Part(0, 0);
        ValueArray places = isRow
            ? ValueArray.Dense(area.Rows, 1, (down, _) => new Number(area.Range.Top + down + 1), e.Budget)
            : ValueArray.Dense(1, area.Columns, (_, across) => new Number(area.Range.Left + across + 1), e.Budget);
        return places.Size == 1 ? places[0] : places;
    }

    private static int Whole(double number) => (int)Math.Clamp(number, -2 * Worksheet.MaxRows, 2 * Worksheet.MaxRows);

    private static Value OneValue(Evaluator e, Syntax operand) => ValueArray.Of(e.Operand(operand)) is { Size: 1 } one
        ? one[0]
        : throw new FormulaException("makes an array of ranges, which cannot be followed");

    /// <summary>One choice may be a range. An array of choices holds the first value of each.</summary>
    private static Value Choosing(Evaluator e, Syntax[] operands, Func<Value[], Value> choose)
    {
        Value[] values = Array.ConvertAll(operands, e.Operand);
        return values.Any(value => value is ValueArray)
            ? e.Map([.. values.Select(value => new Literal(value))], each => ValueArray.Of(e.Read(choose(each)))[0])
            : choose(values);
    }

    /// <summary>A row and a column of a range or an array, each counted from 1, or all of them for 0.</summary>
    private static Value Part(Evaluator e, Value table, int row, int column)
    {
        (int rows, int columns) = ShapeOf(table);
        if ((uint)row > rows || (uint)column > columns)
        {
            return ErrorValue.BadReference;
        }

        var (down, across) = (Math.Max(row - 1, 0), Math.Max(column - 1, 0));
        (rows, columns) = (row == 0 ? rows : 1, column == 0 ? columns : 1);
        Value At(int i, int j) => ValueArray.Of(table)[down + i, across + j];
        return table is Reference ? new Reference(AreaOf(table).Part(down, across, rows, columns))
            : (rows, columns) == (1, 1) ? At(0, 0)
            : ValueArray.Dense(rows, columns, At, e.Budget);
    }

    /// <summary>A key's place, from 1, in a line that is unordered (0), ascending (1) or descending (−1).</summary>
    private static int? Find(Evaluator e, Value key, ValueArray line, int order)
    {
        key = key is ErrorValue error ? throw new ErrorValueException(error) : key.AsConstant("looks up");
        if (line is { Rows: > 1, Columns: > 1 } || key == Value.Blank)
        {
            return null;
        }

        int found = order == 0 ? Array.FindIndex(line.Items, Criterion.EqualTo(key).Invoke) : Bisect(key, line, order);
        e.Budget.Spend(order == 0 && found >= 0 ? found : line.Items.Length);
        return found < 0 ? null : (int)line.Places[found] + 1;
    }

    /// <summary>The index of the last item that is not past a key, or −1.</summary>
    /// <remarks>Excel halves the line whether or not it is in order, so a scan could find another item.</remarks>
    private static int Bisect(Value key, ValueArray line, int order)
    {
        int[] like = [.. Enumerable.Range(0, line.Items.Length).Where(i => Criterion.IsLike(line.Items[i], key))];
        long[] places = Array.ConvertAll(like, i => line.Places[i]);
        int Side(int at) => order * Compare(line.Items[like[at]], key);
        int found = -1;
        for (long low = 0, high = line.Size - 1; low <= high && (found < 0 || Side(found) != 0);)
        {
            // Blanks and values of other types are passed over, towards the end.
            long middle = (low + high) / 2;
            int next = Array.BinarySearch(places, middle) is var at && at >= 0 ? at : ~at;
            if (next == places.Length || places[next] > high || Side(next) > 0)
            {
                high = middle - 1;
            }
            else
            {
                (found, low) = (next, places[next] + 1);
            }
        }

        while (found >= 0 && found + 1 < like.Length && Side(found) == 0 && Side(found + 1) == 0)
        {
            found++;
        }

        return found < 0 ? -1 : like[found];
    }
}
