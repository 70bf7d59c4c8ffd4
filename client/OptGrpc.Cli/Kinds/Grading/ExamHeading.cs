using System.Globalization;
using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Grading;

/// <summary>Reads what gradebooks write into an exam's heading beside its name.</summary>
internal static partial class ExamHeading
{
    /// <summary>What "Quiz (out of 12)", "Quiz /12" or "Quiz [Total Pts: 12 Score]" is out of.</summary>
    public static double? Points(Line exam) =>
        PointsText().Match($"{exam.Name} ({exam.Unit})") is { Success: true } match
        ? double.Parse(match.Groups["points"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
        : null;

    /// <summary>The number in "Quiz (12)", which may be its points, its weight or a gradebook's own key.</summary>
    public static double? BareNumber(Line exam) => NumberInBrackets().Match(exam.Name) is { Success: true } match
        ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
        : null;

    /// <summary>Whether its grades are percentages already, whatever it was marked out of.</summary>
    public static bool SaysPercent(Line exam) => PercentText().IsMatch(exam.Name);

    /// <summary>The lines that a name on the command line may mean: the exact ones, or else the decorated.</summary>
    public static Line[] Named(IEnumerable<Line> lines, string name)
    {
        bool Is(string text) => text.Trim().Equals(name, StringComparison.OrdinalIgnoreCase);
        bool IsDecorated(Line line) =>
            Decoration().Replace(line.Name, "") is var bare && (Is(bare) || Is(Activity().Replace(bare, "")));
        Line[] exact = [.. lines.Where(line => Is(line.Name))];
        Line[] found = exact is [_, ..] ? exact : [.. lines.Where(IsDecorated)];

        // Moodle can export each grade in several forms.
        return found.Length > 1 && found.Where(SaysPercent).ToArray() is [var percent] ? [percent] : found;
    }

    [GeneratedRegex(
        @"(\b(out of|max\.?|total pts:) *|(?<![0-9])/ *)(?<points>[0-9]+([.,][0-9]+)?)(?![0-9.,]* *[%/])"
            + @"|[(\[](?<points>[0-9]+([.,][0-9]+)?) *(points?|pts?|marks?)\b",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex PointsText();

    [GeneratedRegex(@"[(\[]([0-9]{1,3})[)\]]$")]
    private static partial Regex NumberInBrackets();

    [GeneratedRegex(@"\(percentage\)|percentage\]|\(%\)", RegexOptions.IgnoreCase)]
    private static partial Regex PercentText();

    [GeneratedRegex(@" *(\([^()]*\)|\[[^\[\]]*\]( *\|[0-9]+)?|(/|out of) *[0-9.]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    // Moodle writes "Assignment: Essay".
    [GeneratedRegex(@"^[\w ]+: ")]
    private static partial Regex Activity();
}
