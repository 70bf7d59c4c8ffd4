using System.CommandLine;
using OptGrpc.Cli.Commands;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds;

/// <summary><c>--integer</c>, <c>--time-limit</c> and <c>--gap</c>. Null leaves each request its own.</summary>
internal sealed record SearchOptions(bool IsInteger, double? Seconds, double? Gap)
{
    private const string IntegerName = "--integer", SecondsName = "--time-limit", GapName = "--gap";

    public static Option CreateInteger() => NewOption.Flag(IntegerName, "Keep every quantity a whole number");

    /// <summary>Every command has them, since any workbook may store a model with whole units.</summary>
    public static Option[] CreateLimits() =>
    [
        NewOption.Parsed(
            SecondsName,
            "SECONDS",
            "Stop each search for whole units or yes/no choices after this long, with the best plan so far",
            "a number of seconds, 0 or more",
            text => NewOption.Number(text) is >= 0 and var seconds ? seconds : (double?)null),
        NewOption.Parsed(
            GapName,
            "SHARE",
            "Stop each search once its plan is proven to be within this share of the best [default: 0]",
            "a number from 0 to 1, such as 0.01",
            text => NewOption.Number(text) is >= 0 and <= 1 and var share ? share : (double?)null),
    ];

    public static SearchOptions Of(ParseResult parsed) => new(
        parsed.CommandResult.Command.Options.Any(option => option.Name == IntegerName)
            && parsed.GetValue<bool>(IntegerName),
        parsed.ValueOf<double?>(SecondsName),
        parsed.ValueOf<double?>(GapName));

    /// <summary>A request's own limits, with these in place of them where they are given.</summary>
    public SearchLimits? Over(SearchLimits? own)
    {
        if (Seconds is { } seconds)
        {
            (own ??= new()).Seconds = seconds;
        }

        if (Gap is { } gap)
        {
            (own ??= new()).Gap = gap;
        }

        return own;
    }
}
