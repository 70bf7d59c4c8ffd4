using ClosedXML.Parser;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>Excel's operators on single values, and the conversions that they and its functions make.</summary>
internal static class Operators
{
    public static Value Apply(BinaryOperation operation, Value left, Value right, WorkBudget budget)
    {
        if ((left as ErrorValue ?? right as ErrorValue) is { } error)
        {
            return error;
        }

        return operation switch
        {
            BinaryOperation.Addition => new LinearSum(budget).Add(left).Add(right).ToValue(),
            BinaryOperation.Subtraction => new LinearSum(budget).Add(left).Add(right, factor: -1).ToValue(),
            BinaryOperation.Multiplication => Multiply(left, right, budget),
            BinaryOperation.Division => ToNumber(right, "divides by") is not 0 and var divisor
                ? new LinearSum(budget).Add(left, divisor: divisor).ToValue()
                : new ErrorValue("#DIV/0!"),
            BinaryOperation.Power => ToNumber(right, "raises to") is not 1 and var power
                ? Number.Of(Math.Pow(ToNumber(left, "takes a power of"), power))
                : left.AsNumeric(),
            BinaryOperation.Concat => Join(ToText(left), ToText(right), budget),
            _ => new Logical(Holds(operation, Compare(left, right))),
        };
    }

    public static Value Multiply(Value left, Value right, WorkBudget budget)
    {
        (Value sum, Value factor) = right is LinearValue ? (right, left) : (left, right);
        double amount = ToNumber(factor, "multiplies decisions by");
        return new LinearSum(budget).Add(sum, amount).ToValue();
    }

    /// <summary>Numbers come before texts, and texts before logical values. Letter case does not count.</summary>
    public static int Compare(Value left, Value right)
    {
        static Value Filled(Value value, Value other) => value != Value.Blank ? value.AsConstant("chooses by")
            : other is Text ? new Text("")
            : other is Logical ? new Logical(false)
            : new Number(0);
        static int Rank(Value value) => value is Number ? 0 : value is Text ? 1 : value is Logical ? 2 : 3;
        return (Filled(left, right), Filled(right, left)) switch
        {
            (Number one, Number other) => one.Amount == other.Amount || IsClose(one.Amount, other.Amount)
                ? 0
                : one.Amount.CompareTo(other.Amount),
            (Text one, Text other) => string.Compare(one.Content, other.Content, StringComparison.OrdinalIgnoreCase),
            (Logical one, Logical other) => one.IsTrue.CompareTo(other.IsTrue),
            var (one, other) => Rank(one) - Rank(other),
        };
    }

    public static bool Holds(BinaryOperation comparison, int order) => comparison switch
    {
        BinaryOperation.Equal => order == 0,
        BinaryOperation.NotEqual => order != 0,
        BinaryOperation.LessThan => order < 0,
        BinaryOperation.GreaterThan => order > 0,
        BinaryOperation.LessOrEqualThan => order <= 0,
        _ => order >= 0,
    };

    /// <param name="value">A single value.</param>
    /// <param name="use">What is done with it, for the message if it depends on the decisions.</param>
    public static double ToNumber(Value value, string use = "chooses by") => value.AsConstant(use).AsNumeric() switch
    {
        Number number => number.Amount,
        var other => throw new ErrorValueException(other as ErrorValue ?? ErrorValue.WrongType),
    };

    public static string ToText(Value value) => value.AsConstant("makes text of") switch
    {
        Text text => text.Content,
        Number number => $"{number.Amount:G15}",
        Logical logical => logical.IsTrue ? "TRUE" : "FALSE",
        ErrorValue error => throw new ErrorValueException(error),
        _ => "",
    };

    // Excel compares to about 15 digits.
    private static bool IsClose(double one, double other) => Math.Abs(one - other) < 1e-15 * Math.Abs(one);

    private static Text Join(string left, string right, WorkBudget budget)
    {
        budget.Spend(left.Length + right.Length);
        return new(left + right);
    }
}
