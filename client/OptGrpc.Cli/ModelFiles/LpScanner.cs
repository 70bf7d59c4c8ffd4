using System.Buffers;

namespace OptGrpc.Cli.ModelFiles;

internal enum LpSymbol
{
    End,
    Word,

    /// <summary>A word and the colon after it.</summary>
    Label,
    Number,
    Sign,
    Times,
    AtMost,
    AtLeast,
    Equal,
}

/// <summary>Cuts LP text into symbols. It holds one, and never reads a line before it must.</summary>
internal sealed class LpScanner(ModelText text)
{
    private static readonly SearchValues<char> DigitsAndPoint = SearchValues.Create("0123456789.");

    private string _line = "";
    private int _at;

    public LpSymbol Symbol { get; private set; }

    public string Text { get; private set; } = "";

    /// <summary>A number's value, or a sign's: 1 or −1.</summary>
    public double Value { get; private set; }

    public bool StartsLine { get; private set; }

    /// <summary>What follows the symbol on its line, less any comment.</summary>
    public ReadOnlySpan<char> Rest => _line.AsSpan(_at).TrimStart();

    public bool IsComparison => Symbol is LpSymbol.AtMost or LpSymbol.AtLeast or LpSymbol.Equal;

    public void Advance()
    {
        StartsLine = Rest.IsEmpty;
        while (Rest.IsEmpty)
        {
            if (text.ReadLine() is not { } line)
            {
                (Symbol, Text) = (LpSymbol.End, "");
                return;
            }

            (_line, _at) = (WithoutComment(line), 0);
        }

        ReadOnlySpan<char> rest = Rest;
        (Symbol, int length) = rest switch
        {
            ['-', '>', ..] or ['<', '-', '>', ..] => throw text.Unsupported("indicator constraints"),
            ['[' or '^', ..] => throw text.Unsupported("quadratic terms"),
            ['+' or '-', ..] => (LpSymbol.Sign, 1),
            ['*', ..] => (LpSymbol.Times, 1),
            ['<', '=', ..] or ['=', '<', ..] => (LpSymbol.AtMost, 2),
            ['>', '=', ..] or ['=', '>', ..] => (LpSymbol.AtLeast, 2),
            ['=', '=', ..] => (LpSymbol.Equal, 2),
            ['<' or '≤', ..] => (LpSymbol.AtMost, 1),
            ['>' or '≥', ..] => (LpSymbol.AtLeast, 1),
            ['=', ..] => (LpSymbol.Equal, 1),
            _ => WordOrNumber(rest),
        };
        Text = rest[..length].ToString();
        _at = _line.Length - rest.Length + (Symbol == LpSymbol.Label ? rest.IndexOf(':') + 1 : length);
        Value = Symbol != LpSymbol.Number ? (Text == "-" ? -1 : 1)
            : text.Number(Text) ?? throw text.Error($"found {Wording.Quote(Text)}, expected a number");
    }

    private static int NumberLength(ReadOnlySpan<char> rest)
    {
        static int Digits(ReadOnlySpan<char> part) =>
            part.IndexOfAnyExcept(DigitsAndPoint) is >= 0 and int end ? end : part.Length;
        int length = Digits(rest);
        int mark = rest[length..] switch
        {
            ['e' or 'E', >= '0' and <= '9', ..] => 1,
            ['e' or 'E', '+' or '-', >= '0' and <= '9', ..] => 2,
            _ => 0,
        };
        return mark == 0 ? length : length + mark + Digits(rest[(length + mark)..]);
    }

    private (LpSymbol, int) WordOrNumber(ReadOnlySpan<char> rest)
    {
        int length = 0;
        for (int depth = 0; length < rest.Length && !char.IsWhiteSpace(rest[length]); length++)
        {
            // Gurobi writes any index between brackets.
            depth += rest[length] == '[' ? 1 : rest[length] == ']' ? -1 : 0;
            if (depth <= 0 && "+-*^<>=:≤≥".Contains(rest[length]))
            {
                break;
            }
        }

        if (rest[length..].TrimStart() is [':', ..])
        {
            return (LpSymbol.Label, length);
        }

        // No name starts so, and taking "2,5 x" or "1/2 x" for a number and a name would change the model.
        return rest[0] is (>= '0' and <= '9') or '.' ? (LpSymbol.Number, NumberLength(rest))
            : rest[0] is ',' or '/' or ';' or '(' or '\u2212' or '\u2013'
                ? throw text.Error($"found {Wording.Quote(rest[..length])}, expected a number, a sign or a name")
            : (LpSymbol.Word, length);
    }

    private string WithoutComment(string line)
    {
        int start = line.IndexOf('\\');
        string comment = start < 0 ? "" : line[(start + 1)..].Trim();
        text.IsAllFinite |= comment == Conventions.FiniteComment;
        if (comment.StartsWith("* constant term =", StringComparison.Ordinal))
        {
            text.Warn("constants in comments", "GLPK wrote this constant as a comment, so the total is without it");
        }

        return start < 0 ? line : line[..start];
    }
}
