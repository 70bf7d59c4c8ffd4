using OptGrpc.V1;

namespace OptGrpc.Cli.ModelFiles;

/// <summary>The request that an LP or MPS file is read into, with its variables by name.</summary>
internal sealed class ModelBuilder(ModelText text)
{
    private const int MaxEntries = 5_000_000;

    private readonly Dictionary<string, int> _indexes = [];

    public SolveLinearRequest Request { get; } = new();

    public bool HasVariable(string name) => _indexes.ContainsKey(name);

    /// <summary>The variable's index. A new name adds one.</summary>
    public int IndexOf(string name)
    {
        if (!_indexes.TryGetValue(name, out int index))
        {
            RequireRoom();
            _indexes[name] = index = Request.Variables.Count;
            Request.Variables.Add(new LinearVariable { Name = name });
        }

        return index;
    }

    public LinearVariable Variable(string name) => Request.Variables[IndexOf(name)];

    public LinearConstraint AddConstraint(string name)
    {
        RequireRoom();
        Request.Constraints.Add(new LinearConstraint { Name = name });
        return Request.Constraints[^1];
    }

    public void SetMin(LinearVariable variable, double limit)
    {
        double? min = Finite(limit, none: double.NegativeInfinity);
        variable.Free = min is null;
        variable.ClearMin();
        if (min is not null)
        {
            variable.Min = min.Value;
        }
    }

    public void SetMax(LinearVariable variable, double limit)
    {
        variable.ClearMax();
        if (Finite(limit, none: double.PositiveInfinity) is { } max)
        {
            variable.Max = max;
        }
    }

    public void SetLimits(LinearConstraint constraint, double lower, double upper)
    {
        if (Finite(lower, none: double.NegativeInfinity) is { } min)
        {
            constraint.Min = min;
        }

        if (Finite(upper, none: double.PositiveInfinity) is { } max)
        {
            constraint.Max = max;
        }
    }

    public SolveLinearRequest Finish()
    {
        if (Request.Variables.FirstOrDefault(one => one is { Max: < 0, HasMin: false, Free: false }) is { } negative)
        {
            text.Warn(
                "negative upper bounds",
                $"{Wording.Quote(negative.Name)} has a negative upper bound and keeps its lower bound of 0, as in "
                    + "HiGHS; some solvers would drop that. Give it a lower bound");
        }

        return Request;
    }

    private double? Finite(double limit, double none) => text.Limit(limit) switch
    {
        var infinite when infinite == none => null,
        var finite when double.IsFinite(finite) => finite,
        _ => throw text.Error($"found {(none < 0 ? "a lower" : "an upper")} limit of {limit}, which nothing can keep"),
    };

    private void RequireRoom()
    {
        if (Request.Variables.Count + Request.Constraints.Count == MaxEntries)
        {
            throw text.Error($"a model may have at most {MaxEntries:N0} variables and constraints");
        }
    }
}
