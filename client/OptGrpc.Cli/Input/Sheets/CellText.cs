using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Numbers;

namespace OptGrpc.Cli.Input.Sheets;

/// <summary>A cell's number without its dress: currency, percent sign, or an accountant's brackets.</summary>
internal readonly partial record struct CellText(string Number, Spelling Spelling, bool IsPercent, string Currency)
{
    // Not the cent sign: beside dollars, dropping it would be wrong by a hundred times.
    private const string Money =
        @"(?<currency>[A-Z]{0,2}[\p{Sc}-[\u00A2]]|kr\.?|z\u0142|K\u010D|Ft|Rs\.?"
        + "|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN)";

    public bool IsNumber => Spelling != Spelling.NotANumber;

    public static Cell Tidy(string? text) =>
        new((text ?? "").Replace('\u00A0', ' ').Trim().Trim('\0', '\uFEFF', '\u200B').Trim());

    public static CellText Of(Cell cell)
    {
        string text = cell.Text;
        bool isPercent = false;
        string currency = "";
        if (text.AsSpan().ContainsAnyExceptInRange(',', '9'))
        {
            Match match = Dressed().Match(new string([.. text.Select(NumberText.ToAscii)]));
            bool brackets = match.Groups["open"].Success;
            text = match.Success && brackets == match.Groups["close"].Success
                ? (brackets ? "-" : "") + string.Concat(match.Groups["sign"].Captures) + match.Groups["number"].Value
                : "";
            isPercent = match.Groups["percent"].Success;
            currency = match.Groups["currency"].Value;
        }

        // A stored number's point says nothing about how the sheet's author types.
        Spelling spelling = NumberText.Classify(text);
        bool isStored = cell.IsStoredNumber && spelling != Spelling.NotANumber;
        return new CellText(text, isStored ? Spelling.Unmarked : spelling, isPercent, currency);
    }

    [GeneratedRegex(
        $@"^(?:{Money} *(?=\())?(?<open>\()? *(?<sign>[-+])? *(?:{Money} *(?<sign>[-+])?)?"
        + @"(?<number>[\d.][\d.,' ]*?(?:[eE][-+]?\d+)?)"
        + $@" *(?:(?<percent>%)|{Money})? *(?<close>\))?$")]
    private static partial Regex Dressed();
}
