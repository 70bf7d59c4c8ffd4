using System.Globalization;
using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>What a cell holds, or a part of a formula gives.</summary>
internal abstract record Value
{
    public static readonly Value Blank = new BlankValue();

    public bool IsEmpty() => this == Blank || (this is Text text && string.IsNullOrWhiteSpace(text.Content));

    /// <summary>Whether it is a text that spells no number.</summary>
    public bool IsWords() => this is Text && AsNumeric() is ErrorValue && !IsEmpty();

    /// <summary>The value as arithmetic takes it: a number, a linear expression or an error.</summary>
    public Value AsNumeric() => this switch
    {
        BlankValue => new Number(0),
        Logical logical => new Number(logical.IsTrue ? 1 : 0),
        Text text => Number.Parse(text.Content) ?? (Value)ErrorValue.WrongType,
        _ => this,
    };

    /// <summary>The value, where one that changes with the decisions would make a formula nonlinear.</summary>
    /// <param name="use">What is done with it, to go before "a value that depends on the decisions".</param>
    public Value AsConstant(string use) => this is LinearValue
        ? throw new FormulaException($"is not linear: it {use} a value that depends on the decisions")
        : this;

    private sealed record BlankValue : Value;
}

internal sealed record Number(double Amount) : Value
{
    public static Value Of(double amount) => double.IsFinite(amount) ? new Number(amount) : new ErrorValue("#NUM!");

    public static Number? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double amount)
            && double.IsFinite(amount)
            ? new(amount)
            : null;
}

internal sealed record Text(string Content) : Value;

internal sealed record Logical(bool IsTrue) : Value;

internal sealed record ErrorValue(string Code) : Value
{
    public static readonly ErrorValue WrongType = new("#VALUE!"), NotFound = new("#N/A"), BadReference = new("#REF!");
}

/// <summary>A constant, plus at least one variable times a coefficient that is not 0.</summary>
internal sealed record LinearValue(KeyValuePair<int, double>[] Terms, double Constant) : Value
{
    public static LinearValue Of(int variable) => new([new(variable, 1)], 0);
}

/// <summary>Cells that are named but not yet read, so that a lookup may pass over some.</summary>
internal sealed record Reference(params Area[] Areas) : Value;

internal readonly record struct Area(Worksheet Sheet, CellRange Range)
{
    public int Rows => Range.Bottom - Range.Top + 1;

    public int Columns => Range.Right - Range.Left + 1;

    public long Size => (long)Rows * Columns;

    /// <summary>The area of some size that starts some rows and columns on from this one's first cell.</summary>
    public Area Part(int down, int across, int rows = 1, int columns = 1)
    {
        var (top, left) = (Range.Top + down, Range.Left + across);
        return this with { Range = new(top, left, top + rows - 1, left + columns - 1) };
    }
}

/// <summary>Why a formula cannot be followed, in words that go on from its text.</summary>
internal sealed class FormulaException(string reason) : Exception(reason);

/// <summary>Ends a function that was given an error value, which is then its own value.</summary>
internal sealed class ErrorValueException(ErrorValue error) : Exception(error.Code)
{
    public ErrorValue Error => error;
}
