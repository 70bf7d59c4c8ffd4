using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.V1;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Grading;

/// <summary>Exams across and students down, with the weights in a Min and a Max row or on the command line.</summary>
internal sealed class GradingSheet(GradingOptions options) : Schema
{
    public override Term[] Roles => [MinWeight, MaxWeight, Points];

    public override bool ForcesSheetFormat => options.Weights.Length + options.Points.Length > 0;

    public override bool HasHeadingsBelowData(Grid grid, Vocabulary vocabulary) => grid.FilledRows()
        .SkipWhile(row => !grid.Row(row).Any(one => one.Cell.IsNumeric))
        .Any(row => Roles[..2].All(limit => grid.Row(row).Any(one => vocabulary.Is(one.Cell, limit))));

    public override SheetBinding Bind(Sheet sheet) => new Gradebook(sheet, options.Weights).Binding;

    public override (BatchItem Item, SheetStyle Style) Build(SheetBinding binding)
    {
        (var matrix, var book) = ((MatrixBinding)binding, new Gradebook(binding.Sheet, options.Weights));
        CheckLayout(matrix, book);
        var request = new SolveGradingRequest();
        request.Exams.Add(matrix.Across.Members.Select(exam => book.Weights.GetValueOrDefault(exam.Line) is { } given
            ? new Exam { Name = given.Name, MinWeight = given.Min, MaxWeight = given.Max }
            : ReadExam(matrix, exam)));
        PointsPossible.Read(matrix, options, request);
        Line[] nameParts = options.Weights is not [] && matrix.Down.IsRows
            ? [.. new[] { FirstName, LastName }.SelectMany(
                part => matrix.Table.AllColumns.Where(column => column.Is(part)))]
            : [];
        foreach (Line student in matrix.Down.Members.Select(member => member.Line))
        {
            GridCell[] cells = [.. matrix.Across.Members.Select(exam => student.At(exam.Line))];
            string name = nameParts is [_, _]
                ? string.Join(' ', nameParts.Select(part => part.At(student).Content.Text)).Trim() : student.Name;
            request.Students.Add(new Student { Name = name, Grades = { cells.Select(cell => Grade(matrix, cell)) } });
            SheetNumbers.RefuseBareFraction(
                [.. cells.Where((_, exam) => !request.Exams[exam].HasPointsPossible)], student.Word);
        }

        CheckFractions(matrix, request);
        if (options.Weights is [])
        {
            CheckLimitsAreWeights(matrix, request);
        }

        return (new BatchItem { Grading = request }, SheetStyle.None);
    }

    private double Grade(MatrixBinding matrix, GridCell cell)
    {
        bool isMissing = cell.Content.IsBlank || matrix.Table.Vocabulary.Is(cell.Content, Absent);
        return !isMissing ? matrix.Numbers.Number(cell, "a grade")
            : options.MissingIsZero ? 0
            : throw cell.Unexpected("a grade; --missing zero counts it as 0");
    }

    private static void CheckLayout(MatrixBinding matrix, Gradebook book)
    {
        if (book.Weights.Count == 0 && matrix.Across[MaxWeight] is null)
        {
            throw matrix.Lacks("Max row", MaxWeight);
        }

        if (book.Weights.Keys.Except(matrix.Across.Members.Select(exam => exam.Line)).FirstOrDefault() is { } apart)
        {
            throw apart.NameCell.Error($"{apart} is not among the exams of the table {matrix.Table}");
        }

        foreach (Member student in matrix.Down.Members.Where(member => book.Namesakes.Contains(member.Line)))
        {
            var limits = new[] { MinWeight, MaxWeight }.Select(role => matrix.Across[role]!.NameCell.Address);
            string text =
                $"this {student.Line.Word} was read as a student, and {Wording.Join(limits, "and")} as the limits";
            matrix.Ledger.Warn(student.NameCell, text, "students called Min or Max");
        }

        // No label marks the exams' headings, so a sheet that lacks them would lose its first student.
        (Member exam, Line first) = (matrix.Across.Members[0], matrix.Down.Members[0].Line);
        Line? names = first.IsRow ? matrix.Table.NameColumn : null;
        GridCell? corner = names is { Name: not "" } && !names.Is(Names) && !names.Is(Serials) ? names.NameCell : null;
        if (exam.Name is ""
            || (corner is not null && !matrix.Table.Columns.Any(column => column.NameCell.Content.IsWord)))
        {
            throw (exam.Name is "" ? first.At(exam.Line) : exam.NameCell).Error(
                $"this {first.Word} looks like grades, expected one before it that names every exam; "
                    + $"if these are the names, write Student in {(corner ?? first.NameCell).Address}");
        }

        if (corner is not null && matrix.Across.Members.Any(one => one.NameCell.Content.IsNumeric))
        {
            matrix.Ledger.Doubt(exam.NameCell, "this row was read as the exams' names", "doubtful headings");
        }
    }

