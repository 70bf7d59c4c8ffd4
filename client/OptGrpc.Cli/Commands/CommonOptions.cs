using System.CommandLine;
using System.CommandLine.Parsing;
using OptGrpc.Cli.Input;
using OptGrpc.V1;

namespace OptGrpc.Cli.Commands;

/// <summary>Arguments and options that several commands have.</summary>
internal static class CommonOptions
{
    public static Argument<string[]> Files()
    {
        var files = new Argument<string[]>("FILE") { Description = "What to read; none, or -, is standard input" };
        files.Validators.Add(result =>
        {
            // Otherwise a mistyped option would be taken for a file, and the others solved without it.
            Token? unknown = result.Tokens.FirstOrDefault(one => one.Value is ['-', _, ..] && !File.Exists(one.Value));
            if (unknown is not null)
            {
                result.AddError($"unknown option '{unknown.Value}'");
            }
        });
        return files;
    }

    public static Argument<ProblemKind> Kind() => new("KIND")
    {
        Description = "transport, grading or blend",
        HelpName = "KIND",
        CustomParser = result => Choose<ProblemKind>(result, "KIND") ?? default,
    };

    public static Option<string> Output() => new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Write to a file, which is replaced only once the output is whole",
    };

    public static Option<Detail?> Detail() => Choice<Detail>("--detail", "How much to report [default: plan]");

    public static Option<int?> WholeNumber(string name, int least, string description) => new(name)
    {
        HelpName = "N",
        Description = description,
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[^1].Value, out int number) || number < least)
            {
                result.AddError($"{name} is '{result.Tokens[^1].Value}', expected a whole number, {least} or more");
            }

            return number;
        },
    };

    /// <summary>An option that takes an enum's names in lower case.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var option = new Option<T?>(name)
        {
            Description = description,
            HelpName = string.Join('|', Words<T>()),
            CustomParser = result => Choose<T>(result, name),
        };
        option.CompletionSources.Clear();
        option.CompletionSources.Add(Words<T>());
        return option;
    }

    public static InputReader OpenInput(string[] files, ProblemKind? kind, Terminal terminal)
    {
        var input = new InputReader(files, kind, terminal);
        if (input.IsTyped)
        {
            string what = kind is { } known ? $"{known.Word()} cases" : "batch items";
            string key = OperatingSystem.IsWindows() ? "Ctrl-Z" : "Ctrl-D";
            terminal.Error.WriteLine($"optgrpc: type {what} and end with {key}, or name a file (see --help)");
        }

        return input;
    }

    // The contract's enums begin with a value that means "the default".
    private static string[] Words<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(Wording.Word).Where(word => word != "unspecified")];

    private static T? Choose<T>(ArgumentResult result, string name)
        where T : struct, Enum
    {
        string word = result.Tokens[^1].Value;
        if (Words<T>().Contains(word, StringComparer.OrdinalIgnoreCase))
        {
            return Enum.Parse<T>(word, ignoreCase: true);
        }

        result.AddError($"{name} is '{word}', expected one of {string.Join(", ", Words<T>())}");
        return null;
    }
}
