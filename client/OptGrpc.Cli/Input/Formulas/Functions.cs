using ClosedXML.Parser;
using static OptGrpc.Cli.Input.Formulas.Operators;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>The functions that can be worked out. Any other may stand in a cell that depends on no decision.</summary>
internal static class Functions
{
    public static Value Apply(Evaluator e, Call call)
    {
        Syntax[] all = call.Arguments;
        string use = $"takes {call.Name} of";
        Value OfNumbers(Func<double[], double> function) =>
            e.Map(all, values => Number.Of(function(Array.ConvertAll(values, value => ToNumber(value, use)))));
        double[] Constants() => [.. Sums.Numbers(e, all).Select(one => ToNumber(one.Value, use))];
        return (call.Name, all) switch
        {
            ("SUM", _) => Sums.Sum(e, all),
            ("SUBTOTAL", [Literal { Value: Number { Amount: (9 or 109) and var code } }, .. var ranges]) =>
                Sums.Subtotal(e, ranges, skipsHiddenRows: code == 109),
            ("AVERAGE", _) => Sums.Average(e, all),
            ("PRODUCT", _) => Sums.Product(e, all),
            ("NPV", [var rate, .. var flows]) => Sums.PresentValue(e, rate, flows),
            ("PV" or "PMT" or "FV", { Length: >= 3 and <= 5 }) => Sums.Annuity(e, call.Name, all),
            ("SUMPRODUCT", [_, ..]) => Sums.SumProduct(e.ForArrays, all),
            ("MMULT", [var left, var right]) => Sums.MatrixProduct(e.ForArrays, left, right),
            ("SUMIF", [var range, _]) => Sums.SumIfs(e, range, all, resizes: true),
            ("SUMIF", [_, _, var summed]) => Sums.SumIfs(e, summed, all[..2], resizes: true),
            ("SUMIFS", [var summed, _, _, ..]) when all.Length % 2 == 1 =>
                Sums.SumIfs(e, summed, all[1..], resizes: false),
            ("COUNTIF", [var range, var test]) => Sums.CountIf(e, range, test),
            ("COUNT", _) =>
                new Number(Sums.Numbers(e, all).Where(one => one.Value is not ErrorValue).Sum(one => one.Count)),
            ("COUNTA", _) => new Number(all.SelectMany(operand => e.Array(operand).Counted)
                .Where(one => one.Value != Value.Blank).Sum(one => one.Count)),
            ("TRANSPOSE", [var array]) => Transpose(e.ForArrays.Array(array), e.Budget),

            ("IF", [var test, _, ..] and { Length: <= 3 }) => Lookups.Choose(
                e, test, [all[1], all.ElementAtOrDefault(2) ?? new Literal(new Logical(false))], x => x != 0 ? 1 : 2),
            ("CHOOSE", [var index, .. var choices]) => Lookups.Choose(e, index, choices, x => x),
            ("IFERROR", [var tried, var instead]) => Replace(e, tried, instead, value => value is ErrorValue),
            ("IFNA", [var tried, var instead]) => Replace(e, tried, instead, ErrorValue.NotFound.Equals),
            ("INDEX", [var table, .. { Length: 1 or 2 } places]) => Lookups.Index(e, table, places),
            ("MATCH", [var key, var line, ..] and { Length: <= 3 }) =>
                Lookups.Match(e, key, line, all.ElementAtOrDefault(2)),
            ("VLOOKUP" or "HLOOKUP", { Length: 3 or 4 }) => Lookups.InTable(e, all, isVertical: call.Name == "VLOOKUP"),
            ("LOOKUP", [var key, var keys, var results]) => Lookups.InLines(e, key, keys, results, order: 1),
            ("XLOOKUP", [var key, var keys, var results, ..] and { Length: <= 4 }) =>
                Lookups.InLines(e, key, keys, results, order: 0, missing: all.ElementAtOrDefault(3)),
            ("OFFSET", [var start, .. { Length: >= 2 and <= 4 } moves]) => Lookups.Offset(e, start, moves),
            ("INDIRECT", [var text]) => Lookups.Indirect(e, text),
            ("ADDRESS", [_, _]) => e.Map(all, values => Lookups.Address(ToNumber(values[0]), ToNumber(values[1]))),
            ("ANCHORARRAY", [var anchor]) => Lookups.Spill(e, anchor),
            ("SINGLE", [var operand]) => e.Single(operand),
            ("ROWS", [var table]) => new Number(Lookups.ShapeOf(e.ForArrays.Evaluate(table)).Rows),
            ("COLUMNS", [var table]) => new Number(Lookups.ShapeOf(e.ForArrays.Evaluate(table)).Columns),
            ("ROW" or "COLUMN", [] or [_]) => Lookups.Place(e, all.FirstOrDefault(), isRow: call.Name == "ROW"),

            ("MIN", _) => new Number(Constants().DefaultIfEmpty().Min()),
            ("MAX", _) => new Number(Constants().DefaultIfEmpty().Max()),
            ("AND", _) => new Logical(Truths(e, all).All(truth => truth)),
            ("OR", _) => new Logical(Truths(e, all).Any(truth => truth)),
            ("NOT", [_]) => e.Map(all, values => new Logical(ToNumber(values[0]) == 0)),
            ("TRUE" or "FALSE", []) => new Logical(call.Name == "TRUE"),
            ("ISBLANK", [_]) => e.Map(all, values => new Logical(values[0] == Value.Blank)),
            ("ISNUMBER", [_]) => e.Map(all, values => new Logical(values[0] is Number or LinearValue)),
            ("ISERROR", [_]) => e.Map(all, values => new Logical(values[0] is ErrorValue)),
            ("ISNA", [_]) => e.Map(all, values => new Logical(values[0] == ErrorValue.NotFound)),
            ("CONCATENATE", [_, ..]) => e.Evaluate(all.Aggregate<Syntax, Syntax>(
                new Literal(new Text("")), (left, right) => new Operation(BinaryOperation.Concat, left, right))),
            ("PI", []) => new Number(Math.PI),
            ("POWER", [var number, var power]) => e.Evaluate(new Operation(BinaryOperation.Power, number, power)),
            ("ABS", [_]) => OfNumbers(x => Math.Abs(x[0])),
            ("SQRT", [_]) => OfNumbers(x => Math.Sqrt(x[0])),
            ("EXP", [_]) => OfNumbers(x => Math.Exp(x[0])),
            ("LN", [_]) => OfNumbers(x => Math.Log(x[0])),
            ("LOG" or "LOG10", [_]) => OfNumbers(x => Math.Log10(x[0])),
            ("INT", [_]) => OfNumbers(x => Math.Floor(x[0])),
            ("MOD", [_, _]) => OfNumbers(x => x[0] - (x[1] * Math.Floor(x[0] / x[1]))),
            ("ROUND", [_, _]) => OfNumbers(x => Round(x[0], x[1], size => Math.Floor(size + 0.5))),
            ("ROUNDUP", [_, _]) => OfNumbers(x => Round(x[0], x[1], Math.Ceiling)),
            ("ROUNDDOWN", [_, _]) => OfNumbers(x => Round(x[0], x[1], Math.Floor)),
            _ => throw new FormulaException(
                $"uses {call.Name}, which cannot be followed as a linear function of the decisions; a part that "
                    + "depends on none can have a cell of its own, whose saved value is then used"),
        };
    }

    /// <summary>IFERROR and IFNA. For a single value, the replacement is worked out only if it is needed.</summary>
    private static Value Replace(Evaluator e, Syntax tried, Syntax instead, Func<Value, bool> fails) =>
        e.Operand(tried) is var value && (value is ValueArray || fails(value))
            ? e.Map([new Literal(value), instead], values => fails(values[0]) ? values[1] : values[0])
            : value;

    private static ValueArray Transpose(ValueArray array, WorkBudget budget)
    {
        budget.Spend(WorkBudget.PerValue * (long)array.Items.Length);
        return ValueArray.Sparse(
            array.Columns, array.Rows, array.Entries().Select(one => (one.Column, one.Row, one.Value)), array.Fill);
    }

    private static bool[] Truths(Evaluator e, Syntax[] operands) =>
    [
        .. from operand in operands
           from one in e.Array(operand).Counted
           where one.Value is not Text && one.Value != Value.Blank
           select ToNumber(one.Value) != 0,
    ];

    private static double Round(double number, double places, Func<double, double> round)
    {
        double unit = Math.Pow(10, -Math.Truncate(places));
        return Math.Sign(number) * LinearSum.Times(round(LinearSum.Over(Math.Abs(number), unit)), unit);
    }
}
