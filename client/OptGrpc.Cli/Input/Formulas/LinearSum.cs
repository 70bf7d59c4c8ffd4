using System.Runtime.InteropServices;
using OptGrpc.Cli.Input.Numbers;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>Adds up numbers and linear expressions, in the decimals that their doubles stand for.</summary>
/// <remarks>In doubles 10.1 − 10 is 0.0999999999999996, which an exact solver would take at its word.</remarks>
internal sealed class LinearSum(WorkBudget budget)
{
    private const double MaxWhole = 1L << 53;

    // What is left when rounded numbers cancel, as in 1/3 + 2/3 − 1, is 0 in Excel too.
    private const double Cancellation = 1e-15;

    private Dictionary<int, double>? _terms;
    private double _constant;
    private ErrorValue? _error;

    public static double Plus(double left, double right)
    {
        double sum = left + right;
        return left == 0 || right == 0 || IsSettled(left, right, sum) ? sum
            : Math.Abs(sum) <= Cancellation * Math.Abs(left) ? 0
            : Decimals.Subtract(left, -right);
    }

    public static double Times(double left, double right) =>
        Math.Abs(left) is 0 or 1 || Math.Abs(right) is 0 or 1 || IsSettled(left, right, left * right)
            ? left * right
            : Decimals.Multiply(left, right);

    /// <summary>In doubles 0.3 / 0.1 is not 3.</summary>
    public static double Over(double left, double right)
    {
        double quotient = left / right;
        return Number.Parse($"{quotient:G15}") is { Amount: var shorter } && Times(shorter, right) == left
            ? shorter
            : quotient;
    }

    /// <summary>Adds a value, taken as arithmetic takes it, times a factor or over a divisor.</summary>
    public LinearSum Add(Value value, double factor = 1, double divisor = 1)
    {
        double Scale(double amount) => divisor == 1 ? Times(amount, factor) : Over(amount, divisor);
        value = value.AsNumeric();
        _error ??= value as ErrorValue;
        KeyValuePair<int, double>[] terms = (value as LinearValue)?.Terms ?? [];
        budget.Spend(WorkBudget.PerValue * (long)Math.Max(terms.Length, 1));
        _constant = Plus(_constant, Scale((value as Number)?.Amount ?? (value as LinearValue)?.Constant ?? 0));
        foreach ((int variable, double coefficient) in terms)
        {
            ref double sum = ref CollectionsMarshal.GetValueRefOrAddDefault(_terms ??= [], variable, out _);
            sum = Plus(sum, Scale(coefficient));
        }

        return this;
    }

    public Value ToValue()
    {
        KeyValuePair<int, double>[] terms = _terms is null ? [] : [.. _terms.Where(term => term.Value != 0)];
        return _error
            ?? (terms is [] || !double.IsFinite(_constant) ? Number.Of(_constant)
                : terms.All(term => double.IsFinite(term.Value)) ? new LinearValue(terms, _constant)
                : Number.Of(double.NaN));
    }

    /// <summary>Whether doubles give the result that decimals would, or have overflowed.</summary>
    private static bool IsSettled(double left, double right, double result) =>
        !double.IsFinite(result) || (double.IsInteger(left) && double.IsInteger(right) && Math.Abs(result) < MaxWhole);
}
