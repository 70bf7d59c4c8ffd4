using System.Globalization;
using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Grading;

/// <summary>Reads what gradebooks write into an exam's heading beside its name.</summary>
internal static partial class ExamHeading
{
    /// <summary>What "Quiz (out of 12)", "Quiz /12" and "Quiz [Total Pts: 12 Score]" are out of.</summary>
    /// <remarks>
    /// A slash or "max" is weak evidence. "Oct/24" is a date and "max 900 words" a length. A number over 100 that no
    /// grade passes must be a round one that the grades come near, in every such heading, or else all are codes.
    /// </remarks>
    public static double?[] Points(Line[] exams, double[] bestGrades)
    {
        (double? Points, bool IsWeak)[] found = [.. exams.Select(Points)];
        bool IsUnproven(int exam) => found[exam] is { IsWeak: true, Points: > 100 } && bestGrades[exam] <= 100;
        bool areCodes =
            found.Where((one, i) => IsUnproven(i) && (one.Points % 5 != 0 || 3 * bestGrades[i] < one.Points)).Any();
        return [.. found.Select((one, i) => areCodes && IsUnproven(i) ? null : one.Points)];
    }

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

    private static (double? Points, bool IsWeak) Points(Line exam) => (
        from match in PointsText().Matches(exam.Heading.Text)
        let isWeak = match.Groups["weak"].Success
        let isDate = match.Value[0] == '/'
            && Lexicon.Month.IsAmong([.. Heading.WordsOf(exam.Heading.Text[..match.Index]).TakeLast(1)])
        let noun = Heading.WordsOf(match.Groups["noun"].Value)
        where !isWeak || (!isDate && (noun is [] || Lexicon.Mark.IsAmong(noun)))
        orderby isWeak, match.Index descending
        select ((double?)double.Parse(match.Groups["points"].Value.Replace(',', '.'), CultureInfo.InvariantCulture),
            isWeak))
        .FirstOrDefault();

    [GeneratedRegex(
        @"(\b(out of|total pts:)|(?<weak>\bmax\.?|(?<![0-9])/)) *(?<points>[0-9]+([.,][0-9]+)?)"
            + @"(?![0-9.,]* *[%/]) *(?<noun>\p{L}*)"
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
