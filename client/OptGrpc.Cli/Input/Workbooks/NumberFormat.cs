using System.Globalization;
using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Workbooks;

/// <summary>What a cell's format says about its number: that it is a percentage, a date or money.</summary>
internal readonly partial record struct NumberFormat(bool IsPercent, bool IsDate, string? Currency)
{
    /// <param name="id">The format's number. Low ones are built in.</param>
    /// <param name="code">The workbook's own definition of it, if it has one.</param>
    public static NumberFormat Of(int id, string? code)
    {
        if (code is null)
        {
            bool isDate = id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58);
            return new(IsPercent: id is 9 or 10, isDate, Currency: null);
        }

        string bare = Literal().Replace(code, "");
        return new(
            bare.Contains('%'),
            DatePart().IsMatch(bare),
            CurrencySign().Match(code) is { Success: true } sign ? sign.Value : null);
    }

    /// <summary>A date becomes a word, so that it is refused where a number belongs.</summary>
    public Cell ToCell(double value) => IsDate && value is >= 0 and < 2_958_466
        ? Cell.Word(DateTime.FromOADate(value).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture))
        : Cell.Stored(value, IsPercent, Currency);

    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[[^\]]*\]
        """)]
    private static partial Regex Literal();

    [GeneratedRegex("^[^0#?]*[ymdhs][^#?]*$", RegexOptions.IgnoreCase)]
    private static partial Regex DatePart();

    // In [$€-407] the first dollar sign is syntax.
    [GeneratedRegex(@"(?<!\[)\p{Sc}")]
    private static partial Regex CurrencySign();
}
