using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using OptGrpc.Cli.Output;

namespace OptGrpc.Cli.Commands;

/// <summary>Makes options of each type, which all refuse a wrong value in the same words.</summary>
internal static class NewOption
{
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static ValueOption<int?> WholeNumber(string name, int least, string description) => Parsed<int?>(
        name,
        "N",
        description,
        $"a whole number, {least} or more",
        text => int.TryParse(text, out int number) && number >= least ? number : null);

    /// <summary>An option that takes an enum's names in lower case.</summary>
    public static ValueOption<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        // The contract's enums begin with a value that means "the default".
        string[] words =
            [.. Enum.GetNames<T>().Select(word => word.ToLowerInvariant()).Where(word => word != "unspecified")];
        return Choice<T?>(name, description, words, word => Enum.Parse<T>(word, ignoreCase: true));
    }

    /// <summary>An option that takes a format's name.</summary>
    public static ValueOption<OutputFormat?> Format(string name, string description, OutputFormat[] formats) =>
        Choice(name, description, [.. formats.Select(one => one.Name)], word => formats.First(one => one.Name == word));

    /// <summary>An option that takes one of some words, or a short form that help does not list.</summary>
    public static ValueOption<T?> Choice<T>(
        string name, string description, string[] words, Func<string, T> valueOf, params string[] shortForms)
    {
        var option = new ValueOption<T?>(name)
        {
            Description = description,
            HelpName = string.Join('|', words),
            CustomParser = result => Choose(result, name, words, shortForms) is { } word ? valueOf(word) : null,
        };
        option.CompletionSources.Clear();
        option.CompletionSources.Add(words);
        return option;
    }

    /// <summary>An option whose parser gives null for text that it cannot use.</summary>
    public static ValueOption<T?> Parsed<T>(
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

    /// <summary>The word that was given, in its listed spelling; or null, with an error.</summary>
    public static string? Choose(ArgumentResult result, string name, string[] words, params string[] shortForms) =>
        Parse(
            result,
            name,
            result.Tokens[^1].Value,
            $"one of {string.Join(", ", words)}",
            text => words.Concat(shortForms)
                .FirstOrDefault(one => one.Equals(text, StringComparison.OrdinalIgnoreCase)));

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
