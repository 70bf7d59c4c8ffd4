using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Labels;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using static OptGrpc.Cli.Input.Labels.Lexicon;

namespace OptGrpc.Cli.Kinds.Grading;

/// <summary>Tells a sheet's limits and exams from students and statistics that are called alike.</summary>
internal sealed class Gradebook
{
    private const string Description = "a grading sheet has exams across, students down, a Min row and a Max row; "
        + "or give each exam's weights, as in --weights Quiz=20..60";

    private readonly Sheet _sheet;
    private readonly List<InputException> _objections = [];

    public Gradebook(Sheet sheet, NamedWeights[] weights)
    {
        _sheet = sheet;
        Array.ForEach(weights, FindExam);
        Array.ForEach(weights is [] ? sheet.Tables : [], FindNamesakes);
        Side exams = weights is [] ? new("exam", [MinWeight], MaxWeight, Points)
            : new("exam", [], MinWeight, MaxWeight, Points) { Selects = Weights.ContainsKey };
        var shape = new MatrixShape(new("student", []), exams, Description)
        {
            Ignored = ClassFigures,
            Match = Match,
            Tolerance = Tolerance.All,
        };
        bool isWhole = weights is [] ? sheet.Labelled(MaxWeight) is not [] : Weights.Count == weights.Length;
        Binding = new(sheet, shape) { Objection = _objections.FirstOrDefault(), IsUncertain = !isWhole };
    }

    public MatrixBinding Binding { get; }

    /// <summary>The exams that <c>--weights</c> names.</summary>
    public Dictionary<Line, NamedWeights> Weights { get; } = [];

    /// <summary>Students and exams that are called Min or Max.</summary>
    public HashSet<Line> Namesakes { get; } = [];

    // "Max marks, 100" above the headings, or after an empty row, belongs to no one exam.
    private static bool IsOfWholeSheet(Line line) => line is { IsRow: true, NumberCount: 1 } && (line.IsBeforeNames
        || (line.Table.Grid.Row(line.Index - 1) is [] && line.Table.Columns is [var first, _, ..]
            && line.At(first).Content.IsNumeric));

    // "Max score" is what an exam is out of, unless it is the class's best score throughout; "Total marks" likewise.
    private static bool IsStatistic(Line line)
    {
        double[] GradesAt(Line cross) =>
        [
            .. cross.Cells.Where(one => one.Cell.IsNumeric && one.Cross != line && !one.Cross.IsDerived
                && !new[] { MinWeight, MaxWeight, Points, ClassFigures }.Any(one.Cross.Is))
                    .Select(one => one.Cell.Value),
        ];
        (double Value, double[] Grades)[] exams =
            [.. line.Cells.Where(one => one.Cell.IsNumeric).Select(one => (one.Cell.Value, GradesAt(one.Cross)))];
        return exams.All(exam => exam.Grades is not [] && exam.Value == exam.Grades.Max())
            || exams.All(exam => Math.Abs(exam.Value - exam.Grades.Sum()) < 1e-6);
    }

    private Certainty Match(Line line, Term role) => line.Match(role) switch
    {
        _ when Namesakes.Contains(line) || Weights.ContainsKey(line) => Certainty.None,
        Certainty.Main or Certainty.Synonym when role == Points && (!line.HasDigits || IsOfWholeSheet(line)) =>
            Certainty.None,
        Certainty.Synonym when role == Points => IsStatistic(line) ? Certainty.None : Certainty.Main,
        var certainty => certainty,
    };

    private void FindExam(NamedWeights weights)
    {
        Line[] lines = [.. _sheet.Lines.Where(line => line.Name is not "")];
        Line[] found = ExamHeading.Named(lines, weights.Name);
        string headings = Wording.SomeOf(
            [.. (found is [] ? lines.Where(line => !line.IsRow) : found).Select(line => Wording.Quote(line.Name))]);
        string name = Wording.Quote(weights.Name);
        _objections.AddRange(found switch
        {
            [] => [_sheet.Error($"found no column {name}, which --weights names; the columns are {headings}")],
            [var exam] => Weights.TryAdd(exam, weights) ? [] : [exam.NameCell.Error($"--weights names {exam} twice")],
            _ => (InputException[])[_sheet.Error($"--weights {name} could mean {headings}; write the whole heading")],
        });
    }

    // Min and Max are also first names. The limits are the two that stand together.
    private void FindNamesakes(Table table)
    {
        Line[] mins = [.. table.AllLines.Where(line => line.Is(MinWeight))];
        Line[] maxes = [.. table.AllLines.Where(line => line.Is(MaxWeight))];
        Line[][] pairs =
        [
            .. from lines in new[] { table.Rows, table.Columns }
               from pair in lines.Zip(lines.Skip(1), (first, second) => new[] { first, second })
               where pair.Any(mins.Contains) && pair.Any(maxes.Contains) && pair.Any(line => line.HasNumbers)
               select pair,
        ];
        if ((pairs is [_] ? pairs : Array.FindAll(pairs, pair => pair.All(line => line.HasNumbers))) is [var limits])
        {
            Namesakes.UnionWith(mins.Concat(maxes).Except(limits));
        }
        else if (new[] { mins, maxes }.All(lines => lines.Any(line => line.HasNumbers && line.Heading.Given is null)))
        {
            Line twice = mins.Length > 1 ? mins[0] : maxes[0];
            _objections.Add(twice.NameCell.Error($"expected one Min {twice.Word} and one Max {twice.Word} next to each "
                + "other; if this is a student, add a surname"));
        }
    }
}
