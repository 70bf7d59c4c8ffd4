using System.Text.RegularExpressions;

namespace OptGrpc.Cli.Input.Tables;

/// <summary>Finds the unit in a heading. Units are compared and shown, never converted.</summary>
internal static partial class Units
{
    /// <summary>A pattern for the units that are known without brackets around them.</summary>
    public const string Known = $"({Time}|t|mt|tonnes?|tons?|kgs?|kilo(gram)?s?|mg|g|grams?|lbs?|pounds?|oz|l|ml"
        + "|lit(re|er)s?|gal(lon)?s?|m[23]?|ft|km|miles?|kcal|kwh|units?|pcs|pieces|pallets?|cases|loads|boxes)";

    private const string Time = "h|hrs?|hours?|mins|minutes?|secs?|seconds?|days?|time";

    // Each row spells one unit, in the singular.
    private static readonly string[][] Spellings =
    [
        ["t", "mt", "tonne", "ton"], ["kg", "kilo", "kilogram"], ["g", "gram"], ["lb", "pound"],
        ["l", "litre", "liter"], ["gal", "gallon"], ["h", "hr", "hour"], ["min", "minute"], ["pc", "piece", "unit"],
    ];

    /// <summary>A heading's words and its unit: "Wood (kg)" is "Wood" and "kg".</summary>
    public static (string Name, string Unit) Split(string heading) => Suffix().Match(heading) is { Success: true } unit
        ? (heading[..unit.Index], unit.Groups["unit"].Value.Trim())
        : (heading, "");

    /// <summary>Whether a cell holds nothing but a unit, as in a row of units under the headings.</summary>
    public static bool IsUnit(string text) => UnitAlone().IsMatch(text);

    /// <summary>The "kg" of "€/kg" or "per kg", or empty.</summary>
    public static string Denominator(string unit) => PerUnit().Match(unit).Groups["unit"].Value;

    /// <summary>The "g" of "g/kg", or the whole of a simple unit. Any percentage is "%".</summary>
    public static string Numerator(string unit) =>
        unit.Contains('%') ? "%" : unit.Replace(" per ", "/").Split('/')[0].Trim();

    /// <summary>The word that multiplies a heading's numbers, such as "000s" or "dozen", or empty.</summary>
    public static string Scale(string heading) => ScaleWord().Match(heading).Value;

    /// <summary>The currency sign or code in some text, or empty.</summary>
    public static string Currency(string text) => CurrencySign().Match(text).Value;

    public static bool IsKnown(string unit) => unit.Length > 0 && (IsUnit(unit) || IsTime(unit));

    public static bool IsTime(string heading) => TimeWord().IsMatch(heading);

    /// <summary>Whether both are given, and are not two spellings of one unit.</summary>
    public static bool Differ(string one, string other) =>
        one.Length > 0 && other.Length > 0 && Canonical(one) != Canonical(other);

    private static string Canonical(string unit) => Letters().Replace(unit.ToLowerInvariant(), word =>
    {
        string singular = word.Value.Length > 2 ? word.Value.TrimEnd('s') : word.Value;
        return singular == "per" ? "/" : Array.Find(Spellings, row => row.Contains(singular))?[0] ?? singular;
    }).Replace(" ", "").Trim('(', ')', '[', ']', '.');

    [GeneratedRegex(
        @"(?<=\S)\s*([(\[](?<unit>[^()\[\]]*)[)\]]|(?<unit>%|/.+)"
            + $@"|[,\s_]\s*(in\s+)?(?<unit>per\s.+|{Known}((\s+per\s|/).+)?))[\s:.*]*$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Suffix();

    [GeneratedRegex(
        $@"^(\(.*\)|\[.*\]|(in |per |/)?(%|\p{{Sc}}|min|USD|EUR|GBP|{Known})( ?(/| per ).+)?|per .+)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex UnitAlone();

    [GeneratedRegex($@"(\w\W+|\()({Time}|min)\b|^(hours|hrs|minutes|time)\b", RegexOptions.IgnoreCase)]
    private static partial Regex TimeWord();

    [GeneratedRegex(@"\b(dozen|hundred|thousand|million|000|1,?000|100)s?\b", RegexOptions.IgnoreCase)]
    private static partial Regex ScaleWord();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();

    [GeneratedRegex($@"(\bper\s+|/\s*)(?!units?\b)(?<unit>(\d+ ?)?{Known})\b", RegexOptions.IgnoreCase)]
    private static partial Regex PerUnit();

    [GeneratedRegex(@"[\p{Sc}]|\b(USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN)\b")]
    private static partial Regex CurrencySign();
}
