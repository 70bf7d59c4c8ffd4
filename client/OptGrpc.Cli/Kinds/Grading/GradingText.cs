using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Contest;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Grading;

/// <summary><c>S N</c>; S rows of N grades; N rows of a least and a greatest weight.</summary>
internal sealed class GradingText : ContestLayout
{
    public override int RowCount(CaseShape shape) => shape.First + shape.Second;

    public override int RowLength(CaseShape shape, int row) => row < shape.First ? shape.Second : 2;

    public override string RowName(CaseShape shape, int row) =>
        row < shape.First ? $"row {row + 1}" : $"weight row {row - shape.First + 1}";

    public override (BatchItem Item, CaseFault? Fault) Build(CaseShape shape, RowSource readRow, BatchItem spare)
    {
        SolveGradingRequest request = spare.Grading ?? new();

        // Without exams, students would cost memory and no text.
        (int students, int exams) = (shape.Second > 0 ? shape.First : 0, shape.Second);
        request.Students.Truncate(students);
        for (int i = 0; i < students; i++)
        {
            request.Students.Reuse(i, static () => new()).Grades.Overwrite(readRow());
        }

        CaseFault? fault = null;
        request.Exams.Truncate(exams);
        for (int i = 0; i < exams; i++)
        {
            Span<double> limits = readRow();
            Exam exam = request.Exams.Reuse(i, static () => new());
            (exam.MinWeight, exam.MaxWeight) = ((int)limits[0], (int)limits[1]);
            if (exam.MinWeight != limits[0] || exam.MaxWeight != limits[1])
            {
                string found = $"weight row {i + 1} is '{limits[0]} {limits[1]}'";
                fault ??= new CaseFault($"{found}, expected whole numbers from 0 to 100", ExitCode.Unsolved);
            }
        }

        return (new BatchItem { Grading = request }, fault);
    }
}
