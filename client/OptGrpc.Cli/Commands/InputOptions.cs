using System.CommandLine;
using System.CommandLine.Parsing;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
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

    private readonly Option<NamedRange[]> _ranges = NewOption.Repeated(
        "--range",
        "A6:E9",
        "Read only these cells of a sheet, perhaps as June!A6:E9; may be repeated",
        "a range such as A6:E9 or June!A6:E9",
        NamedRange.Parse);

    private readonly Option<string[]> _roles = NewOption.Repeated(
        "--role",
        "TEXT=ROLE",
        "What a sheet's heading means, such as supply, cost, min, name, data or ignore; may be repeated",
        "a heading and its role, such as Oferta=supply",
        text => text.LastIndexOf('=') > 0 ? text : null);

    private readonly Option<bool> _strict = NewOption.Flag("--strict", "Refuse a sheet that would earn a warning");

    private readonly Option<bool> _ignoreModel =
        NewOption.Flag("--ignore-model", "Read a workbook's labels alone, and not the Solver model that it stores");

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

    public Option[] OfSheets => [_sheets, _ranges, _roles, _strict, _ignoreModel];

    public Option<bool> Explain { get; } =
        NewOption.Flag("--explain", "Print what each range of a sheet was taken for, and solve nothing");

    /// <summary>Every file that will be read, where "-" is standard input.</summary>
    public string[] AllPaths(ParseResult parsed, Kind? kind) => [.. Paths(parsed), .. kind?.CompanionFiles ?? []];

    public InputReader Open(ParseResult parsed, Kind? kind, Terminal terminal)
    {
        var input = new InputReader(Paths(parsed), kind, AllKinds.List, terminal)
        {
            Choice = kind is null ? SheetChoice.All : ChoiceOf(parsed, kind),
            IgnoresModels = parsed.GetValue(_ignoreModel),
        };
        if (kind is { ReadsOnlyStoredModels: true } && (input.IgnoresModels || input.Choice.Ranges.Count > 0))
        {
            throw new UsageException($"--range and --ignore-model are for labels, and {kind.Name} reads none");
        }

        if (input.IsTyped)
        {
            string what = kind is null ? "batch items" : $"{kind.Name} cases";
            string key = OperatingSystem.IsWindows() ? "Ctrl-Z" : "Ctrl-D";
            terminal.Error.WriteLine($"optgrpc: type {what} and end with {key}, or name a file (see --help)");
        }

        return input;
    }

    private static Term RoleCalled(string name, Kind kind)
    {
        Term[] roles =
            [.. kind.Sheets.Roles, .. kind.Sheets.Settings, Lexicon.Names, Lexicon.Plan, Lexicon.Data, Lexicon.Ignore];
        var heading = new Heading(name);
        return Array.Find(roles, role => Heading.WordsOf($"{role}").SequenceEqual(heading.Words))
            ?? kind.Sheets.Roles.Where(heading.Is).MaxBy(heading.Match)
            ?? throw new UsageException(
                $"--role has '{name}', expected {Wording.Join(roles.Select(Advice.NameOf), "or")}");
    }

    private SheetChoice ChoiceOf(ParseResult parsed, Kind kind)
    {
        Dictionary<string, Term> roles = new(StringComparer.OrdinalIgnoreCase);
        List<NamedRange> ignored = [];
        foreach (string given in parsed.GetValue(_roles) ?? [])
        {
            (string text, Term role) = (given[..given.LastIndexOf('=')].Trim(), RoleCalled(given.Split('=')[^1], kind));
            if (role == Lexicon.Ignore && text.Contains(':') && NamedRange.Parse(text) is { } range)
            {
                ignored.Add(range);
            }
            else
            {
                roles[text] = role;
            }
        }

        return new SheetChoice(parsed.GetValue(_sheets) ?? [], parsed.GetValue(_ranges) ?? [])
        {
            Roles = roles,
            Ignored = ignored,
            Explains = parsed.GetValue(Explain),
            IsStrict = parsed.GetValue(_strict),
            HasSeveralFiles = Paths(parsed).Length > 1,
        };
    }

    private string[] Paths(ParseResult parsed) => parsed.GetValue(Files) is [_, ..] given ? given : ["-"];
}
