using System.CommandLine;
using System.CommandLine.Parsing;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Kinds;

namespace OptGrpc.Cli.Commands;

/// <summary>The files to read, and the options that choose a part of them.</summary>
internal sealed class InputOptions
{
    private readonly Option<string[]> _sheets = new("--sheet")
    {
        HelpName = "NAME",
        Description = "Read only this worksheet; may be repeated",
    };

    private readonly Option<CellRange?[]> _ranges = NewOption.Repeated<CellRange?>(
        "--range",
        "A6:E9",
        "Read only these cells of a sheet; may be repeated",
        "a range such as A6:E9",
        CellRange.Parse);

    public InputOptions() => Files.Validators.Add(result =>
    {
        // Otherwise a mistyped option would be taken for a file, and the others solved without it.
        Token? unknown = result.Tokens.FirstOrDefault(one => one.Value is ['-', _, ..] && !File.Exists(one.Value));
        if (unknown is not null)
        {
            result.AddError($"unknown option '{unknown.Value}'");
        }
    });

    public Argument<string[]> Files { get; } =
        new("FILE") { Description = "What to read; none, or -, is standard input" };

    public Option[] OfSheets => [_sheets, _ranges];

    /// <summary>Every file that will be read, where "-" is standard input.</summary>
    public string[] AllPaths(ParseResult parsed, Kind? kind) => [.. Paths(parsed), .. kind?.CompanionFiles ?? []];

    public InputReader Open(ParseResult parsed, Kind? kind, Terminal terminal)
    {
        var input = new InputReader(Paths(parsed), kind, AllKinds.List, terminal)
        {
            Choice = new SheetChoice(
                parsed.GetValue(_sheets) ?? [],
                parsed.GetValue(_ranges) is [_, ..] ranges ? [.. ranges.OfType<CellRange>()] : SheetChoice.All.Ranges),
        };
        if (input.IsTyped)
        {
            string what = kind is null ? "batch items" : $"{kind.Name} cases";
            string key = OperatingSystem.IsWindows() ? "Ctrl-Z" : "Ctrl-D";
            terminal.Error.WriteLine($"optgrpc: type {what} and end with {key}, or name a file (see --help)");
        }

        return input;
    }

    private string[] Paths(ParseResult parsed) => parsed.GetValue(Files) is [_, ..] given ? given : ["-"];
}
