namespace OptGrpc.Cli.Input.Tables;

/// <summary>Labels of what people add to any table for their own use.</summary>
internal static class CommonLabels
{
    public const string Marks = "(grades?|marks?|scores?|points|pts)";

    /// <summary>The pattern of <see cref="Extras"/>.</summary>
    public const string ExtrasPattern = Scope + $@"(((min|max)(imum|\.)?|full|possible) {Marks}|class (min|max)(imum)?"
        + $"|(marks|points) (possible|available)|out of|pass mark|weight(s|ing)?|{Statistic} weights?)";

    private const string Scope = "((grand|class|overall|weighted|exam|row|column|current) +)?";

    private const string Statistic =
        @"((sub[ -]?)?totals?|sum|averages?|avg|mean|median|highest|lowest|(std?|standard)\.? *dev(iation)?)\.?";

    /// <summary>A sum or a statistic. Only known words may follow, so "Total Foods" stays a name.</summary>
    public static readonly Label Summary = new(
        "Total",
        $"{Scope}{Statistic}( +(grades?|marks?|scores?|points|costs?|profits?|revenue|quantity|qty|amount|sent|shipped"
            + "|received|used|made|produced|in|out|flow))?");

    /// <summary>Weights and marks, which are no members even when they have a limit, as in release 1.0.</summary>
    public static readonly Label Extras = new("Extras", ExtrasPattern)
    {
        Stems = ["weight", "grade", "mark", "score", "point", "pts", "class m", "out of"],
    };

    /// <summary>
    /// What a spreadsheet's own solver worked out. The synonyms are that only where they have no limit.
    /// </summary>
    public static readonly Label Computed = new(
        "Used",
        "((amounts?|units|hours|resources?|quantity|qty|total) )?(used|sent|shipped|received|delivered|consumed)"
            + "|(amounts?|units|total) supplied|lhs|left[ -]hand side|sumproduct|(in|out) ?flow",
        "usage|slack|surplus|unused|left( ?over)?|remaining|actual|achieved|provided|supplied|level|result|check|status"
            + "|(total )?weight(s|ing)?|(decision|changing)( variables?| cells?)?s?|variables?|(optimal )?solution"
            + "|(optimal )?(production|mix|plan|flow|shipments?)( plan| quantity)?|objective( function| value)?|z"
            + "|((number|no\\.?|units|amounts?|quantity|qty|pounds|lbs|kg)( of \\w+)? )?"
            + "(to (make|produce|buy|use|ship|sell)|made|produced|bought)|quantity|qty|amounts?|units");

    /// <summary>Heads words about the data, not data.</summary>
    public static readonly Label Remarks = new("Notes", "notes?|comments?|remarks?|description|type|category");

    public static readonly Label Unit = new("Unit", "units?|uom|unit of measure");

    /// <summary>Heads numbers that only tell things apart, such as "Student ID".</summary>
    public static readonly Label Serials =
        new("ID", @"(student|pupil|candidate|roll|serial|s[lr]?\.?)? *(id|no|nr|number|#)");

    /// <summary>Stands before a number that only says which sheet this is.</summary>
    public static readonly Label Titles = new(
        "Title",
        "(day|week|month|quarter|year|date|period|term|semester|class|version|revision|page|table|problem|case"
            + "|example|exercise|question|scenario)( (no|number|of|ending))?");

    /// <summary>Heads a column of names, which may then be numbers.</summary>
    public static readonly Label Names = new(
        "Name",
        @"((student|pupil|candidate|exam|(sur)?name|first|last|full|of)s?|\W)+",
        @"(place|node|location|site|city|plant|factory|source|origin|warehouse|depot|store|customer|market"
            + @"|destination|worker|product|item|ingredient|from\W*to)s?( (id|no|name))?");

    public static bool HeadsNames(string text) => Names.Matches(text) || Serials.Matches(text);
}
