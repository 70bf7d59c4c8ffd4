namespace OptGrpc.Solvers.Grading;

/// <summary>The whole-number weights that an exam may have, in percent.</summary>
/// <param name="Min">The least weight, from 0 to <paramref name="Max"/>.</param>
/// <param name="Max">The greatest weight, at most 100.</param>
public readonly record struct WeightRange(int Min, int Max);

/// <summary>A class whose exam weights are to be chosen. Its arrays are read, never copied or changed.</summary>
/// <param name="exams">At least one. Among exams with equal means, the earlier gets spare weight first.</param>
/// <param name="grades">At least one student, each with a finite grade per exam.</param>
public sealed class GradingProblem(WeightRange[] exams, ReadOnlyMemory<double>[] grades)
{
    /// <summary>
    /// Per exam, what its grades are out of, or null where they count as they are. A grade then counts as its exact
    /// percentage of that. Empty when no exam has any.
    /// </summary>
    public IReadOnlyList<double?> PointsPossible { get; init; } = [];

    /// <summary>Whether each student gets the weights that are best for them, in place of one set for all.</summary>
    public bool PerStudent { get; init; }

    internal WeightRange[] Exams { get; } = exams;

    internal ReadOnlyMemory<double>[] Grades { get; } = grades;

    internal void Validate()
    {
        var faults = default(FaultList);
        if (Exams.Length == 0)
        {
            faults.Add(new("exams"), $"is empty; expected at least one exam");
        }

        for (int exam = 0; exam < Exams.Length && !faults.IsFull; exam++)
        {
            var (min, max) = Exams[exam];
            if (min is < 0 or > 100)
            {
                faults.Add(new("exams", exam, "min_weight"), $"is {min}; expected 0 to 100");
            }

            if (max is < 0 or > 100)
            {
                faults.Add(new("exams", exam, "max_weight"), $"is {max}; expected 0 to 100");
            }
            else if (min > max && min <= 100)
            {
                faults.Add(new("exams", exam, "min_weight"), $"is {min}; expected at most max_weight, which is {max}");
            }
        }

        if (PointsPossible.Count != 0 && PointsPossible.Count != Exams.Length)
        {
            faults.Add(new("points_possible"), $"has length {PointsPossible.Count}; expected {Exams.Length}");
        }

        for (int exam = 0; exam < PointsPossible.Count && !faults.IsFull; exam++)
        {
            if (PointsPossible[exam] is { } points and not (> 0 and <= double.MaxValue))
            {
                faults.Add(new("exams", exam, "points_possible"), $"is {points}; expected a finite number above 0");
            }
        }

        if (Grades.Length == 0)
        {
            faults.Add(new("students"), $"is empty; expected at least one student");
        }

        for (int student = 0; student < Grades.Length && !faults.IsFull; student++)
        {
            var field = new FieldPath("students", student, "grades");
            if (Grades[student].Length != Exams.Length)
            {
                faults.Add(field, $"has length {Grades[student].Length}; expected {Exams.Length}, one per exam");
            }

            faults.CheckNumbers(field, Grades[student].Span);
        }

        faults.ThrowIfAny();
    }
}
