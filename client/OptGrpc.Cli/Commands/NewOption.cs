using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace OptGrpc.Cli.Commands;

/// <summary>Makes options of each type, which all refuse a wrong value in the same words.</summary>
internal static class NewOption
{
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<int?> WholeNumber(string name, int least, string description) => Parsed<int?>(
        name,
        "N",
        description,
        $"a whole number, {least} or more",
        text => int.TryParse(text, out int number) && number >= least ? number : null);

    /// <summary>An option that takes an enum's names in lower case.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        // The contract's enums begin with a value that means "the default".
        IEnumerable<T?> values = Enum.GetValues<T>().Where(value => value.Word() != "unspecified").Cast<T?>();
        return Choice(name, description, [.. values.Select(value => (value!.Value.Word(), value))]);
    }

    /// <summary>An option that takes one of some words, or a short form that help does not list.</summary>
    public static Option<T?> Choice<T>(
        string name, string description, (string Word, T Value)[] choices, params (string Word, T Value)[] shortForms)
    {
        string[] words = [.. choices.Select(choice => choice.Word)];
        var option = new Option<T?>(name)
        {
            Description = description,
            HelpName = string.Join('|', words),
            CustomParser = result => Find(shortForms, result.Tokens[^1].Value) ?? Choose(result, name, choices),
        };
        option.CompletionSources.Clear();
        option.CompletionSources.Add(words);
        return option;
    }

    /// <summary>An option whose parser gives null for text that it cannot use.</summary>
    public static Option<T?> Parsed<T>(
        string name, string valueName, string description, string expected, Func<string, T?> parse) => new(name)
        {
            HelpName = valueName,
            Description = description,
            CustomParser = result => Parse(result, name, result.Tokens[^1].Value, expected, parse),
        };

    /// <summary>An option that may be given several times.</summary>
    public static Option<T[]> Repeated<T>(
        string name, string valueName, string description, string expected, Func<string, T?> parse) => new(name)
        {
            HelpName = valueName,
            Description = description,
            CustomParser = result =>
                [.. result.Tokens.Select(token => Parse(result, name, token.Value, expected, parse)).OfType<T>()],
        };

    /// <summary>Null for text that is no finite number.</summary>
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? number
            : null;

    public static T? Choose<T>(ArgumentResult result, string name, (string Word, T Value)[] choices) => Parse(
        result,
        name,
        result.Tokens[^1].Value,
        $"one of {string.Join(", ", choices.Select(choice => choice.Word))}",
        text => Find(choices, text));

    private static T? Find<T>((string Word, T Value)[] choices, string text) =>
        choices.FirstOrDefault(choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase)).Value;

    private static T? Parse<T>(ArgumentResult result, string name, string text, string expected, Func<string, T?> parse)
    {
        T? value = parse(text);
        if (value is null)
        {
            result.AddError($"{name} is '{text}', expected {expected}");
        }

        return value;
    }
}
