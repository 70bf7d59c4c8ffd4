using OptGrpc.V1;

namespace OptGrpc.Cli.Output.Tables;

internal enum ColumnKind
{
    Name,
    Number,
    Bar,
}

/// <summary>A column of a table, which gives each row's cell by the row's index.</summary>
internal sealed record Column(string Heading, ColumnKind Kind, Func<int, string> Cell)
{
    public static Column Name(string heading, Func<int, string> name) => new(heading, ColumnKind.Name, name);

    public static Column Number(string heading, Func<int, double?> value) =>
        new(heading, ColumnKind.Number, row => value(row) is { } number ? Wording.Amount(number) : "");

    public static Column Bar(Func<int, double> share) => new("", ColumnKind.Bar, row => Page.Bar(share(row)));

    public static Column Range(string heading, Func<int, Interval> range) =>
        new(heading, ColumnKind.Number, row => Describe(range(row)));

    private static string Describe(Interval range) => range switch
    {
        { HasLower: true, HasUpper: true } both => $"{Wording.Amount(both.Lower)} to {Wording.Amount(both.Upper)}",
        { HasLower: true } above => $"{Wording.Amount(above.Lower)} or more",
        { HasUpper: true } below => $"up to {Wording.Amount(below.Upper)}",
        _ => "any",
    };
}
