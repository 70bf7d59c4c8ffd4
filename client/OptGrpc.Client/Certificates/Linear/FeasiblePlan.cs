using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Values that are proven to keep every limit of a model, with the limits that they meet.</summary>
/// <remarks>Those are the limits with its choices fixed: an integer variable has its value as both of them.</remarks>
internal sealed class FeasiblePlan
{
    public FeasiblePlan(LinearModel model, Fractions values)
    {
        Values = values;
        Levels = values with { Numerators = model.Levels(values.Numerators) };
        VariableBindings = new Binding[model.Variables.Count];
        foreach ((int index, Variable variable) in model.Variables.Index())
        {
            Binding? binding = BindingOf(variable.Limits, values[index]);
            Require(binding is not null, "the value of {0} is outside its limits", model.VariableField, index);
            bool isWhole = !variable.IsInteger || values[index].IsMultipleOf(values.Denominator);
            Require(isWhole, "the value of {0} is no whole number", model.VariableField, index);
            VariableBindings[index] = variable.IsInteger ? Binding.Both : binding.GetValueOrDefault();
        }

        RowBindings = new Binding[model.Rows.Count];
        foreach ((int index, Row row) in model.Rows.Index())
        {
            Binding? binding = BindingOf(row.Limits, Levels[index]);
            Require(binding is not null, "the level of {0} is outside its limits", model.RowField, index);
            RowBindings[index] = binding.GetValueOrDefault();
        }
    }

    public Fractions Values { get; }

    public Fractions Levels { get; }

    public Binding[] VariableBindings { get; }

    public Binding[] RowBindings { get; }

    /// <summary>A plan that is fixed by no more limits than it needs is off its limits in one way per row.</summary>
    public bool IsDegenerate =>
        VariableBindings.Concat(RowBindings).Count(binding => binding == Binding.Unspecified) < RowBindings.Length;

    /// <summary>Null outside the limits.</summary>
    private Binding? BindingOf(Limits limits, Exact numerator) => limits.Compare(numerator, Values.Denominator) switch
    {
        ( < 0, _) or (_, < 0) => null,
        (0, 0) => Binding.Both,
        (0, _) => Binding.Min,
        (_, 0) => Binding.Max,
        _ => Binding.Unspecified,
    };
}
