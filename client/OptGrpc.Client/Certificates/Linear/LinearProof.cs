using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Client.Certificates.Claims;

namespace OptGrpc.Client.Certificates;

/// <summary>Checks the outcome of a linear model, and that the answer's numbers are those of its proof.</summary>
internal static class LinearProof
{
    public static void Check(SolveLinearRequest request, SolveLinearResponse response)
    {
        request = Widening.Apply(request);
        LinearModel model = GeneralModel.Of(request);
        int count = model.Variables.Count;
        RequireOutcome(response.Outcome, response.Objective, response.Conflict, response.Ray);
        if (response.Conflict is { } conflict)
        {
            var proof = new FarkasProof(
                model, [.. conflict.Limits.Select(Read)], index => model.Variables[index].Limits.Min is { Sign: 0 });
            Exact bound = proof.CheckContradiction();
            proof.CheckIrreducible(
                request.Detail,
                place => conflict.Limits[place].ValuesWithout is { } values ? Fractions.Read(values, count) : null);
            proof.CheckShortfall(conflict.Shortfall, bound, Exact.One);
            SearchClaims.RequireUnused(response.Search);
        }
        else if (response.Ray is { } ray)
        {
            RayProof.Check(model, Fractions.Read(ray.Start, count), Fractions.Read(ray.Direction, count));
            SearchClaims.RequireUnused(response.Search);
        }
        else
        {
            Ratio? total = response.Objective is null ? null : CheckPlan(model, request, response);
            SearchClaims.Check(model.HasChoices ? model : null, response.Outcome, response.Search, total);
        }
    }

    private static WeightedLimit Read(LinearConflictingLimit stated)
    {
        Require(stated.Limit is >= LinearLimit.ConstraintMin and <= LinearLimit.VariableMax, UnknownLimit);
        return new(
            IsOfVariable: stated.Limit is LinearLimit.VariableMin or LinearLimit.VariableMax,
            stated.Index,
            IsMax: stated.Limit is LinearLimit.ConstraintMax or LinearLimit.VariableMax,
            Exact.Parse(stated.Multiplier));
    }

    private static Ratio CheckPlan(LinearModel model, SolveLinearRequest request, SolveLinearResponse response)
    {
        Require(response.Analysis?.Certificate is not null, NoCertificate);
        var (analysis, variables, rows) = (response.Analysis, model.Variables.Count, model.Rows.Count);
        var plan = new FeasiblePlan(model, Fractions.Read(analysis.Certificate.Values, variables));
        var prices = Fractions.Read(analysis.Certificate.Prices, rows);
        Fractions reducedCosts = ComplementarySlackness.Check(model, plan, prices);
        Require(
            response.Values.Count == variables && analysis.Variables.Count == variables
                && response.Levels.Count == rows && analysis.Constraints.Count == rows,
            "the answer does not cover every variable and constraint");
        foreach ((int index, LinearConstraintSensitivity shown) in analysis.Constraints.Index())
        {
            LinearConstraint given = request.Constraints[index];
            Require(
                plan.Levels.IsShownAs(index, response.Levels[index]) && shown.Binding == plan.RowBindings[index]
                    && prices.IsShownAs(index, shown.ShadowPrice)
                    && Holds(shown.LimitRange, LimitMet(shown.Binding, given.Min, given.Max), request.SkipRanges),
                Differs,
                model.RowField,
                index);
        }

        foreach ((int index, LinearVariableSensitivity shown) in analysis.Variables.Index())
        {
            Require(
                plan.Values.IsShownAs(index, response.Values[index]) && shown.Binding == plan.VariableBindings[index]
                    && reducedCosts.IsShownAs(index, shown.ReducedCost)
                    && Holds(shown.ObjectiveRange, request.Variables[index].Objective, request.SkipRanges),
                Differs,
                model.VariableField,
                index);
        }

        Require(analysis.Degenerate == plan.IsDegenerate, "the answer misstates whether the plan is degenerate");
        return ComplementarySlackness.CheckTotal(
            model, plan.Values, response.Objective, response.ObjectiveBounds, hasExactText: true);
    }
}
