using System.Globalization;
using OptGrpc.Cli.Input.Numbers;

namespace OptGrpc.Cli.Input.Grids;

internal enum CellKind : byte
{
    Empty,

    /// <summary>The dash that people type for "none".</summary>
    Dash,
    Word,
    Number,

    /// <summary>A comparison such as <c>&lt;=</c>.</summary>
    Sign,

    /// <summary>What stands where a number failed: <c>#N/A</c>, or a formula with no saved value.</summary>
    Error,
}

[Flags]
internal enum Signs
{
    None = 0,
    AtMost = 1,
    AtLeast = 2,
    Equal = AtMost | AtLeast,
}

/// <summary>One cell. A workbook stores some as numbers; all others are read as people typed them.</summary>
internal readonly record struct Cell
{
    public static readonly Cell NeverCalculated = Error("a formula with no saved value") with { IsFormula = true };

    private readonly string? _text;

    private Cell(CellKind kind, string? text) => (Kind, _text) = (kind, text);

    public CellKind Kind { get; }

    /// <summary>A number's value, with 50% as 50. Only a first guess while <see cref="NeedsCare"/>.</summary>
    public double Value { get; private init; }

    public Spelling Spelling { get; private init; }

    /// <summary>Whether its decimal mark is ambiguous, or a double cannot hold it.</summary>
    public bool NeedsCare { get; private init; }

    public bool IsPercent { get; private init; }

    public string? Currency { get; private init; }

    public bool IsFormula { get; init; }

    public string Text => _text
        ?? (Kind == CellKind.Number ? Value.ToString("R", CultureInfo.InvariantCulture) + (IsPercent ? "%" : "") : "");

    public bool IsEmpty => Kind == CellKind.Empty;

    public bool IsBlank => Kind is CellKind.Empty or CellKind.Dash;

    public bool IsWord => Kind == CellKind.Word;

    /// <summary>Whether it is a number or was meant to be one.</summary>
    public bool IsNumeric => Kind is CellKind.Number or CellKind.Error;

    public Signs Sign => Kind == CellKind.Sign ? SignOf(Text) : Signs.None;

    public bool Agrees(Cell other) => Text == other.Text || (Kind == CellKind.Number && other.Kind == CellKind.Number
        && (Value, IsPercent, NeedsCare, other.NeedsCare) == (other.Value, other.IsPercent, false, false));

    public static Cell Error(string text) => new(CellKind.Error, text);

    public static Cell Word(string text) => new(CellKind.Word, text);

    public static Cell Stored(double value, bool isPercent = false, string? currency = null) => double.IsFinite(value)
        ? new(CellKind.Number, null)
        {
            Value = isPercent ? Decimals.MovePoint(value, 2) : value,
            Spelling = Spelling.Unmarked,
            IsPercent = isPercent,
            Currency = currency,
        }
        : Error("#NUM!");

    public static Cell Typed(string text)
    {
        text = text.Replace('\u00A0', ' ').Trim().Trim('\0', '\uFEFF', '\u200B').Trim();
        if (text.Length == 0)
        {
            return default;
        }

        if (!StartsWithWord(text) && TypedNumber.Of(text) is { } number)
        {
            double value = NumberText.Parse(number.Digits, number.Spelling == Spelling.Comma ? ',' : '.', out Fit fit);
            return new(CellKind.Number, text)
            {
                Value = value,
                Spelling = number.Spelling,
                NeedsCare = fit != Fit.Exact
                    || number.Spelling is Spelling.PointOrThousands or Spelling.CommaOrThousands,
                IsPercent = number.IsPercent,
                Currency = number.Currency,
            };
        }

        return text is [var only] && NumberText.ToAscii(only) == '-' ? new(CellKind.Dash, text)
            : SignOf(text) != Signs.None ? new(CellKind.Sign, text)
            : text is "#N/A" or ['#', >= 'A' and <= 'Z', .., '!' or '?'] ? Error(text)
            : Word(text);
    }

    // No currency code is longer than three letters, so "Store 12" need not meet the pattern for money.
    private static bool StartsWithWord(string text) => text.Length > 3
        && char.IsAsciiLetter(text[0]) && char.IsAsciiLetter(text[1]) && char.IsAsciiLetter(text[2])
        && char.IsAsciiLetter(text[3]);

    // Excel wants an apostrophe before a text that starts with "=", and some programs keep it.
    private static Signs SignOf(string text) => text.AsSpan().TrimStart('\'') switch
    {
        "<=" or "=<" or "<" or "≤" or "≦" => Signs.AtMost,
        ">=" or "=>" or ">" or "≥" or "≧" => Signs.AtLeast,
        "=" or "==" => Signs.Equal,
        _ => Signs.None,
    };
}
