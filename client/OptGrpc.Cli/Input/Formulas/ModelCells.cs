using OptGrpc.Cli.Input.Grids;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>Gives each cell of a Solver model as a linear expression of its decisions, checked as it is made.</summary>
internal sealed class ModelCells
{
    private const int MaxDecisions = 1_000_000;

    // A running total of n decisions has n²/2 terms in all. Past so many, a long expression becomes a variable.
    private const int MaxTermsInFull = 1_000_000, MaxTermsThen = 16;

    // Saved values carry the rounding of doubles, and may be written with few digits.
    private const double Tolerance = 1e-7;

    private readonly Dictionary<SheetCell, int> _variables = [];
    private readonly CellLabels _labels = new();
    private readonly Worksheet _home;
    private long _terms;

    public ModelCells(Book book, Worksheet home)
    {
        _home = home;
        Calculator = new(book, new(home.Location)) { Review = Review };
        Stored = new(book, [], [], [], Calculator.Used);
    }

    public Calculator Calculator { get; }

    public SolveLinearRequest Request { get; } = new();

    public StoredModel Stored { get; }

    /// <summary>Null for a cell that is no decision.</summary>
    public LinearVariable? VariableOf(Area cell) =>
        cell.Sheet[cell.Range.Top, cell.Range.Left] is { } found && _variables.TryGetValue(found, out int index)
            ? Request.Variables[index]
            : null;

    /// <summary>A cell's address, and the labels beside and above it.</summary>
    public string NameOf(Worksheet sheet, int row, int column) => string.Join(
        ' ',
        ((string[])[AddressOf(sheet, row, column), _labels.Left(sheet, row, column), _labels.Above(sheet, row, column)])
            .Where(part => part != ""));

    public string AddressOf(Worksheet sheet, int row, int column) =>
        (sheet == _home ? "" : $"{sheet.Name}!") + CellRange.Address(row, column);

    /// <summary>Makes each cell of an area a free variable.</summary>
    public void AddDecisions(Area area)
    {
        if (_variables.Count + area.Size > MaxDecisions)
        {
            throw new InputException(_home.Location, $"a model may have at most {MaxDecisions:N0} decision cells");
        }

        Calculator.Budget.Spend(WorkBudget.PerValue * area.Size);
        (Worksheet sheet, CellRange range) = area;
        int[] variables = [.. range.Places().Select(place => AddDecision(sheet.GetOrAdd(place.Row, place.Column)))];
        if (area is { Rows: > 1, Columns: > 1 })
        {
            var rows = Enumerable.Range(range.Top, area.Rows)
                .Select(row => ($"{row + 1}", _labels.Left(sheet, row, range.Left)));
            var columns = Enumerable.Range(range.Left, area.Columns)
                .Select(column => (CellRange.Address(0, column)[..^1], _labels.Above(sheet, range.Top, column)));
            Stored.Blocks.Add(new(range, Headings([.. rows]), Headings([.. columns]), variables));
        }
    }

    /// <summary>Adds a constraint on an expression's terms, whose limits are yet to be set.</summary>
    public LinearConstraint AddConstraint(string name, KeyValuePair<int, double>[] terms)
    {
        var constraint = new LinearConstraint { Name = name };
        constraint.Variables.Add(terms.Select(term => term.Key));
        constraint.Coefficients.Add(terms.Select(term => term.Value));
        Request.Constraints.Add(constraint);
        return constraint;
    }

    /// <summary>The labels alone if they tell the lines apart, and else each after its number or letter.</summary>
    private static string[] Headings((string Address, string Label)[] lines) =>
        lines.Select(line => line.Label).Append("").Distinct().Count() > lines.Length
            ? Array.ConvertAll(lines, line => line.Label)
            : Array.ConvertAll(lines, line => $"{line.Address} {line.Label}".Trim());

    private static string Show(Value value) =>
        value is ErrorValue error ? error.Code : Wording.Quote(Operators.ToText(value));

    private int AddDecision(SheetCell cell)
    {
        if (!_variables.TryGetValue(cell, out int index))
        {
            // Solver overwrites its decision cells, so after a run they hold numbers.
            if (cell.Formula is not null || cell.Saved!.IsWords())
            {
                string found = cell.Formula is null ? Show(cell.Saved!) : $"the formula ={cell.Formula.TextIn(cell)}";
                throw new InputException(
                    cell.Location, $"found {found} in a decision cell: the Solver model points at the wrong cells");
            }

            _variables[cell] = index = AddVariable(cell, (cell.Saved.AsNumeric() as Number)?.Amount ?? 0);
            Stored.Decisions.Add(cell);
            Calculator.Decide(cell, LinearValue.Of(index));
        }

        return index;
    }

    private int AddVariable(SheetCell cell, double saved)
    {
        Request.Variables.Add(new LinearVariable { Name = NameOf(cell.Sheet, cell.Row, cell.Column), Free = true });
        Stored.Saved.Add(saved);
        return Request.Variables.Count - 1;
    }

    private Value Review(SheetCell cell, Value value)
    {
        if (value is not LinearValue linear)
        {
            RequireSaved(cell, value, size: Math.Abs((value as Number)?.Amount ?? 0));
            return value;
        }

        double[] terms = [linear.Constant, .. linear.Terms.Select(term => term.Value * Stored.Saved[term.Key])];
        if (linear.Terms.All(term => WasReadAsNumber(term.Key, cell)))
        {
            RequireSaved(cell, new Number(terms.Sum()), size: terms.Sum(Math.Abs));
        }

        if ((_terms += linear.Terms.Length) <= MaxTermsInFull || linear.Terms.Length <= MaxTermsThen)
        {
            return value;
        }

        int variable = AddVariable(cell, terms.Sum());
        LinearConstraint definition =
            AddConstraint($"the formula of {Request.Variables[variable].Name}", [.. linear.Terms, new(variable, -1)]);
        definition.Min = definition.Max = 0 - linear.Constant;
        return LinearValue.Of(variable);
    }

    /// <summary>Until Solver fills a decision cell, SUM passes over its text, and MMULT fails on its blank.</summary>
    private bool WasReadAsNumber(int variable, SheetCell reader) =>
        Stored.Decisions.ElementAtOrDefault(variable)?.Saved is var saved
        && saved is not Text && !(saved == Value.Blank && reader.Saved is ErrorValue);

    private static void RequireSaved(SheetCell cell, Value ours, double size)
    {
        bool agrees = (ours, cell.Saved) switch
        {
            (_, null) or (ErrorValue, ErrorValue) => true,
            (Number or Logical, Number or Logical) =>
                Math.Abs(Operators.ToNumber(ours) - Operators.ToNumber(cell.Saved)) <= Tolerance * Math.Max(1, size),
            _ => ours == cell.Saved,
        };
        if (!agrees)
        {
            throw new FormulaException(
                $"gives {Show(ours)} at the saved decisions, but the workbook holds {Show(cell.Saved!)}; recalculate "
                    + "it in a spreadsheet program and save it");
        }
    }
}
