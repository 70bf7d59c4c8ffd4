using OptGrpc.Client.Models;
using OptGrpc.V1;

namespace OptGrpc.Client.Certificates;

/// <summary>Grades as marks on one scale, each times <see cref="Denominator"/> so that nothing is divided.</summary>
internal sealed class Marks
{
    private readonly Exact[] _factors = [];

    public Marks(IReadOnlyList<Exam> exams)
    {
        if (!exams.Any(exam => exam.HasPointsPossible))
        {
            return;
        }

        static double Points(Exam exam) => exam.HasPointsPossible ? exam.PointsPossible : 100;
        double[] totals = [.. exams.Select(Points).Distinct()];
        Claims.Require(totals.All(points => points > 0), "the request is malformed");

        // The denominator is the product of all totals, and each one's factor is 100 times that of the others.
        Dictionary<double, Exact> factors = [];
        foreach (double points in totals)
        {
            factors[points] = Denominator * 100;
            Denominator *= Exact.Of(points);
        }

        Exact later = Exact.One;
        foreach (double points in totals.Reverse())
        {
            factors[points] *= later;
            later *= Exact.Of(points);
        }

        _factors = [.. exams.Select(exam => factors[Points(exam)])];
    }

    public Exact Denominator { get; } = Exact.One;

    public Exact[] Of(Student student) =>
        [.. _factors is [] ? student.Grades.Select(Exact.Of) : student.Grades.Zip(_factors, (a, b) => Exact.Of(a) * b)];
}
