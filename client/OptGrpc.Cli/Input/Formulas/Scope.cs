using System.Runtime.CompilerServices;
using ClosedXML.Parser;
using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>Where a formula stands, which settles what its references and names mean.</summary>
/// <param name="Book">The workbook.</param>
/// <param name="Sheet">The formula's worksheet.</param>
/// <param name="Cell">Its row and column.</param>
/// <param name="Shift">How far its relative references have moved from where they were written.</param>
internal sealed record Scope(Book Book, Worksheet Sheet, (int Row, int Column) Cell, (int Rows, int Columns) Shift)
{
    public static Scope Of(Book book, SheetCell cell)
    {
        (int row, int column) = cell.Formula!.Origin;
        return cell.Formula.ArrayRange is null
            ? new(book, cell.Sheet, (cell.Row, cell.Column), (cell.Row - row, cell.Column - column))
            : new(book, cell.Sheet, (row, column), (0, 0));
    }

    /// <summary>Refuses a formula before the stack overflows, as a name that refers to itself would make it.</summary>
    public static void RequireStack()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new FormulaException("is nested too deeply, or is a circular reference");
        }
    }

    /// <summary>What a name stands for, and the scope to read that in. Names are written as if for cell A1.</summary>
    public (Syntax Syntax, Scope Scope) Expand(Named name)
    {
        Worksheet? sheet = name.Sheet is null ? Sheet : Book.SheetNamed(name.Sheet);
        Syntax? defined = (Book.Definition(sheet, name.Name) ?? Book.Definition(null, name.Name))?.Syntax;
        return (defined ?? new TablePart(name.Name, default, null, null), this with { Shift = Cell });
    }

    public Value Resolve(Cells cells)
    {
        // A reference that moves off one edge comes back at the other.
        static (int First, int Last) Span(int limit, int shift, params (ReferenceAxisType Type, int Place)[] ends)
        {
            int[] places = Array.ConvertAll(
                ends, end => (end.Place - 1 + (end.Type == ReferenceAxisType.Relative ? shift : 0)) & (limit - 1));
            return ends[0].Type == ReferenceAxisType.None ? (0, limit - 1) : (places.Min(), places.Max());
        }

        (RowCol one, RowCol other) = (cells.Area.First, cells.Area.Second);
        var (top, bottom) =
            Span(Worksheet.MaxRows, Shift.Rows, (one.RowType, one.RowValue), (other.RowType, other.RowValue));
        var (left, right) = Span(
            Worksheet.MaxColumns,
            Shift.Columns,
            (one.ColumnType, one.ColumnValue),
            (other.ColumnType, other.ColumnValue));
        int IndexOf(string? name) => Book.Sheets.IndexOf((name is null ? Sheet : Book.SheetNamed(name))!);
        (int first, int last) = (IndexOf(cells.FirstSheet), IndexOf(cells.LastSheet));
        var range = new CellRange(top, left, bottom, right);
        return first < 0 || last < first
            ? ErrorValue.BadReference
            : new Reference([.. Book.Sheets[first..(last + 1)].Select(sheet => new Area(sheet, range))]);
    }

    public Value Resolve(TablePart part)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        NamedTable? table = Book.Tables.Find(one => part.Table?.Equals(one.Name, AnyCase)
            ?? (one.Area.Sheet == Sheet && one.Area.Range.Holds(Cell.Row, Cell.Column)));
        if (table is null)
        {
            return new ErrorValue("#NAME?");
        }

        int ColumnOf(string name) => table.Columns.FindIndex(column => column.Equals(name, AnyCase));
        (int left, int right) = part.First is null
            ? (0, table.Area.Columns - 1)
            : (ColumnOf(part.First), ColumnOf(part.Last ?? part.First));
        (int data, int totals, int end) = (table.HeaderRows, table.Area.Rows - table.TotalRows, table.Area.Rows);
        (int top, int below) = part.Rows switch
        {
            StructuredReferenceArea.ThisRow => (Cell.Row - table.Area.Range.Top, Cell.Row - table.Area.Range.Top + 1),
            StructuredReferenceArea.Headers => (0, data),
            StructuredReferenceArea.Totals => (totals, end),
            var rows => (
                rows.HasFlag(StructuredReferenceArea.Headers) ? 0 : data,
                rows.HasFlag(StructuredReferenceArea.Totals) ? end : totals),
        };
        return left < 0 || right < left || top < 0 || below <= top || below > end
            ? ErrorValue.BadReference
            : new Reference(table.Area.Part(top, left, below - top, right - left + 1));
    }

    /// <summary>Adds the areas that a formula may read. Null stands for cells that are not known.</summary>
    public void AddPrecedents(Syntax syntax, List<Area?> areas, Calculator calculator)
    {
        RequireStack();
        calculator.Budget.Spend(WorkBudget.PerValue);
        if (syntax is Named name && Expand(name) is var (defined, scope))
        {
            scope.AddPrecedents(defined, areas, calculator);
        }

        bool isComputed = syntax is Operation { Operator: BinaryOperation.Range }
            or Call { Name: "OFFSET" or "INDIRECT" or "ANCHORARRAY" };
        Value? found = isComputed || syntax is Cells or TablePart
            ? new Evaluator(calculator, this, IsArray: true).Evaluate(syntax)
            : null;
        if (found is Reference reference)
        {
            areas.AddRange(reference.Areas.Cast<Area?>());
        }
        else if (isComputed || ReadsUnnamedCells(syntax))
        {
            areas.Add(null);
        }

        Syntax[] operands = syntax is Operation both ? [both.Left, both.Right] : (syntax as Call)?.Arguments ?? [];
        foreach (Syntax operand in operands)
        {
            AddPrecedents(operand, areas, calculator);
        }
    }

    private bool ReadsUnnamedCells(Syntax syntax) => syntax switch
    {
        Unsupported unsupported => unsupported.MayDepend,

        // The range that is summed takes the shape of the one that is tested.
        Call { Name: "SUMIF" or "AVERAGEIF", Arguments: [var tested, _, var summed] } =>
            ShapeOf(tested) is null || ShapeOf(tested) != ShapeOf(summed),
        Call call => Expand(new(null, call.Name)).Syntax is Call { Name: "LAMBDA" },
        _ => false,
    };

    private (int, int)? ShapeOf(Syntax syntax) => (syntax is Named name ? Expand(name).Syntax : syntax) switch
    {
        Cells cells when Resolve(cells) is Reference { Areas: [var area] } => (area.Rows, area.Columns),
        TablePart part when Resolve(part) is Reference { Areas: [var area] } => (area.Rows, area.Columns),
        _ => null,
    };
}
