using System.Text.RegularExpressions;

namespace OptGrpc.Cli.Input.Numbers;

/// <summary>A number as typed into a cell, apart from its currency, percent sign or an accountant's brackets.</summary>
internal readonly partial record struct TypedNumber(string Digits, Spelling Spelling, bool IsPercent, string? Currency)
{
    // Not the cent sign: beside dollars, dropping it would be wrong by a hundred times.
    public const string Money =
        @"(?<currency>[A-Z]{0,2}[\p{Sc}-[\u00A2]]|kr\.?|z\u0142|K\u010D|Ft|Rs\.?"
        + "|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN)";

    /// <summary>Null for text that is no number.</summary>
    public static TypedNumber? Of(string text)
    {
        bool isPercent = false;
        string? currency = null;
        if (text.AsSpan().ContainsAnyExceptInRange(',', '9'))
        {
            Match match = text.Length <= NumberText.Longest && text.Any(char.IsDigit)
                ? Decorated().Match(string.Concat(text.Select(NumberText.ToAscii)))
                : Match.Empty;
            bool brackets = match.Groups["open"].Success;
            if (!match.Success || brackets != match.Groups["close"].Success)
            {
                return null;
            }

            text = (brackets ? "-" : "") + string.Concat(match.Groups["sign"].Captures) + match.Groups["number"].Value;
            isPercent = match.Groups["percent"].Success;
            currency = match.Groups["currency"] is { Success: true } found ? found.Value : null;
        }

        Spelling spelling = NumberText.Classify(text);
        return spelling == Spelling.NotANumber ? null : new TypedNumber(text, spelling, isPercent, currency);
    }

    [GeneratedRegex(
        $@"^(?:{Money} *(?=\())?(?<open>\()? *(?<sign>[-+])? *(?:{Money} *(?<sign>[-+])?)?"
        + @"(?<number>[\d.][\d.,' ]*?(?:[eE][-+]?\d+)?)"
        + $@" *(?:(?<percent>%)|{Money})? *(?<close>\))?$")]
    private static partial Regex Decorated();
}
