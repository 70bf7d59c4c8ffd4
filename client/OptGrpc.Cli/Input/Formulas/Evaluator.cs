using ClosedXML.Parser;
using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>Works out the parts of one formula.</summary>
/// <param name="Calculator">Gives the values of other cells.</param>
/// <param name="Scope">Where the formula stands.</param>
/// <param name="IsArray">
/// Whether operators take a range whole, as in an array formula or SUMPRODUCT. Elsewhere they take the cell in the
/// formula's own row or column (implicit intersection).
/// </param>
internal sealed record Evaluator(Calculator Calculator, Scope Scope, bool IsArray)
{
    public WorkBudget Budget => Calculator.Budget;

    public Evaluator ForArrays => this with { IsArray = true };

    /// <summary>A value, an array, or a reference that is not yet read.</summary>
    public Value Evaluate(Syntax syntax)
    {
        Scope.RequireStack();
        Budget.Spend(WorkBudget.PerValue / 2);
        return syntax switch
        {
            Literal literal => literal.Value,
            Cells cells => Scope.Resolve(cells),
            TablePart part => Scope.Resolve(part),
            Named name when Scope.Expand(name) is var (defined, scope) =>
                new Evaluator(Calculator, scope, IsArray: true).Evaluate(defined),
            Operation { IsOnRanges: true } both => Combine(both.Operator, Evaluate(both.Left), Evaluate(both.Right)),
            Operation both =>
                Map([both.Left, both.Right], values => Operators.Apply(both.Operator, values[0], values[1], Budget)),
            Call call => Catching(() => Functions.Apply(this, call)),
            _ => throw new FormulaException(((Unsupported)syntax).Reason),
        };
    }

    /// <summary>One value, whatever kind of formula this is.</summary>
    public Value Single(Syntax syntax) => ValueArray.Of((this with { IsArray = false }).Operand(syntax))[0];

    /// <summary>What an operator is given: one value, or in an array formula perhaps an array.</summary>
    public Value Operand(Syntax syntax) => Evaluate(syntax) switch
    {
        Reference { Areas: [var area] } when !IsArray => Intersect(area),
        var value => Read(value),
    };

    /// <summary>A range or an array whole. One value is an array of one.</summary>
    public ValueArray Array(Syntax syntax) => ValueArray.Of(Read(Evaluate(syntax)));

    public Value Read(Value value) => value switch
    {
        Reference { Areas: [var area] } => Calculator.Read(area),
        Reference => ErrorValue.WrongType,
        _ => value,
    };

    /// <summary>Applies a function of single values to some operands, place by place if they are arrays.</summary>
    public Value Map(Syntax[] operands, Func<Value[], Value> function) =>
        ValueArray.Map([.. operands.Select(Operand)], values => Catching(() => function(values)), Budget);

    private static Value Catching(Func<Value> function)
    {
        try
        {
            return function();
        }
        catch (ErrorValueException failed)
        {
            return failed.Error;
        }
    }

    private static Value Combine(BinaryOperation operation, Value left, Value right)
    {
        if (operation == BinaryOperation.Union && (left, right) is (Reference first, Reference second))
        {
            return new Reference([.. first.Areas, .. second.Areas]);
        }

        if ((left, right) is not (Reference { Areas: [var one] }, Reference { Areas: [var other] })
            || one.Sheet != other.Sheet)
        {
            return left as ErrorValue ?? right as ErrorValue ?? ErrorValue.WrongType;
        }

        (CellRange a, CellRange b) = (one.Range, other.Range);
        Func<int, int, int> start = operation == BinaryOperation.Range ? Math.Min : Math.Max;
        Func<int, int, int> end = operation == BinaryOperation.Range ? Math.Max : Math.Min;
        var area = new Area(
            one.Sheet, new(start(a.Top, b.Top), start(a.Left, b.Left), end(a.Bottom, b.Bottom), end(a.Right, b.Right)));
        return area is { Rows: > 0, Columns: > 0 } ? new Reference(area) : new ErrorValue("#NULL!");
    }

    private Value Intersect(Area area)
    {
        int row = area.Rows == 1 ? area.Range.Top : Scope.Cell.Row;
        int column = area.Columns == 1 ? area.Range.Left : Scope.Cell.Column;
        return area.Range.Holds(row, column)
            ? Calculator.Read(area with { Range = new(row, column, row, column) })
            : ErrorValue.WrongType;
    }
}
