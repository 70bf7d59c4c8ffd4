using System.CommandLine;
using System.CommandLine.Parsing;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Kinds;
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

    public static Argument<Kind> Kind() => new("KIND")
    {
        Description = Wording.Join(AllKinds.List.Select(kind => kind.Name), "or"),
        HelpName = "KIND",
        CustomParser = result => NewOption.Choose(result, "KIND", [.. AllKinds.List.Select(kind => (kind.Name, kind))]),
    };

    public static Option<string> Output() => new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Write to a file, which is replaced only once the output is whole",
    };

    public static Option<Detail?> Detail() => NewOption.Choice<Detail>("--detail", "How much to report [default: plan]");

    public static InputReader OpenInput(string[] files, Kind? kind, Terminal terminal)
    {
        var input = new InputReader(files, kind, AllKinds.List, terminal);
        if (input.IsTyped)
        {
            string what = kind is { } known ? $"{known.Name} cases" : "batch items";
            string key = OperatingSystem.IsWindows() ? "Ctrl-Z" : "Ctrl-D";
            terminal.Error.WriteLine($"optgrpc: type {what} and end with {key}, or name a file (see --help)");
        }

        return input;
    }
}
