using OptGrpc.Client.Models;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Grading;

/// <summary>An average has no finite decimal, so the objective of this model alone is rounded.</summary>
internal static class GradingModel
{
    public static LinearModel Of(SolveGradingRequest request)
    {
        var model = new LinearModel(maximizes: true);
        IEnumerable<(string Name, Student[] Students)> groups = request.PerStudent
            ? request.Students.Select((student, index) => (NameOr(student.Name, "student", index), new[] { student }))
            : [("", [.. request.Students])];
        foreach ((string name, Student[] students) in groups)
        {
            IEnumerable<int> weights = request.Exams.Select((exam, index) => model.AddVariable(
                $"weight {name} {NameOr(exam.Name, "exam", index)}",
                students.Sum(student => student.Grades[index])
                    / (request.Students.Count * (exam.HasPointsPossible ? exam.PointsPossible : 100)),
                exam.MinWeight,
                exam.HasMaxWeight ? exam.MaxWeight : 100,
                isInteger: true));
            model.AddRow($"all weights {name}", weights.Select(weight => Term.Of(weight, 1)), 100, 100);
        }

        return model;
    }
}
