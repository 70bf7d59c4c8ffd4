using System.Globalization;
using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Grids;

namespace OptGrpc.Cli.Input.Workbooks;

/// <summary>What a cell's format says about its number: that it is a percentage, a date, a time or money.</summary>
internal readonly partial record struct NumberFormat(bool IsPercent, bool ShowsDate, bool ShowsTime, string? Currency)
{
    private const int DaysFrom1900To1904 = 1462, DaysToYear10000 = 2_958_466;

    /// <summary>Whether day 0 is the first of 1904, as the workbook may say.</summary>
    private bool CountsFrom1904 { get; init; }

    /// <param name="id">The format's number. Low ones are built in (ECMA-376 part 1, 18.8.30).</param>
    /// <param name="code">The workbook's own definition of it, if it has one.</param>
    /// <param name="countsFrom1904">The workbook's <c>date1904</c>.</param>
    public static NumberFormat Of(int id, string? code, bool countsFrom1904 = false) =>
        (code is null ? BuiltIn(id) : Custom(code)) with { CountsFrom1904 = countsFrom1904 };

    /// <summary>A date or a time becomes a word, so that it is refused where a number belongs.</summary>
    public Cell ToCell(double value)
    {
        double days = CountsFrom1904 ? value + DaysFrom1900To1904 : value;
        if (!(ShowsDate || ShowsTime) || value < 0 || !(days < DaysToYear10000))
        {
            return Cell.Stored(value, IsPercent, Currency);
        }

        return !ShowsDate || (value < 1 && !CountsFrom1904)
            ? ToCell(TimeSpan.FromDays(value))
            : ToCell(DateTime.FromOADate(days));
    }

    public Cell ToCell(DateTime date)
    {
        string day = date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        return Cell.Word(ShowsTime && date.TimeOfDay > TimeSpan.Zero ? $"{day} {ToCell(date.TimeOfDay).Text}" : day);
    }

    /// <summary>A time of day or a duration, such as 09:00 or 36:00:15.</summary>
    public static Cell ToCell(TimeSpan time)
    {
        time = TimeSpan.FromMilliseconds(Math.Round(time.TotalMilliseconds));
        double seconds = time.Seconds + (time.Milliseconds / 1000.0);
        string minutes = $"{(long)time.TotalHours:00}:{time.Minutes:00}";
        return Cell.Word(
            seconds == 0 ? minutes : string.Create(CultureInfo.InvariantCulture, $"{minutes}:{seconds:00.###}"));
    }

    /// <summary>A date, a time or both, as ISO 8601 writes them.</summary>
    public static Cell IsoToCell(string text) =>
        Cell.Word(text.Split('T') is [var day, var time] && !time.AsSpan().ContainsAnyInRange('1', '9') && day != ""
            ? day
            : text.Replace('T', ' ').Trim());

    private static NumberFormat BuiltIn(int id) => new(
        IsPercent: id is 9 or 10 or 67 or 68,
        ShowsDate: id is (>= 14 and <= 17) or 22 or (>= 27 and <= 31) or (>= 34 and <= 36) or (>= 50 and <= 58)
            or (>= 71 and <= 74) or 77 or 81,
        ShowsTime: id is (>= 18 and <= 22) or (>= 32 and <= 35) or (>= 45 and <= 47) or 55 or 56 or (>= 75 and <= 80),
        Currency: null);

    private static NumberFormat Custom(string code)
    {
        string bare = Literal().Replace(code, "").ToLowerInvariant();
        bool isCalendar = DatePart().IsMatch(bare), showsTime = isCalendar && bare.AsSpan().ContainsAny("hs[");
        return new(
            bare.Contains('%'),
            isCalendar && (!showsTime || bare.AsSpan().ContainsAny('y', 'd')),
            showsTime,
            CurrencySign().Match(code) is { Success: true } sign ? sign.Value : null);
    }

    // Brackets hold colours, conditions and locales, but [h], [mm] and [ss] are elapsed time.
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[(?![hHmMsS]+\])[^\]]*\]
        """)]
    private static partial Regex Literal();

    [GeneratedRegex("^[^0#?]*[ymdhs][^#?]*$")]
    private static partial Regex DatePart();

    // In [$€-407] the first dollar sign is syntax.
    [GeneratedRegex(@"(?<!\[)\p{Sc}")]
    private static partial Regex CurrencySign();
}
