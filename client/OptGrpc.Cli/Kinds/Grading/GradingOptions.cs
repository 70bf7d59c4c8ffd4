using System.CommandLine;
using System.Text.RegularExpressions;
using OptGrpc.Cli.Commands;

namespace OptGrpc.Cli.Kinds.Grading;

internal sealed record NamedWeights(string Name, int Min, int Max);

internal sealed record NamedPoints(string Name, double Points);

internal sealed partial record GradingOptions
{
    private enum Missing
    {
        Refuse,
        Zero,
    }

    /// <summary>When there are any, these are the only exams.</summary>
    public NamedWeights[] Weights { get; private init; } = [];

    public NamedPoints[] Points { get; private init; } = [];

    public bool MissingIsZero { get; private init; }

    public bool PerStudent { get; private init; }

    public static IEnumerable<Option> Create() =>
    [
        NewOption.Repeated(
            "--weights",
            "NAME=MIN..MAX",
            "An exam's column and the weights it may have, in percent; repeat it for each exam",
            "a column's name and whole percentages, such as Quiz=20..60",
            ParseWeights),
        NewOption.Repeated(
            "--out-of",
            "NAME=POINTS",
            "What an exam's grades are out of, in place of what the sheet says; may be repeated",
            "a column's name and a number above 0, such as Quiz=12",
            ParsePoints),
        NewOption.Choice<Missing>("--missing", "What a sheet's empty grade counts as [default: refuse]"),
        NewOption.Flag("--per-student", "Give each student the weights that are best for them"),
    ];

    public static GradingOptions Of(ParseResult parsed) => new()
    {
        Weights = parsed.GetValue<NamedWeights[]>("--weights") ?? [],
        Points = parsed.GetValue<NamedPoints[]>("--out-of") ?? [],
        MissingIsZero = parsed.ValueOf<Missing?>("--missing") == Missing.Zero,
        PerStudent = parsed.GetValue<bool>("--per-student"),
    };

    private static NamedWeights? ParseWeights(string text) => WeightsText().Match(text) is { Success: true } match
        && int.TryParse(match.Groups["min"].Value, out int min)
        && (int.TryParse(match.Groups["max"].Value, out int given) ? given : min) is <= 100 and var max && min <= max
        ? new(match.Groups["name"].Value.Trim(), min, max)
        : null;

    private static NamedPoints? ParsePoints(string text) =>
        text.LastIndexOf('=') is > 0 and int at && NewOption.Number(text[(at + 1)..]) is > 0 and double points
            ? new(text[..at].Trim(), points)
            : null;

    [GeneratedRegex(@"^(?<name>.+)= *(?<min>[0-9]{1,3})%?((\.\.|-)(?<max>[0-9]{1,3})%?)?$")]
    private static partial Regex WeightsText();
}
