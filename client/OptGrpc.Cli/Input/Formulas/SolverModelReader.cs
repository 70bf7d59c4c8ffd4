using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>Turns one worksheet's Solver model into a linear request.</summary>
internal sealed class SolverModelReader(SolverNames names)
{
    private const string WrongCells = "the Solver model points at the wrong cells";

    private readonly ModelCells _cells = new(names.Book, names.Sheet);
    private readonly List<Warning> _remarks = [];

    private enum Relation
    {
        AtMost = 1,
        Equal,
        AtLeast,
        Integer,
        Binary,
        AllDifferent,
    }

    private WorkBudget Budget => _cells.Calculator.Budget;

    public Case Read()
    {
        // A name may work its cells out, and nothing that it reads may be remembered as free of the decisions.
        var beforeDecisions = new Calculator(names.Book, Budget);
        for (int i = 0; i == 0 || names[$"adj{i}"] is not null; i++)
        {
            Array.ForEach(AreasOf(i == 0 ? "adj" : $"adj{i}", beforeDecisions), _cells.AddDecisions);
        }

        if (_cells.Stored.Decisions.TrueForAll(cell => cell.Sheet != names.Sheet))
        {
            Warn(
                "models of other worksheets",
                $"the Solver model's decision cells are on {Wording.Quote(_cells.Stored.Decisions[0].Sheet.Name)}, so "
                    + "this is that worksheet's answer; a copied worksheet may keep the cells of its original");
        }

        ReadObjective();

        // Those beyond the count were deleted in Solver's dialog.
        double? count = names.Number("num");
        for (int i = 1; count is null ? names[$"lhs{i}"] is not null : i <= count; i++)
        {
            ReadConstraint(i);
        }

        ApplyOptions([.. _cells.Request.Variables.Take(_cells.Stored.Decisions.Count)]);
        return new Case(names.Sheet.Location, Number: 0, new BatchItem { Linear = _cells.Request })
        {
            Cells = new Dictionary<string, Location>(),
            Model = _cells.Stored,
            Style = new() { Remarks = _remarks },
        };
    }

    private static IEnumerable<Area> EachCell(Area[] areas) =>
        from area in areas
        from place in area.Range.Places()
        select area with { Range = new(place.Row, place.Column, place.Row, place.Column) };

    private static Location LocationOf(Area cell) => cell.Sheet.At(cell.Range.Top, cell.Range.Left);

    private string NameOf(Area cell) => _cells.NameOf(cell.Sheet, cell.Range.Top, cell.Range.Left);

    private string AddressOf(Area cell) => _cells.AddressOf(cell.Sheet, cell.Range.Top, cell.Range.Left);

    private Value Evaluate(string ending, Calculator? calculator = null)
    {
        try
        {
            Syntax syntax = names[ending]?.Syntax ?? throw new FormulaException("is needed");
            return new Evaluator(calculator ?? _cells.Calculator, names.Scope, IsArray: true).Evaluate(syntax);
        }
        catch (FormulaException error)
        {
            throw names.Wrong(ending, $"which {error.Message}");
        }
    }

    private Area[] AreasOf(string ending, Calculator? calculator = null) =>
        (Evaluate(ending, calculator) as Reference)?.Areas
            ?? throw names.Wrong(ending, $"expected cells: {WrongCells}");

    /// <summary>A cell's number or linear expression.</summary>
    private Value Numeric(Area place)
    {
        Value value = _cells.Calculator.Read(place);
        if (value.AsNumeric() is not ErrorValue and var numeric)
        {
            return numeric;
        }

        SheetCell cell = place.Sheet[place.Range.Top, place.Range.Left]!;
        string found = value is ErrorValue error ? $"the error {error.Code}" : Wording.Quote(Operators.ToText(value));
        throw cell.Formula is null
            ? new InputException(cell.Location, $"found {found}, expected a number for the Solver model")
            : Calculator.Refuse(cell, $"gives {found}, expected a number for the Solver model");
    }

