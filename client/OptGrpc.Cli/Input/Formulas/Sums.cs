using ClosedXML.Parser;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>The functions that add values up, and so keep them linear.</summary>
internal static class Sums
{
    /// <summary>What SUM would add, each with how often. Text and logical values count only outside ranges.</summary>
    public static IEnumerable<(Value Value, long Count)> Numbers(Evaluator e, Syntax[] operands) =>
        from operand in operands
        let value = e.Evaluate(operand)
        from part in value is Reference named ? named.Areas.Select(e.Calculator.Read) : [value]
        from one in Counted(value is Reference or ValueArray ? part : part.AsNumeric(), e.Budget)
        where IsNumeric(one.Value)
        select one;

    public static Value Sum(Evaluator e, Syntax[] operands) => Total(Numbers(e, operands), e.Budget);

    /// <summary>SUBTOTAL of sums, which passes over other subtotals.</summary>
    public static Value Subtotal(Evaluator e, Syntax[] ranges, bool skipsHiddenRows)
    {
        var sum = new LinearSum(e.Budget);
        foreach (Area area in ranges.Select(range => Lookups.AreaOf(e.Evaluate(range))))
        {
            foreach (SheetCell cell in area.Sheet.CellsIn(area.Range))
            {
                e.Budget.Spend(WorkBudget.PerValue / 2);
                bool isHidden = area.Sheet.HiddenRows.Contains(cell.Row);
                if (isHidden && !skipsHiddenRows)
                {
                    throw new FormulaException("adds hidden rows, which count unless a filter hides them; use SUM");
                }

                bool isSubtotal = cell.Formula?.Text.Contains("SUBTOTAL(", StringComparison.OrdinalIgnoreCase) ?? false;
                if (!isHidden && !isSubtotal && e.Calculator.Read(cell) is var amount && IsNumeric(amount))
                {
                    sum.Add(amount);
                }
            }
        }

        return sum.ToValue();
    }

    public static Value Average(Evaluator e, Syntax[] operands)
    {
        (Value Value, long Count)[] all = [.. Numbers(e, operands)];
        var count = new Number(all.Sum(one => one.Count));
        return Operators.Apply(BinaryOperation.Division, Total(all, e.Budget), count, e.Budget);
    }

    public static Value Product(Evaluator e, Syntax[] operands) => Numbers(e, operands)
        .Select(one => Operators.Apply(BinaryOperation.Power, one.Value, new Number(one.Count), e.Budget))
        .DefaultIfEmpty(new Number(0))
        .Aggregate((product, factor) => Operators.Multiply(product, factor, e.Budget));

    public static Value PresentValue(Evaluator e, Syntax rate, Syntax[] flows)
    {
        double growth = LinearSum.Plus(1, Operators.ToNumber(e.Single(rate), "discounts at")), divisor = 1;
        var sum = new LinearSum(e.Budget);
        foreach ((Value flow, long count) in Numbers(e, flows))
        {
            divisor = LinearSum.Times(divisor, growth);
            sum.Add(count == 1 ? flow : throw new FormulaException("discounts an array with gaps"), divisor: divisor);
        }

        return sum.ToValue();
    }

    /// <summary>PV, PMT and FV. Each is the amount that brings the other two to 0 at the end of the term.</summary>
    public static Value Annuity(Evaluator e, string wanted, Syntax[] operands) => e.Map(operands, values =>
    {
        Value At(int place) => values.ElementAtOrDefault(place) ?? Value.Blank;
        double Constant(int place) => Operators.ToNumber(At(place), "takes interest by");
        (double rate, double periods, bool isInAdvance) = (Constant(0), Constant(1), Constant(4) != 0);
        double growth = Math.Pow(1 + rate, periods);
        double payments = rate == 0 ? periods : (isInAdvance ? 1 + rate : 1) * (growth - 1) / rate;

        // What one unit has become by then: of the amount wanted, and of the third and the fourth operand.
        (double own, double third, double fourth) = wanted switch
        {
            "PV" => (growth, payments, 1.0),
            "PMT" => (payments, growth, 1.0),
            _ => (1.0, payments, growth),
        };
        return double.IsFinite((third + fourth) / own)
            ? new LinearSum(e.Budget).Add(At(2), -third / own).Add(At(3), -fourth / own).ToValue()
            : Number.Of(double.NaN);
    });

