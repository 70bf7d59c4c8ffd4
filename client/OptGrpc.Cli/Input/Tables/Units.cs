using System.Text.RegularExpressions;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Finds the unit in a heading. Units are compared and shown, never converted.</summary>
internal static partial class Units
{
    /// <summary>A pattern for the units that are known without brackets around them.</summary>
    public const string Known = $"({Time}|t|kt|mt|tonnes?|tons?|kgs?|kilo(gram)?s?|mg|g|grams?|lbs?|pounds?|oz|l|ml"
        + "|lit(re|er)s?|gal(lon)?s?|m[23]?|ft|km|miles?|kcal|kwh|units?|pcs|pieces|pallets?|cases|loads|boxes)";

    public const string NotConverted = "units are never converted, so use one";

    private const string Time = "h|hrs?|hours?|mins|minutes?|secs?|seconds?|days?|time";

    // Each row spells one unit, in the singular.
    private static readonly string[][] Spellings =
    [
        ["t", "mt", "tonne", "ton"], ["kg", "kilo", "kilogram"], ["g", "gram"], ["lb", "pound"],
        ["l", "litre", "liter"], ["gal", "gallon"], ["h", "hr", "hour"], ["min", "minute"], ["pc", "piece", "unit"],
        ["sec", "second"], ["bag", "sack"],
    ];

    /// <summary>A heading's words and its unit: "Wood (kg)" is "Wood" and "kg".</summary>
    /// <remarks>"Crude H", "Plant G" and "Good Day" are whole names.</remarks>
    public static (string Name, string Unit) Split(string heading) =>
        heading is not [.., ' ' or '_', >= 'A' and <= 'Z'] && Suffix().Match(heading) is { Success: true } unit
            ? (heading[..unit.Index], unit.Groups["unit"].Value.Trim())
            : (heading, "");

    /// <summary>Whether a cell holds nothing but a unit, as in a row of units under the headings.</summary>
    public static bool IsUnit(string text) => UnitAlone().IsMatch(text);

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
    public static string Period(string heading)
    {
        string[] words = Words.Of(heading);
        return words.Select((word, i) => word switch
        {
            "hour" or "day" or "week" or "month" or "year" when i > 0 && words[i - 1] == "per" => word,
            "hourly" or "weekly" or "monthly" or "yearly" => word[..^2],
            "daily" => "day",
            "annual" => "year",
            _ => "",
        }).FirstOrDefault(period => period is not "", "");
    }

    /// <summary>Whether two units measure the same thing in different sizes, as t and kg do.</summary>
    public static bool NeedConversion(string one, string other) =>
        one.Length > 0 && other.Length > 0 && Measure(one) is { Kind: not "" } first && Measure(other) is var second
        && first.Kind == second.Kind && first.Size != second.Size;

    /// <summary>The currency sign or code in some text, or empty.</summary>
    public static string Currency(string text) => CurrencySign().Match(text).Value;

    public static bool IsKnown(string unit) => unit.Length > 0 && (IsUnit(unit) || IsTime(unit));

    public static bool IsTime(string heading) => TimeWord().IsMatch(heading);

    /// <summary>Whether both are given, and are not two spellings of one unit.</summary>
    public static bool Differ(string one, string other) =>
        one.Length > 0 && other.Length > 0 && Canonical(one) != Canonical(other);

    // The sizes need only tell units apart, so those of packs are nominal.
    private static (string Kind, double Size) Measure(string unit)
    {
        string bare = Canonical(ScaleWord().Replace(Numerator(unit), "")).TrimStart('\'');
        (string kind, double size) = bare switch
        {
            "mg" => ("mass", 0.001),
            "g" => ("mass", 1),
            "oz" => ("mass", 28),
            "lb" => ("mass", 454),
            "kg" => ("mass", 1e3),
            "t" => ("mass", 1e6),
            "ml" => ("volume", 1),
            "l" => ("volume", 1e3),
            "gal" => ("volume", 3785),
            "m3" => ("volume", 1e6),
            "sec" => ("time", 1),
            "min" => ("time", 60),
            "h" => ("time", 3600),
            "day" => ("time", 86_400),
            "case" => ("pack", 1),
            "pallet" => ("pack", 50),
            "truck" => ("pack", 1300),
            _ => ("", 0),
        };
        return (kind, size * Factor(Numerator(unit)));
    }

    private static string Canonical(string unit) => Letters().Replace(unit.ToLowerInvariant(), word =>
    {
        string singular = word.Value.Length > 2 ? word.Value.TrimEnd('s') : word.Value;
        return singular == "per" ? "/" : Array.Find(Spellings, row => row.Contains(singular))?[0] ?? singular;
    }).Replace(" ", "").Trim('(', ')', '[', ']', '.');

    [GeneratedRegex(
        @"(?<=\S)\s*([(\[](?<unit>[^()\[\]]*)[)\]]|(?<unit>%|/.+)"
            + $@"|[,\s_]\s*(in\s+)?(?<unit>per\s.+|(?!day\b|second\b){Known}((\s+per\s|/).+)?))[\s:.*]*$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Suffix();

    [GeneratedRegex(
        $@"^(\(.*\)|\[.*\]|(in |per |/)?(%|\p{{Sc}}|min|USD|EUR|GBP|{Known})( ?(/| per ).+)?|per .+)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex UnitAlone();

    [GeneratedRegex($@"(\w\W+|\()({Time}|min)\b|^(hours|hrs|minutes|time)\b", RegexOptions.IgnoreCase)]
    private static partial Regex TimeWord();

    [GeneratedRegex(@"\b(dozen|hundred|thousand|million|000|1,?000|100)s?\b|\bk(?=t?\b)", RegexOptions.IgnoreCase)]
    private static partial Regex ScaleWord();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();

    [GeneratedRegex(
        $@"(\bper\s+|/\s*)(?!units?\b)(?<unit>(\d+ ?)?({Known}|case|truck|bag|sack|bale))\b", RegexOptions.IgnoreCase)]
    private static partial Regex PerUnit();

    [GeneratedRegex(@"[\p{Sc}]|\b(USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN)\b")]
    private static partial Regex CurrencySign();
}
