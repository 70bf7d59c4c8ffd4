using OptGrpc.Cli.Input.Formulas;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Linear;

internal sealed class LinearReport(SolveLinearRequest request, SolveLinearResponse response, StoredModel? stored)
{
    private const Audience People = Audience.Reader | Audience.Workbook;

    private Headline Total => new(request.Maximize ? "Greatest total" : "Least total", "objective", response.Objective);

    public IEnumerable<Section> Sections()
    {
        yield return new Section(response.Conflict is { } conflict ? Conflict(conflict)
            : response.Ray is { } ray ? [Ray(ray.Direction)]
            : response.Objective is null ? SearchBlocks.Figures(response.Search)
            : [.. SearchBlocks.Of(Total, response.Outcome, response.Search), .. Plan()]);
        if (response.Analysis is { } analysis)
        {
            yield return new Section([.. SearchBlocks.AboutPrices(response.Search), .. Analysis(analysis)]);
        }
    }

    private IEnumerable<Block> Plan()
    {
        // People get a block of decision cells as the table that it is, and programs get every variable alike.
        DecisionBlock[] blocks = response.Values is [] ? [] : [.. stored?.Blocks ?? []];
        IEnumerable<int> all = Enumerable.Range(0, response.Values.Count);
        foreach (DecisionBlock block in blocks)
        {
            yield return Table(block) with { For = People };
        }

        yield return Variables([.. all.Except(blocks.SelectMany(block => block.Variables))]) with { For = People };
        yield return Variables([.. all]) with { For = Audience.Program };
        yield return new Gauges(
            "Each constraint within its limits",
            response.Levels.Select((level, row) => Gauge.Within(Constraint(row), level, ConstraintLimits(row))));
        yield return new ResultTable(
            "Constraints",
            response.Levels.Count,
            new NameColumn("Constraint", Constraint),
            new NumberColumn("Level", row => response.Levels[row], "level"),
            new RangeColumn("Allowed", ConstraintLimits));
    }

    private ResultTable Variables(int[] indexes) => new(
        "Variables",
        indexes.Length,
        new NameColumn("Variable", row => Variable(indexes[row])),
        new NumberColumn("Value", row => response.Values[indexes[row]], "value"),
        new RangeColumn("Allowed", row => VariableLimits(indexes[row])),
        new NumberColumn("Per unit", row => request.Variables[indexes[row]].Objective));

    private ResultTable Table(DecisionBlock block) => new(
        $"Decisions {block.Range}".Replace(":", " to "),
        block.Rows.Length,
        [
            new NameColumn($"{block.Range}", row => block.Rows[row]),
            .. block.Columns.Select((heading, column) => new NumberColumn(
                heading, row => response.Values[block.Variables[(row * block.Columns.Length) + column]])),
        ]);

    private IEnumerable<Block> Analysis(LinearAnalysis analysis)
    {
        int[] met = [.. Enumerable.Range(0, analysis.Constraints.Count)
            .Where(index => analysis.Constraints[index].Binding != Binding.Unspecified)];
        LinearConstraintSensitivity Shown(int row) => analysis.Constraints[met[row]];
        double Limit(int row) =>
            Shown(row).Binding == Binding.Max ? request.Constraints[met[row]].Max : request.Constraints[met[row]].Min;

        yield return new Note(met is []
            ? "No constraint meets its limit."
            : "A shadow price is the change in the total as a limit that is met rises by 1.");
        yield return new ResultTable(
            "Shadow prices",
            met.Length,
            [
                new NameColumn("Constraint", row => Constraint(met[row])),
                new TextColumn("Limit", row => PriceDirections.LimitText(Shown(row).Binding, Limit(row))),
                new NumberColumn("Shadow price", row => Shown(row).ShadowPrice, "shadow_price"),
                new RangeColumn("Holds while the limit is", row => Shown(row).LimitRange, "limit"),
                .. PriceDirections.Column(analysis.Degenerate, row => (Limit(row), Shown(row).LimitRange)),
            ]);
        if (analysis.Degenerate)
        {
            yield return PriceDirections.Note;
        }

        yield return new Note("A reduced cost is the change in the total as a variable at its limit rises by 1.");
        yield return new ResultTable(
            "Reduced costs",
            analysis.Variables.Count,
            new NameColumn("Variable", Variable),
            new NumberColumn("Per unit", row => request.Variables[row].Objective),
            new NumberColumn("Reduced cost", row => analysis.Variables[row].ReducedCost, "reduced_cost"),
            new RangeColumn(
                "Same plan while per unit is",
                row => request.Variables[row].Integer ? null : analysis.Variables[row].ObjectiveRange,
                "objective"));
    }

    private Block[] Conflict(LinearConflict conflict) => ConflictBlocks.Of(
        [.. conflict.Limits.Select(one => one.Limit switch
        {
            LinearLimit.ConstraintMin => (Constraint(one.Index), true, request.Constraints[one.Index].Min),
            LinearLimit.ConstraintMax => (Constraint(one.Index), false, request.Constraints[one.Index].Max),
            LinearLimit.VariableMin => (Variable(one.Index), true, request.Variables[one.Index].Min),
            LinearLimit.VariableMax => (Variable(one.Index), false, request.Variables[one.Index].Max),
            _ => throw new InvalidDataException("The service named a limit that this version does not know."),
        })],
        conflict.Shortfall);

    private ResultTable Ray(ExactVector direction) => new(
        "Variables without a limit",
        direction.Indexes.Count,
        new NameColumn("Variable", row => Variable(direction.Indexes[row])),
        new TextColumn("Can", row => direction.Numerators[row] is ['-', ..] ? "fall" : "rise"),
        new NumberColumn("Per unit", row => request.Variables[direction.Indexes[row]].Objective, "unbounded_unit"));

    private Interval VariableLimits(int index)
    {
        LinearVariable variable = request.Variables[index];
        return RangeColumn.Between(variable.Free ? null : variable.Min, variable.HasMax ? variable.Max : null);
    }

    private Interval ConstraintLimits(int index)
    {
        LinearConstraint row = request.Constraints[index];
        return RangeColumn.Between(row.HasMin ? row.Min : null, row.HasMax ? row.Max : null);
    }

    private string Variable(int index) => NameOr(request.Variables[index].Name, "variable", index);

    private string Constraint(int index) => NameOr(request.Constraints[index].Name, "constraint", index);
}
