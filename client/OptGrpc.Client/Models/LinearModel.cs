namespace OptGrpc.Client.Models;

/// <summary>The limits on a variable or on a row's level. Null is no limit.</summary>
internal readonly record struct Limits(Exact? Min, Exact? Max)
{
    public static Limits Of(double? min, double? max) =>
        new(min is null ? null : Exact.Of(min.Value), max is null ? null : Exact.Of(max.Value));

    /// <summary>For each limit: 1 when a ratio is strictly within it, 0 when at it, and −1 when beyond.</summary>
    public (int AboveMin, int BelowMax) Compare(Exact numerator, Exact denominator) => (
        Min is { } min ? (numerator - (min * denominator)).Sign : 1,
        Max is { } max ? ((max * denominator) - numerator).Sign : 1);
}

/// <summary>A variable's coefficient in a row. It holds no reference, since a model may have millions.</summary>
internal readonly record struct Term(int Variable, int Scale, long Units)
{
    public Exact Coefficient => new(Units, Scale);

    /// <summary>The coefficient is the double's shortest decimal, with its point moved some places left.</summary>
    public static Term Of(int variable, double coefficient, int places = 0)
    {
        (long units, int scale) = Exact.ShortestDecimal(coefficient);
        return new(variable, scale + places, units);
    }
}

internal sealed record Variable(string Name, Exact Objective, Limits Limits, bool IsInteger);

internal sealed record Row(string Name, Limits Limits, List<Term> Terms);

/// <summary>A linear model in exact numbers, which every kind of problem can be put into.</summary>
/// <remarks>The certificate checker proves answers on it, and the command writes it for other solvers.</remarks>
internal sealed class LinearModel(bool maximizes)
{
    public bool Maximizes => maximizes;

    public Exact Offset { get; set; }

    public List<Variable> Variables { get; } = [];

    public List<Row> Rows { get; } = [];

    public bool HasChoices => Variables.Exists(variable => variable.IsInteger);

    /// <summary>Where the request states a variable, for messages.</summary>
    public Func<int, string> VariableField { get; init; } = index => $"variables[{index}]";

    /// <summary>Where the request states a row, for messages.</summary>
    public Func<int, string> RowField { get; init; } = index => $"constraints[{index}]";

    /// <summary>What to call an entry of a request, which need not have a name.</summary>
    public static string NameOr(string name, string noun, int index) => name.Length > 0 ? name : $"{noun} {index + 1}";

    /// <returns>Its index.</returns>
    public int AddVariable(string name, double objective, double? min = 0, double? max = null, bool isInteger = false)
    {
        Variables.Add(new(name, Exact.Of(objective), Limits.Of(min, max), isInteger));
        return Variables.Count - 1;
    }

    public void AddRow(string name, IEnumerable<Term> terms, double? min = null, double? max = null) =>
        Rows.Add(new(name, Limits.Of(min, max), [.. terms]));

    /// <returns>The index of a new yes/no variable.</returns>
    public int AddChoice(string name, double objective) => AddVariable(name, objective, max: 1, isInteger: true);

    /// <summary>Lets the sum of some variables reach a maximum if a choice is yes, and 0 if it is no.</summary>
    public void AddLink(string name, IEnumerable<int> variables, double max, int choice) => AddRow(
        name,
        variables.Select(variable => Term.Of(variable, 1)).Concat(max > 0 ? [Term.Of(choice, -max)] : []),
        max: 0);

    /// <summary>The objective at some values, without the offset.</summary>
    public Exact Objective(Exact[] values) => Exact.Sum(
        from each in values.Index() where each.Item.Sign != 0 select Variables[each.Index].Objective * each.Item);

    /// <summary>Each row's level at some values.</summary>
    public Exact[] Levels(Exact[] values)
    {
        var levels = new Exact[Rows.Count];
        for (int row = 0; row < levels.Length; row++)
        {
            foreach (Term term in Rows[row].Terms)
            {
                if (values[term.Variable].Sign != 0)
                {
                    levels[row] += term.Coefficient * values[term.Variable];
                }
            }
        }

        return levels;
    }

    /// <summary>Each variable's coefficient in the sum of the rows, each times its multiplier.</summary>
    public Exact[] Combine(Exact[] multipliers)
    {
        var coefficients = new Exact[Variables.Count];
        for (int row = 0; row < multipliers.Length; row++)
        {
            if (multipliers[row].Sign != 0)
            {
                foreach (Term term in Rows[row].Terms)
                {
                    coefficients[term.Variable] += term.Coefficient * multipliers[row];
                }
            }
        }

        return coefficients;
    }
}
