using OptGrpc.Hosting.Kinds.LinearProgramming;
using OptGrpc.V1;
using Solver = OptGrpc.Solvers.Linear;

namespace OptGrpc.Hosting.Kinds.Linear;

/// <summary>Takes a linear request to its solver, and the result back to the contract.</summary>
internal static class LinearKind
{
    public static IProblemKind Definition { get; } = new ProblemKind<SolveLinearRequest, SolveLinearResponse>
    {
        Name = "linear",
        UnaryMethod = "SolveLinear",
        ItemField = BatchItem.LinearFieldNumber,
        EntryLists =
        [
            new(SolveLinearRequest.VariablesFieldNumber),
            new(SolveLinearRequest.ConstraintsFieldNumber, IndexField: LinearConstraint.VariablesFieldNumber),
        ],
        Parser = SolveLinearRequest.Parser,
        ToItem = request => new() { Linear = request },
        FromItem = item => item.Linear,
        ToResult = response => new() { Linear = response },
        FromResult = result => result.Linear,
        Outcome = response => response.Outcome,
        Measure = Measure,
        Solve = Solve,
        Sample = () => new()
        {
            Variables = { new LinearVariable { Objective = 1.5 } },
            Constraints = { new LinearConstraint { Coefficients = { 2 }, Min = 7 } },
        },
    };

    public static SolveLinearResponse Solve(SolveLinearRequest request, SolveContext<SolveLinearResponse> context)
    {
        var result =
            Solver.LinearSolver.Solve(ToProblem(request, context), request.Detail.ToSolver(), context.Cancellation);
        return ToMessage(result, request, context.Cancellation);
    }

    public static ProblemSize Measure(SolveLinearRequest request)
    {
        var estimator = new Solvers.ProgramEstimator(request.Constraints.Count, request.Variables.Count);
        foreach (var constraint in request.Constraints)
        {
            estimator.AddEntries(constraint.Coefficients.AsSpan());
            estimator.AddNumber(constraint.Min);
            estimator.AddNumber(constraint.Max);
        }

        foreach (var variable in request.Variables)
        {
            estimator.AddNumber(variable.Objective);
            estimator.AddNumber(variable.Min);
            estimator.AddNumber(variable.Max);
        }

        return ProblemSize.Of(estimator.Estimate(request.Detail == Detail.Analysis, request.SkipRanges, isBlend: false))
            .WithSearch(request.Variables.Any(variable => variable.Integer));
    }

    private static SolveLinearResponse ToMessage(
        Solver.LinearResult result, SolveLinearRequest request, CancellationToken cancellation)
    {
        var response = LinearMessages.ToMessage(result, cancellation);
        if (result.DependsOnRounding)
        {
            response.DependsOnRounding = true;
        }

        response.Explanation = LinearExplanation.Of(request, response);
        return response;
    }

    private static Solver.LinearProblem ToProblem(
        SolveLinearRequest request, SolveContext<SolveLinearResponse> context) => new(
        request.Variables.ToArray(variable => new Solver.LinearVariable(variable.Objective)
        {
            Min = variable.HasMin ? variable.Min : null,
            Max = variable.HasMax ? variable.Max : null,
            IsFree = variable.Free,
            IsInteger = variable.Integer,
        }),
        request.Constraints.ToArray(constraint => new Solver.LinearConstraint(constraint.Coefficients.AsMemory())
        {
            Variables = constraint.Variables.AsMemory(),
            Min = constraint.HasMin ? constraint.Min : null,
            Max = constraint.HasMax ? constraint.Max : null,
        }))
        {
            Maximize = request.Maximize,
            Offset = request.Offset,
            SkipRanges = request.SkipRanges,
            Allowance = request.HasAllowance ? request.Allowance : null,
            Search = request.Search?.ToSolver(),
            Host = context.Host,
            Progress = context.ProgressOf<Solver.LinearResult>(each => ToMessage(each, request, context.Cancellation)),
        };
}
