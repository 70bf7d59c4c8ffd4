using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Schemas;

/// <summary>Options to end a message with, quoted so that they can be pasted into a shell.</summary>
internal static class Advice
{
    /// <summary>A refusal because of a line, which ends with the way to leave that out.</summary>
    public static InputException Refusal(this Line line, string text, GridCell? cell = null) =>
        (cell ?? line.NameCell).Error($"{text}. To do without {(line.Name is "" ? "it" : line)}, add {Ignore(line)}");

    public static string Role(Line line, Term role) => Role(line.Name, role);

    public static string Role(string text, Term role) => $"--role {Quote($"{text}={NameOf(role)}")}";

    /// <summary>By its name where no other line has that, and else by its range.</summary>
    public static string Ignore(Line line) =>
        line.Name is not "" && line.Name == line.NameCell.Content.Text && !line.Name.Contains('\n')
        && line.Table.AllLines.Count(other => other.Name == line.Name) <= 1
            ? Role(line, Lexicon.Ignore)
            : Ignore(line.Table, line.Bounds);

    public static string Ignore(Table table, CellRange range) => Role(table.Grid.Address(range), Lexicon.Ignore);

    public static string Ranges(IEnumerable<Table> tables) =>
        string.Join(' ', tables.Select(table => $"--range {Quote(table.ToString())}"));

    public static string NameOf(Term role) => role.ToString().ToLowerInvariant().Replace(' ', '-');

    private static string Quote(string text) => text.All(c => char.IsLetterOrDigit(c) || "=:-_./".Contains(c)) ? text
        : OperatingSystem.IsWindows() ? $"\"{text}\""
        : $"'{text.Replace("'", @"'\''")}'";
}