    private static Exam ReadExam(MatrixBinding matrix, Member exam)
    {
        int? Weight(Term role)
        {
            // A weight that a formula worked out may miss its whole number in the last binary place.
            const double FormulaError = 1e-12;
            const string Expected = "a whole percentage from 0 to 100";
            if (exam[role] is not { Cell: var cell } || (cell.Content.IsEmpty && !cell.IsCovered))
            {
                return null;
            }

            double weight = matrix.Numbers.Number(cell, Expected, $"exams[{exam.Index}].{Advice.NameOf(role)}_weight");
            int whole = (int)Math.Round(weight);
            return Math.Abs(weight - whole) < FormulaError ? whole : throw cell.Unexpected(Expected);
        }

        // A column without either may as well hold student numbers, which would take all the spare weight.
        (int? min, int? max) = (Weight(MinWeight), Weight(MaxWeight));
        string advice = $"if {exam} is not an exam, use --weights or add {Advice.Ignore(exam.Line)}";
        return (min ?? max) is not null ? new Exam { Name = exam.Name, MinWeight = min ?? 0, MaxWeight = max ?? 100 }
            : throw exam[MinWeight]?.Cell.Unexpected($"a Min or a Max; {advice}")
                ?? exam.NameCell.Error($"{exam} has no Min or Max; {advice}");
    }

    // A percent cell that loses its format turns from 85% into 0.85, and a pasted row loses it in every cell.
    private static void CheckFractions(MatrixBinding matrix, SolveGradingRequest request)
    {
        bool HasSigns(Member student) => matrix.Values(student).Any(one => one.Cell.Content.IsPercent);
        if (matrix.Down.Members.Any(HasSigns) && !request.Exams.Any(exam => exam.HasPointsPossible)
            && matrix.Down.Members.Find(
                one => request.Students[one.Index].Grades.Max() is > 0 and <= 1 && !HasSigns(one)) is { } bare)
        {
            throw bare.Line.At(matrix.Across.Members[0].Line)
                .Unexpected("a % sign as other students have: without one it is ambiguous");
        }
    }

    // Mark books often have rows called Min and Max for the class's lowest and highest grades, or for full marks.
    private static void CheckLimitsAreWeights(MatrixBinding matrix, SolveGradingRequest request)
    {
        double Lowest(int exam) => request.Students.Min(student => student.Grades[exam]);
        double Highest(int exam) => request.Students.Max(student => student.Grades[exam]);
        bool All(Func<Exam, int, bool> holds) => request.Exams.Where(holds).Count() == request.Exams.Count;
        if (All((exam, i) => exam.MinWeight == Lowest(i) && exam.MaxWeight == Highest(i)))
        {
            const string Text = "Min and Max equal the lowest and highest grades, but were read as weights";
            matrix.Ledger.Warn(matrix.Across[MinWeight]!.NameCell, Text, "doubtful limits");
        }
        else if (request.Exams.Any(exam => exam.MaxWeight != 100) && matrix.Across[Points] is null
            && All((exam, i) =>
                !exam.HasPointsPossible && Highest(i) <= exam.MaxWeight && 2 * Highest(i) > exam.MaxWeight)
            && matrix.Across[MaxWeight] is { } max && !max.Cells.Any(one => one.Cell.IsPercent))
        {
            const string Text = "Max looks like each exam's full marks, but was read as its greatest weight; if it is "
                + "full marks, call it Points";
            matrix.Ledger.Warn(max.NameCell, Text, "doubtful limits");
        }
    }
}
