using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Input.Matrices;

/// <summary>A table of values between the members of two lists, each with labelled numbers of its own.</summary>
/// <param name="Down">The members that usually run down.</param>
/// <param name="Across">The members that usually run across.</param>
/// <param name="Description">The usual layout, as the end of "a sheet of this kind has".</param>
internal sealed record MatrixLayout(AxisLayout Down, AxisLayout Across, string Description)
{
    /// <summary>The label of rows and columns that mean nothing here.</summary>
    public required Label Ignored { get; init; }

    /// <summary>How sure it is that a row or column bears a label. A kind may know better than its words do.</summary>
    public Func<Line, Label, Certainty> Match { get; init; } =
        (line, label) => line.Is(CommonLabels.Summary) ? Certainty.None : line.Match(label);

    /// <summary>More evidence that a table holds a plan, and not the problem's values.</summary>
    public Func<Matrix, bool> IsPlan { get; init; } = _ => false;

    public Label[] Labels => [.. Down.Labels.Concat(Across.Labels).Distinct()];
}

/// <param name="Noun">What one of the members is.</param>
/// <param name="Required">
/// One of these must be on the sheet. Each member needs a number under the first that is.
/// </param>
/// <param name="Optional">What else may be said of each member.</param>
internal sealed record AxisLayout(string Noun, Label[] Required, Label[] Optional)
{
    /// <summary>When set, the members are exactly the lines that it accepts.</summary>
    public Func<Line, bool>? Selects { get; init; }

    /// <summary>
    /// Whether a member may lack its required number. A line such as Total is then a member if it has one.
    /// </summary>
    public bool LimitsAreOptional { get; init; }

    /// <summary>Whether a line with an ignored label is a member all the same when it has a limit.</summary>
    public bool KeepsAllWithLimits { get; init; }

    public IEnumerable<Label> Labels => Required.Concat(Optional);
}
