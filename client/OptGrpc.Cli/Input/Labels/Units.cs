using System.Text.RegularExpressions;

namespace OptGrpc.Cli.Input.Labels;

/// <summary>Finds the unit in a heading. Units are compared and shown, never converted.</summary>
internal static partial class Units
{
    public const string NotConverted = "units are never converted, so use one";

    // The units that are known without brackets around them.
    private const string Known = "(h|hrs?|hours?|mins|minutes?|secs?|seconds?|days?|time|t|kt|mt|tonnes?|tons?|kgs?"
        + "|kilo(gram)?s?|mg|g|grams?|lbs?|pounds?|oz|l|ml|lit(re|er)s?|gal(lon)?s?|m[23]?|ft|km|miles?|kcal|kwh"
        + "|units?|pcs|pieces|pallets?|cases|loads|boxes)";

    // For each measure, its units, and for each unit its spellings.
    private static readonly string[] Times = ["sec second", "min minute", "h hour", "day"];
    private static readonly string[][] Measures =
    [
        Times, ["mg", "g gram", "oz", "lb pound", "kg kilo kilogram kgs", "t mt tonne ton"],
        ["ml", "l litre liter", "gal gallon", "m3"], ["case", "pallet", "truck"], ["pc pcs piece unit"], ["bag sack"],
    ];

    /// <summary>A heading's words and its unit. "Crude H", "Plant G" and "Good Day" are whole names.</summary>
    public static (string Name, string Unit) Split(string heading) =>
        heading is not [.., ' ' or '_', >= 'A' and <= 'Z'] && Suffix().Match(heading) is { Success: true } unit
            ? (heading[..unit.Index], unit.Groups["unit"].Value.Trim())
            : (heading, "");

    /// <summary>Whether a cell holds nothing but a unit, as in a row of units under the headings.</summary>
    public static bool IsUnit(string text) => UnitAlone().IsMatch(text);

    /// <param name="word">In the singular.</param>
    public static bool IsUnitWord(string word) =>
        word is not "min" && !char.IsDigit(word[0]) && (IsUnit(word) || IsUnit($"{word}s"));

    public static bool IsTime(string unit) => unit is "time" || Measure(Numerator(unit)).Units == Times;

    /// <summary>The "kg" of "€/kg" or "per kg", or empty.</summary>
    public static string Denominator(string unit) => PerUnit().Match(unit).Groups["unit"].Value;

    /// <summary>The "g" of "g/kg", or the whole of a simple unit. Any percentage is "%".</summary>
    public static string Numerator(string unit) =>
        unit.Contains('%') ? "%" : unit.Replace(" per ", "/").Split('/')[0].Trim();

    /// <summary>What a heading multiplies its numbers by: 1000 for "000s", 12 for "dozen", and else 1.</summary>
    public static double Factor(string text) => ScaleWord().Match(text).Value.ToLowerInvariant().TrimEnd('s') switch
    {
        "" => 1,
        "dozen" => 12,
        "hundred" or "100" => 100,
        "million" => 1e6,
        _ => 1000,
    };

    /// <summary>The "week" of "per week", "t/week" or "Weekly demand", or empty.</summary>
    public static string Period(Heading heading) => heading.Words.Select((word, i) => word switch
    {
        "hour" or "day" or "week" or "month" or "year" when i > 0 && heading.Words[i - 1] == "per" => word,
        "hourly" or "weekly" or "monthly" or "yearly" => word[..^2],
        "daily" => "day",
        "annual" => "year",
        _ => "",
    }).FirstOrDefault(period => period is not "", "");

    /// <summary>Whether two units measure the same thing in different sizes, as t and kg do.</summary>
    public static bool NeedConversion(string one, string other) =>
        (Measure(Numerator(one)), Measure(Numerator(other))) is ({ Units: not null } first, var second)
        && first.Units == second.Units && first != second;

    public static string Unscaled(string unit) => ScaleWord().Replace(unit, "");

    /// <summary>The currency sign or code in some text, or empty.</summary>
    public static string Currency(string text) => CurrencySign().Match(text).Value;

    /// <summary>Whether both are given, and are not two spellings of one unit.</summary>
    public static bool Differ(string one, string other) =>
        one.Length > 0 && other.Length > 0 && Canonical(one) != Canonical(other);

    private static (string[]? Units, string Unit, double Factor) Measure(string unit)
    {
        string bare = Canonical(Unscaled(unit));
        return (Array.Find(Measures, units => units.Any(one => one.Split(' ')[0] == bare)), bare, Factor(unit));
    }

    private static string Canonical(string unit) => string.Concat(Heading.WordsOf(unit).Select(word =>
        Measures.SelectMany(units => units).Select(one => one.Split(' ')).FirstOrDefault(one => one.Contains(word))?[0]
            ?? word)) + Currency(unit) + (unit.Contains('%') ? "%" : "");

    [GeneratedRegex(
        @"(?<=\S)\s*([(\[](?<unit>[^()\[\]]*)[)\]]|(?<unit>%|/.+)"
            + $@"|[,\s_]\s*(in\s+)?(?<unit>per\s.+|(?!day\b|second\b){Known}((\s+per\s|/).+)?))[\s:.*]*$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Suffix();

    [GeneratedRegex(
        $@"^(\(.*\)|\[.*\]|(in |per |/)?(%|\p{{Sc}}|min|USD|EUR|GBP|{Known})( ?(/| per ).+)?|per .+)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex UnitAlone();

    [GeneratedRegex(@"\b(dozen|hundred|thousand|million|000|1,?000|100)s?\b|\bk(?=t?\b)", RegexOptions.IgnoreCase)]
    private static partial Regex ScaleWord();

    [GeneratedRegex(
        $@"(\bper\s+|/\s*)(?!units?\b)(?<unit>(\d+ ?)?({Known}|case|truck|bag|sack|bale))\b", RegexOptions.IgnoreCase)]
    private static partial Regex PerUnit();

    [GeneratedRegex(@"[\p{Sc}]|\b(USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN)\b")]
    private static partial Regex CurrencySign();
}
