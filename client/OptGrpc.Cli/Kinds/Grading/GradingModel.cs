using OptGrpc.Cli.Output.Models;
using OptGrpc.V1;
using static OptGrpc.Cli.Wording;

namespace OptGrpc.Cli.Kinds.Grading;

internal static class GradingModel
{
    public static LinearModel Of(SolveGradingRequest request)
    {
        var model = new LinearModel(maximises: true);
        IEnumerable<(string Name, Student[] Students)> groups = request.PerStudent
            ? request.Students.Select((student, index) => (NameOr(student.Name, "student", index), new[] { student }))
            : [("", [.. request.Students])];
        foreach ((string name, Student[] students) in groups)
        {
            IEnumerable<Variable> weights = request.Exams.Select((exam, index) => model.Choose(
                $"weight {name} {NameOr(exam.Name, "exam", index)}",
                students.Sum(student => student.Grades[index])
                    / (request.Students.Count * (exam.HasPointsPossible ? exam.PointsPossible : 100)),
                exam.MinWeight,
                exam.HasMaxWeight ? exam.MaxWeight : 100,
                isWhole: true));
            model.Require($"all weights {name}", weights.Select(weight => new Term(weight, 1)), Relation.Equal, 100);
        }

        return model;
    }
}