    private void ReadObjective()
    {
        if (names["opt"] is null)
        {
            Warn("models without an objective", "the Solver model has no objective, so any plan is best", isNote: true);
            return;
        }

        Area cell = AreasOf("opt") is [{ Size: 1 } only] ? only : throw names.Wrong("opt", "expected one cell");
        var objective = Numeric(cell) as LinearValue
            ?? throw new InputException(LocationOf(cell), $"the objective depends on no decision cell: {WrongCells}");
        double type = names.Number("typ") ?? 1;
        _cells.Request.Maximize = type is 1 or 2 or 3 ? type == 1 : throw names.Wrong("typ", "expected 1, 2 or 3");
        _cells.Request.Offset = objective.Constant;
        foreach ((int variable, double coefficient) in objective.Terms)
        {
            _cells.Request.Variables[variable].Objective = coefficient;
        }

        if (type == 3)
        {
            AddRow(cell, Relation.Equal, RightSides("val", count: 1).Single());
        }
    }

    private void ReadConstraint(int number)
    {
        Area[] left = AreasOf($"lhs{number}");
        long count = left.Sum(area => area.Size);
        Budget.Spend(WorkBudget.PerValue * WorkBudget.PerValue * count);
        Relation relation = names.Number($"rel{number}") switch
        {
            (double)Relation.AllDifferent => throw new InputException(
                LocationOf(left[0]), "the Solver model wants these cells all different, which is not linear"),
            (1 or 2 or 3 or 4 or 5) and var code => (Relation)code,
            _ => throw names.Wrong($"rel{number}", "expected a relation from 1 to 6"),
        };
        if (relation is Relation.Integer or Relation.Binary)
        {
            foreach (Area cell in EachCell(left))
            {
                MakeInteger(cell, isBinary: relation == Relation.Binary);
            }

            return;
        }

        bool depends = false;
        foreach ((int place, (Area cell, Side right)) in EachCell(left).Zip(RightSides($"rhs{number}", count)).Index())
        {
            // One range may span blocks, and the headings between them. Words at its ends suggest the wrong cells.
            bool isInside = place > 0 && place < count - 1;
            bool HoldsNoAmount(Value value) => value.IsEmpty() || (isInside && value.IsWords());
            if (!HoldsNoAmount(_cells.Calculator.Read(cell)) || !HoldsNoAmount(right.Value))
            {
                depends |= AddRow(cell, relation, right);
            }
        }

        if (!depends)
        {
            string cells = left[0].Size == 1 ? AddressOf(left[0]) : $"{left[0].Range}";
            Warn("limits without a decision", $"the Solver model's limit on {cells} depends on no decision cell");
        }
    }

    /// <summary>One value for each cell on the left, from as many cells or values, or from one for all.</summary>
    private IEnumerable<Side> RightSides(string ending, long count)
    {
        Value given = Evaluate(ending);
        Side Computed(Value value) => value.AsNumeric() is not ErrorValue and var numeric
            ? new(numeric, names[ending]!.Text, Cell: null)
            : throw names.Wrong(ending, "expected a number or cells");
        var array = ValueArray.Of(given);
        (long size, IEnumerable<Side> sides) = given is Reference { Areas: var areas }
            ? (areas.Sum(area => area.Size),
                EachCell(areas).Select(cell => new Side(_cells.Calculator.Read(cell), AddressOf(cell), cell)))
            : (array.Size, Enumerable.Range(0, (int)count).Select(place => Computed(array[place])));
        return size == 1 ? Enumerable.Repeat(sides.First(), (int)count)
            : size == count ? sides
            : throw names.Wrong(ending, $"expected one cell{(count > 1 ? $" or {count:N0}" : "")}, as on its left");
    }