    public static Value SumProduct(Evaluator e, Syntax[] operands)
    {
        ValueArray[] arrays = Array.ConvertAll(operands, e.Array);
        Value Multiply(Value[] factors) => Array.Find(factors, factor => factor is ErrorValue)
            ?? (factors.All(IsNumeric)
                ? factors.Aggregate((product, factor) => Operators.Multiply(product, factor, e.Budget))
                : new Number(0));
        return arrays.All(array => (array.Rows, array.Columns) == (arrays[0].Rows, arrays[0].Columns))
            ? Total(Counted(ValueArray.Map([.. arrays], Multiply, e.Budget), e.Budget), e.Budget)
            : ErrorValue.WrongType;
    }

    public static Value MatrixProduct(Evaluator e, Syntax first, Syntax second)
    {
        (ValueArray left, ValueArray right) = (e.Array(first), e.Array(second));
        Value Entry(int row, int column) => Total(
            Enumerable.Range(0, left.Columns)
                .Select(i => (Operators.Multiply(left[row, i], right[i, column], e.Budget), 1L)),
            e.Budget);
        return left.Columns == right.Rows && left.Counted.Concat(right.Counted).All(one => IsNumeric(one.Value))
            ? ValueArray.Dense(left.Rows, right.Columns, Entry, e.Budget)
            : ErrorValue.WrongType;
    }

    /// <param name="e">The formula.</param>
    /// <param name="summed">The range to add.</param>
    /// <param name="tests">Ranges, each followed by its criterion.</param>
    /// <param name="resizes">Whether the range to add takes the shape of the others, as in SUMIF.</param>
    public static Value SumIfs(Evaluator e, Syntax summed, Syntax[] tests, bool resizes)
    {
        ValueArray[] tested = [.. tests.Chunk(2).Select(pair => e.Array(pair[0]))];
        (int rows, int columns) = (tested[0].Rows, tested[0].Columns);
        Area area = Lookups.AreaOf(e.Evaluate(summed));
        area = resizes ? area.Part(0, 0, rows, columns) : area;
        if ((area.Rows, area.Columns) != (rows, columns)
            || tested.Any(array => (array.Rows, array.Columns) != (rows, columns)))
        {
            return ErrorValue.WrongType;
        }

        return e.Map([.. tests.Chunk(2).Select(pair => pair[1])], criteria =>
        {
            // Only the cells that pass are read, since a whole column may hold others that are not linear.
            Func<Value, bool>[] passes = Array.ConvertAll(criteria, Criterion.Of);
            e.Budget.Spend(tested[0].Items.Length);
            IEnumerable<long> candidates = passes[0](tested[0].Fill)
                ? area.Sheet.CellsIn(area.Range)
                    .Select(cell => ((long)(cell.Row - area.Range.Top) * columns) + cell.Column - area.Range.Left)
                : tested[0].Places.Where((_, i) => passes[0](tested[0].Items[i]));
            var sum = new LinearSum(e.Budget);
            foreach (long place in candidates)
            {
                e.Budget.Spend(WorkBudget.PerValue / 2);
                if (tested.Index().All(one => passes[one.Index](one.Item[place]))
                    && e.Calculator.Read(area.Part((int)(place / columns), (int)(place % columns))) is var amount
                    && IsNumeric(amount))
                {
                    sum.Add(amount);
                }
            }

            return sum.ToValue();
        });
    }

    public static Value CountIf(Evaluator e, Syntax range, Syntax criterion)
    {
        ValueArray tested = e.Array(range);
        return e.Map([criterion], criteria =>
        {
            Func<Value, bool> passes = Criterion.Of(criteria[0]);
            return new Number(Counted(tested, e.Budget).Where(one => passes(one.Value)).Sum(one => one.Count));
        });
    }

    private static bool IsNumeric(Value value) => value is Number or LinearValue or ErrorValue;

    private static IEnumerable<(Value Value, long Count)> Counted(Value value, WorkBudget budget)
    {
        var array = ValueArray.Of(value);
        budget.Spend(array.Items.Length);
        return array.Counted;
    }

    private static Value Total(IEnumerable<(Value Value, long Count)> terms, WorkBudget budget) =>
        terms.Aggregate(new LinearSum(budget), (sum, term) => sum.Add(term.Value, term.Count)).ToValue();
}
