using OptGrpc.Client;
using OptGrpc.Proof.Tests.Oracles;
using OptGrpc.Proof.Tests.Problems;

namespace OptGrpc.Proof.Tests.Grading;

public class PointsAndOwnWeightsTests
{
    private static SolveGradingRequest QuizAndEssay => SolveGradingRequest.Parser.ParseJson("""
        {"exams": [{"minWeight": 20, "maxWeight": 60, "pointsPossible": 12},
                   {"minWeight": 40, "maxWeight": 80, "pointsPossible": 80}],
         "students": [{"grades": [11, 52]}, {"grades": [7, 70]}, {"grades": [10, 44]}]}
        """);

    [Fact]
    public void PointsPossible_CountGradesAsExactPercentages()
    {
        SolveGradingResponse response = Solve.Proven(QuizAndEssay);

        Assert.Equal(("223/3", "700/3"), (response.Average.Exact, response.Analysis.Certificate.Threshold));
        Assert.Equal([60, 40], response.Weights);
    }

    [Fact]
    public void PerStudent_GivesEachTheirBestWeights()
    {
        SolveGradingResponse response = Solve.Proven(new SolveGradingRequest(QuizAndEssay) { PerStudent = true });

        Assert.Equal("704/9", response.Average.Exact);
        Assert.Equal([[60, 40], [20, 80], [60, 40]], response.OwnWeights.Students.Select(one => one.Weights.ToArray()));
    }

    [Fact]
    public void PerStudent_EqualsEachStudentSolvedAlone() => Seeds.ForEach(150, random =>
    {
        var request = RandomProblems.Grading(random, students: 4, exams: 3, () => random.Next(6));
        request.PerStudent = true;

        SolveGradingResponse response = Solve.Proven(request);

        Assert.All(request.Students, (student, index) => Assert.Equal(
            BruteForce.Grading(new() { Exams = { request.Exams }, Students = { student } }),
            response.OwnWeights?.Students[index].Weights.ToArray()));
    });

    [Fact]
    public void AwkwardPointsAndGrades_AreProvenAndAgreeAtEveryDetail() => Seeds.ForEach(300, random =>
    {
        var request = RandomProblems.AwkwardGrading(random, largest: 6);
        request.PerStudent = random.Next(2) == 0;
        foreach (Exam exam in request.Exams.Where(_ => random.Next(4) > 0))
        {
            exam.PointsPossible = random.GetItems([7, 12.5, 80, 1 - random.NextDouble(), 5e-324, 1.7e308], 1)[0];
        }

        request.Detail = Detail.Total;
        Assert.Equal(Solve.Proven(request).Average, Solve.Plain(request).Average);
    });

    [Theory, InlineData(0), InlineData(-5), InlineData(double.NaN), InlineData(double.PositiveInfinity)]
    public void PointsPossible_NotAPositiveNumber_IsRefused(double points)
    {
        SolveGradingRequest request = QuizAndEssay;
        request.Exams[1].PointsPossible = points;

        var error = Assert.Throws<Solvers.InvalidProblemException>(() => Solve.Plain(request));

        Assert.Contains("exams[1].points_possible", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Check_AnswerThatIgnoresEitherField_IsRefused()
    {
        var (raw, own) = (QuizAndEssay, new SolveGradingRequest(QuizAndEssay) { PerStudent = true });
        raw.Exams[0].ClearPointsPossible();
        SolveGradingResponse shared = Solve.Proven(QuizAndEssay), sharedAsOwn = shared.Clone();
        sharedAsOwn.OwnWeights = new();
        sharedAsOwn.OwnWeights.Students.Add(own.Students.Select(_ => new StudentWeights { Weights = { 60, 40 } }));

        Assert.False(CertificateChecker.Check(QuizAndEssay, Solve.Proven(raw)).IsProven);
        Assert.False(CertificateChecker.Check(own, shared).IsProven);
        Assert.Contains("could raise", CertificateChecker.Check(own, sharedAsOwn).Reason, StringComparison.Ordinal);
    }
}