    /// <returns>Whether either side depends on a decision.</returns>
    private bool AddRow(Area cell, Relation relation, Side right)
    {
        right = right.Cell is { } source ? right with { Value = Numeric(source) } : right;

        // Solver takes a number beside a decision cell for a bound, which then replaces the usual 0.
        if (_cells.VariableOf(cell) is { } variable && right.Value is Number { Amount: var bound })
        {
            Narrow(variable, relation == Relation.AtMost ? null : bound, relation == Relation.AtLeast ? null : bound);
            return true;
        }

        Value left = Numeric(cell), difference = new LinearSum(Budget).Add(left).Add(right.Value, factor: -1).ToValue();
        (KeyValuePair<int, double>[] terms, double limit) = difference is LinearValue linear
            ? (linear.Terms, 0 - linear.Constant)
            : ([], 0 - ((difference as Number)?.Amount ?? throw new InputException(LocationOf(cell), "is too large")));

        // Solver lets two constants differ by its precision, and no plan could make up the difference.
        limit = terms is [] && Math.Abs(limit) <= StoredModel.Precision ? 0 : limit;

        // A constraint's level has no constant, so its name says how that level differs from its cell.
        double constant = right.Value is Number number ? LinearSum.Plus(number.Amount, -limit) : -limit;
        string name = NameOf(cell) + (right.Value is LinearValue ? $" less {right.Text}" : "")
            + (constant == 0 ? "" : $" {(constant < 0 ? "plus" : "less")} {Wording.Amount(Math.Abs(constant))}");
        LinearConstraint row = _cells.AddConstraint(name, terms);
        if (relation != Relation.AtMost)
        {
            row.Min = limit;
        }

        if (relation != Relation.AtLeast)
        {
            row.Max = limit;
        }

        return left is LinearValue || right.Value is LinearValue;
    }

    private void MakeInteger(Area cell, bool isBinary)
    {
        LinearVariable variable = _cells.VariableOf(cell)
            ?? throw new InputException(LocationOf(cell), $"this must be whole, but is no decision cell: {WrongCells}");
        variable.Integer = true;
        Narrow(variable, isBinary ? 0 : null, isBinary ? 1 : null);
    }

    private static void Narrow(LinearVariable variable, double? min, double? max)
    {
        if (min is not null)
        {
            (variable.Min, variable.Free) = (variable.Free ? min.Value : Math.Max(variable.Min, min.Value), false);
        }

        if (max is not null)
        {
            variable.Max = variable.HasMax ? Math.Min(variable.Max, max.Value) : max.Value;
        }
    }

    private void ApplyOptions(LinearVariable[] decisions)
    {
        // LibreOffice names its own engine. It alone has the option "assume variables as integer", and its
        // "non-negative" overrides a cell's own minimum, unless a negative saved value shows that Excel ran last.
        bool isLibreOffice = names["lo_eng"] is not null, isNonNegative = names.Number("neg") == 1;
        bool isAllWhole = isLibreOffice && names.Number("int") == 1;
        bool overridesMinimum = isLibreOffice && _cells.Stored.Saved.Take(decisions.Length).All(
            saved => saved >= -StoredModel.Precision);
        foreach (LinearVariable variable in decisions)
        {
            Narrow(variable, min: isNonNegative && (variable.Free || overridesMinimum) ? 0 : null, max: null);
            variable.Integer |= isAllWhole;
        }

        // Only some versions of Excel obey this option, and the saved values show whether it was obeyed.
        if (names.Number("rlx") == 1
            && decisions.Zip(_cells.Stored.Saved).Any(one => one.First.Integer && !StoredModel.IsWhole(one.Second)))
        {
            Array.ForEach(decisions, variable => variable.Integer = false);
            Warn(
                "models whose integers are ignored",
                "Solver's option 'Ignore Integer Constraints' is set and the saved values have fractions, so this "
                    + "answer may have them too; for whole numbers, clear that option");
        }
    }

    private void Warn(string topic, string text, bool isNote = false) =>
        _remarks.Add(new Warning(names.Sheet.Location, text, topic) { IsNote = isNote });

    /// <summary>A constraint's right side, what to call it, and its cell if it is not typed into Solver.</summary>
    private sealed record Side(Value Value, string Text, Area? Cell);
}
