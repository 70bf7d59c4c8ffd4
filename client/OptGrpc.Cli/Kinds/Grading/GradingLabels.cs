using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Grading;

internal static class GradingLabels
{
    private const string Marks = CommonLabels.Marks;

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
        $"{CommonLabels.ExtrasPattern}|student, test|test student|.* preview ?user",
        ".* - (max points|lateness|submission time)|points|pts|count|variance|range|mode|pass rate|target"
            + $@"|((number|no\.?) of )?students( \w+)?|(last|previous) (year|term|semester)|(top|best|worst) {Marks}"
            + "|.* (average|avg|median|(sub)?total|quartile|percentile)|(.* )?weight(s|ing)?( .*)?");
}
