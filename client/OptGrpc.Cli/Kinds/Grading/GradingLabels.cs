using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Grading;

internal static class GradingLabels
{
    private const string Marks = "(grades?|marks?|scores?|points|pts)";

    public static readonly Label Min = new("Min", Label.Qualified("min|minimum"));

    public static readonly Label Max = new("Max", Label.Qualified("max|maximum"));

    /// <summary>The synonyms may as well head the class's best or total marks.</summary>
    public static readonly Label Points = new(
        "Points",
        $"(marks|points|pts|total)( (possible|available))|(marked )?out of|(full|possible|perfect) {Marks}|points|pts"
            + "|possible",
        $@"(max(imum|\.)?|total) {Marks}");

    /// <summary>What gradebooks add that is neither a student nor an exam.</summary>
    public static readonly Label Extras = new(
        "Extras",
        $@"((min|max)(imum|\.)?|full|possible) {Marks}|class (min|max)(imum)?|(marks|points) (possible|available)"
            + "|out of|pass mark|weight(s|ing)?|student, test|test student|.* preview ?user",
        ".* - (max points|lateness|submission time)|points|pts");
}
