using System.CommandLine;
using OptGrpc.Cli.Commands;

namespace OptGrpc.Cli.Kinds;

/// <summary><c>--allowance</c>, which several kinds have.</summary>
internal static class AllowanceOption
{
    private const string Name = "--allowance";

    private const string ForRoundedNumbers = "The share by which limits may be missed where numbers have 12 or more "
        + "digits; 0 keeps them as written [default: 1e-9, if that changes the answer]";

    public static Option Create(string description = ForRoundedNumbers) => NewOption.Parsed(
        Name,
        "SHARE",
        description,
        "a number from 0 to 1, such as 1e-6",
        text => NewOption.Number(text) is >= 0 and <= 1 and var share ? share : (double?)null);

    public static double? ValueOf(ParseResult parsed) => parsed.ValueOf<double?>(Name);
}
