namespace OptGrpc.Cli.Input.Formulas;

/// <summary>Works out each cell once, after those that it may read, given the values of the decisions.</summary>
/// <remarks>
/// A formula that no decision can reach has its saved value. The search for precedents keeps its own stack, so a chain
/// of formulas may have any length.
/// </remarks>
internal sealed class Calculator(Book book, WorkBudget budget)
{
    private const int MaxKeptValues = 2_000_000;

    private readonly Dictionary<SheetCell, State> _states = [];
    private readonly Dictionary<Area, bool> _areaDepends = [];
    private readonly Dictionary<Area, ValueArray> _areaValues = [];
    private readonly Dictionary<CellFormula, ValueArray> _arrayValues = [];
    private long _keptValues;
    private bool _hasVariables;

    public WorkBudget Budget => budget;

    /// <summary>Sees each value that a formula gives, and may refuse it or put an equal one in its place.</summary>
    public Func<SheetCell, Value, Value> Review { get; init; } = (_, value) => value;

    /// <summary>The cells that were read, or might have been.</summary>
    public HashSet<SheetCell> Used { get; } = [];

    public void Decide(SheetCell cell, Value value)
    {
        _states[cell] = new() { Value = value, MayDepend = true };
        _hasVariables |= value is LinearValue;
    }

    public bool MayDepend(SheetCell cell) => Visit(cell) is { MayDepend: true };

    /// <exception cref="InputException">The cell, or one that it needs, cannot be worked out.</exception>
    public Value Read(SheetCell cell)
    {
        Used.Add(cell);
        State? state = Visit(cell);
        if (state is { Value: null, Refusal: null })
        {
            // A formula may name cells that it does not read, so only a cycle of reads is circular.
            Calculate(cell, state.IsBusy ? throw new FormulaException("is a circular reference") : state);
        }

        // Throwing the same exception along a chain of formulas would lengthen its stack trace each time.
        return state is null ? cell.Saved!
            : state.Value ?? throw new InputException(state.Refusal!.Location, state.Refusal.Message);
    }

    public Value Read(Area area)
    {
        if (area.Size == 1)
        {
            return area.Sheet[area.Range.Top, area.Range.Left] is { } cell ? Read(cell) : Value.Blank;
        }

        if (!_areaValues.TryGetValue(area, out ValueArray? values))
        {
            var entries = area.Sheet.CellsIn(area.Range)
                .Select(cell => (cell.Row - area.Range.Top, cell.Column - area.Range.Left, Value: Read(cell)))
                .Where(entry => entry.Value != Value.Blank);
            values = ValueArray.Sparse(area.Rows, area.Columns, entries, Value.Blank);
            budget.Spend(WorkBudget.PerValue * (long)values.Items.Length);
            if ((_keptValues += values.Items.Length) <= MaxKeptValues)
            {
                _areaValues[area] = values;
            }
        }

        return values;
    }

    public static InputException Refuse(SheetCell cell, string reason)
    {
        const int MaxShown = 200;
        string formula = cell.Formula!.TextIn(cell);
        return new(cell.Location, $"={(formula.Length > MaxShown ? formula[..MaxShown] + "..." : formula)} {reason}");
    }

    /// <summary>Null for a cell that is neither a formula nor a decision.</summary>
    private State? Visit(SheetCell cell)
    {
        if (cell.Formula is not null && !_states.ContainsKey(cell))
        {
            Scope.RequireStack();
            var path = new Stack<IEnumerator<SheetCell>>([Search(cell)]);
            while (path.TryPeek(out IEnumerator<SheetCell>? search))
            {
                if (search.MoveNext())
                {
                    path.Push(Search(search.Current));
                }
                else
                {
                    path.Pop();
                }
            }
        }

        return _states.GetValueOrDefault(cell);
    }

    /// <summary>Yields each precedent that must be searched first, and then works the cell out.</summary>
    private IEnumerator<SheetCell> Search(SheetCell cell)
    {
        // Until its search ends, a cell counts as dependent for those that lead back to it.
        State state = _states[cell] = new() { MayDepend = true };
        bool mayDepend = false;
        foreach (Area? precedent in Precedents(cell))
        {
            bool depends = precedent is null;
            if (precedent is { } area && !_areaDepends.TryGetValue(area, out depends))
            {
                foreach (SheetCell other in area.Sheet.CellsIn(area.Range))
                {
                    budget.Spend(WorkBudget.PerValue / 2);
                    Used.Add(other);
                    if (other.Formula is not null && !_states.ContainsKey(other))
                    {
                        yield return other;
                    }

                    depends |= _states.GetValueOrDefault(other) is { MayDepend: true };
                }

                _areaDepends[area] = depends;
            }

            mayDepend |= depends;
        }

        state.MayDepend = mayDepend;
        state.Value ??= mayDepend ? null : cell.Saved;
        if (state is { Value: null, Refusal: null })
        {
            Calculate(cell, state);
        }

        // A lookup may name decisions and give a constant. The formulas after it then keep their saved values.
        if (_hasVariables && state.Value is not (null or LinearValue))
        {
            state.MayDepend = false;
        }
    }

    private List<Area?> Precedents(SheetCell cell)
    {
        List<Area?> areas = [];
        try
        {
            Scope.Of(book, cell).AddPrecedents(cell.Formula!.Syntax, areas, this);
            return areas;
        }
        catch (Exception error) when (error is FormulaException or (InputException and not TooMuchWorkException))
        {
            // If the fault matters, working the formula out meets it too, and reports it.
            return [null];
        }
    }

    private void Calculate(SheetCell cell, State state)
    {
        state.IsBusy = true;
        try
        {
            Value value = Evaluate(cell, cell.Formula!);
            state.Value = Review(cell, value == Value.Blank ? new Number(0) : value);
        }
        catch (FormulaException error)
        {
            state.Refusal = Refuse(cell, error.Message);
        }
        catch (InputException error) when (error is not TooMuchWorkException)
        {
            state.Refusal = error;
        }
    }

    private Value Evaluate(SheetCell cell, CellFormula formula)
    {
        var evaluator = new Evaluator(this, Scope.Of(book, cell), IsArray: formula.ArrayRange is not null);
        if (formula.ArrayRange is not { } range)
        {
            return evaluator.Single(formula.Syntax);
        }

        if (!_arrayValues.TryGetValue(formula, out ValueArray? values))
        {
            _arrayValues[formula] = values = evaluator.Array(formula.Syntax);
        }

        return values[cell.Row - range.Top, cell.Column - range.Left];
    }

    private sealed class State
    {
        public bool MayDepend { get; set; }

        public bool IsBusy { get; set; }

        public Value? Value { get; set; }

        public InputException? Refusal { get; set; }
    }
}
