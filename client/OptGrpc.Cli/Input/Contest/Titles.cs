using System.Buffers;
using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input.Contest;

/// <summary>Tells a title above the first case from a mistyped header, which must not be passed over.</summary>
internal static partial class Titles
{
    private const int BytesToJudge = 1024;
    private static readonly SearchValues<byte> DigitsAndBlanks = SearchValues.Create("0123456789 \t"u8);

    public static bool AtTitle(TextWindow text)
    {
        ReadOnlySpan<byte> line = text.PeekLine(BytesToJudge);
        if (!line.ContainsAnyExcept(DigitsAndBlanks))
        {
            return false;
        }

        string words = Encodings.Decode(line).Split('#')[0];
        return !StartsWithTwoNumbers().IsMatch(words) && WordsRuleOrDate().IsMatch(words);
    }

    [GeneratedRegex(@"^\+?\d+\s+\+?\d+(\s|$)")]
    private static partial Regex StartsWithTwoNumbers();

    [GeneratedRegex(@"^\p{L}|\p{L}{2}|^\D*$|^\d+([-/.])\d+\1\d+")]
    private static partial Regex WordsRuleOrDate();
}
