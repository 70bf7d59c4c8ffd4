using OptGrpc.V1;
using Solver = OptGrpc.Solvers.Grading;

namespace OptGrpc.Hosting.Kinds.Grading;

/// <summary>Takes a grading request to its solver, and the result back to the contract.</summary>
internal static class GradingKind
{
    public static IProblemKind Definition { get; } = new ProblemKind<SolveGradingRequest, SolveGradingResponse>
    {
        Name = "grading",
        UnaryMethod = "SolveGrading",
        ItemField = BatchItem.GradingFieldNumber,
        EntryLists = [new(SolveGradingRequest.ExamsFieldNumber), new(SolveGradingRequest.StudentsFieldNumber)],
        Parser = SolveGradingRequest.Parser,
        ToItem = request => new() { Grading = request },
        FromItem = item => item.Grading,
        ToResult = response => new() { Grading = response },
        FromResult = result => result.Grading,
        Outcome = response => response.Outcome,
        Measure = Measure,
        Solve = (request, context) => Solve(request, context.Cancellation),
        Sample = () => new()
        {
            Exams = { new Exam() },
            Students = { new Student { Grades = { 73.5 } } },
        },
    };

    public static SolveGradingResponse Solve(SolveGradingRequest request, CancellationToken cancellation)
    {
        var problem = new Solver.GradingProblem(
            request.Exams.ToArray(
                exam => new Solver.WeightRange(exam.MinWeight, exam.HasMaxWeight ? exam.MaxWeight : 100)),
            request.Students.ToArray(student => student.Grades.AsMemory()))
        {
            PointsPossible = HasPoints(request)
                ? request.Exams.ToArray(exam => exam.HasPointsPossible ? exam.PointsPossible : (double?)null)
                : [],
            PerStudent = request.PerStudent,
        };
        var result = Solver.GradingSolver.Solve(problem, request.Detail.ToSolver(), cancellation);
        var response = new SolveGradingResponse
        {
            Outcome = result.Outcome.ToMessage(),
            Average = result.Average?.ToMessage(),
            Weights = { result.Weights },
            Analysis = result.Analysis is null ? null : ToMessage(result.Analysis),
        };
        if (result.StudentWeights.Count > 0)
        {
            response.OwnWeights = new();
            response.OwnWeights.Students.Fill(result.StudentWeights, own => new() { Weights = { own } }, cancellation);
        }

        if (response.Outcome == Outcome.Infeasible)
        {
            response.Conflict = new() { MinWeightSum = result.MinWeightSum, MaxWeightSum = result.MaxWeightSum };
            response.Explanation = GradingExplanation.Of(request, response.Conflict);
        }

        return response;
    }

    public static ProblemSize Measure(SolveGradingRequest request)
    {
        double entries = request.Exams.Count + request.Students.Count;
        double grades = 0;
        for (int student = 0; student < request.Students.Count; student++)
        {
            grades += request.Students[student].Grades.Count;
        }

        // Marks share a denominator, to which each different total may add 17 digits.
        double digits = HasPoints(request) ? 17 * request.Exams.DistinctBy(exam => exam.PointsPossible).Count() : 0;
        double perGrade = request.PerStudent ? 10 + Math.Min(request.Exams.Count, 100) : 10;
        return ProblemSize.Of(
            work: 1000 + (50 * entries) + ((perGrade + digits) * grades),
            memoryBytes: (150 * entries) + (2 * digits * request.Exams.Count)
                + (request.PerStudent ? (100 * entries) + (12 * grades) : 0));
    }

    private static bool HasPoints(SolveGradingRequest request) => request.Exams.Any(exam => exam.HasPointsPossible);

    private static GradingAnalysis ToMessage(Solver.GradingAnalysis analysis) => new()
    {
        Exams =
        {
            analysis.Means.Zip(analysis.GainsPerPoint, (mean, gain) =>
                gain is null ? new ExamAnalysis { Mean = mean } : new() { Mean = mean, GainPerPoint = gain.Value }),
        },
        FinalGrades = { analysis.FinalGrades },
        Certificate = new() { Threshold = analysis.Threshold },
    };
}
