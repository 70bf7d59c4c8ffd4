using OptGrpc.Solvers.LinearProgramming;
using OptGrpc.Solvers.LinearProgramming.Floating;

namespace OptGrpc.Solvers.Integer;

internal readonly record struct BoundChange(int Column, VariableState Side, double Value);

/// <summary>The bounds of the columns in one case of a search. An integer column's are whole.</summary>
internal sealed class Domain
{
    public Domain(IntegerModel model)
    {
        model.Program.Lower[..model.ColumnCount].CopyTo(Lower.Reset(model.ColumnCount));
        model.Program.Upper[..model.ColumnCount].CopyTo(Upper.Reset(model.ColumnCount));
        foreach (int column in model.Integers)
        {
            (Lower[column], Upper[column]) = (Math.Ceiling(Lower[column]), Math.Floor(Upper[column]));
            IsEmpty |= Lower[column] > Upper[column];
        }
    }

    public Domain(Domain source) => CopyFrom(source);

    public DenseVector Lower { get; } = new();

    public DenseVector Upper { get; } = new();

    /// <summary>Whether some column's bounds cross.</summary>
    public bool IsEmpty { get; private set; }

    /// <summary>The changes since the list was last cleared.</summary>
    public List<BoundChange> Changes { get; } = [];

    /// <summary>Those that have not yet been propagated.</summary>
    public List<BoundChange> Unpropagated { get; } = [];

    public bool IsFixed(int column) => Lower[column] == Upper[column];

    public void CopyFrom(Domain source)
    {
        Lower.CopyFrom(source.Lower);
        Upper.CopyFrom(source.Upper);
        IsEmpty = source.IsEmpty;
        Changes.Clear();
        Unpropagated.Clear();
    }

    /// <summary>Narrows a bound, and lists the change.</summary>
    public void Tighten(BoundChange change)
    {
        Replay(change);
        Changes.Add(change);
        Unpropagated.Add(change);
    }

    /// <summary>Narrows a bound, unless it is tighter already.</summary>
    public void Replay(BoundChange change)
    {
        var (column, side, value) = change;
        if (side == VariableState.AtLower)
        {
            Lower[column] = Math.Max(Lower[column], value);
        }
        else
        {
            Upper[column] = Math.Min(Upper[column], value);
        }

        IsEmpty |= Lower[column] > Upper[column];
    }

    public void Fix(int column, double value)
    {
        Tighten(new(column, VariableState.AtLower, value));
        Tighten(new(column, VariableState.AtUpper, value));
    }
}
