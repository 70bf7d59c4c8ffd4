using System.IO.Enumeration;
using ClosedXML.Parser;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>The tests of SUMIF and its like, such as <c>"&gt;=5"</c> or <c>"North*"</c>.</summary>
internal static class Criterion
{
    private static readonly (string Sign, BinaryOperation Comparison)[] Signs =
    [
        ("<>", BinaryOperation.NotEqual), ("<=", BinaryOperation.LessOrEqualThan),
        (">=", BinaryOperation.GreaterOrEqualThan), ("<", BinaryOperation.LessThan), (">", BinaryOperation.GreaterThan),
        ("=", BinaryOperation.Equal), ("", BinaryOperation.Equal),
    ];

    public static Func<Value, bool> Of(Value criterion)
    {
        if (criterion is not Text { Content: var text })
        {
            return EqualToOrSpells(criterion == Value.Blank ? new Number(0) : criterion.AsConstant("chooses by"));
        }

        (string sign, BinaryOperation comparison) =
            Signs.First(one => text.StartsWith(one.Sign, StringComparison.Ordinal));
        text = text[sign.Length..];
        Value wanted = bool.TryParse(text, out bool truth) ? new Logical(truth)
            : Number.Parse(text) ?? (Value)new Text(text);
        Func<Value, bool> isEqual = text != "" ? EqualToOrSpells(wanted)
            : value => value == Value.Blank || (sign == "" && value == wanted);
        return comparison switch
        {
            BinaryOperation.Equal => isEqual,
            BinaryOperation.NotEqual => value => !isEqual(value),
            _ => value => IsLike(value, wanted) && Operators.Holds(comparison, Operators.Compare(value, wanted)),
        };
    }

    /// <summary>The test of an exact lookup. In text, * and ? are wildcards unless ~ stands before them.</summary>
    public static Func<Value, bool> EqualTo(Value wanted)
    {
        if (wanted is Text { Content: var text } && text.AsSpan().ContainsAny("*?~"))
        {
            string pattern = text.Replace(@"\", @"\\").Replace("~~", "\0").Replace('~', '\\').Replace('\0', '~');
            return value => IsLike(value, wanted) && ((Text)value).Content is var content
                && (content == "" ? pattern == "*" : FileSystemName.MatchesSimpleExpression(pattern, content));
        }

        return value => IsLike(value, wanted) && Operators.Compare(value, wanted) == 0;
    }

    /// <summary>Whether two values are of one type, since tests and lookups pass over the others.</summary>
    public static bool IsLike(Value value, Value wanted) =>
        (wanted is Number ? value.AsConstant("chooses by") : value).GetType() == wanted.GetType();

    private static Func<Value, bool> EqualToOrSpells(Value wanted)
    {
        Func<Value, bool> isEqual = EqualTo(wanted);
        return value => isEqual(wanted is Number && value is Text ? value.AsNumeric() : value);
    }
}
