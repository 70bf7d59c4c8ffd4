namespace OptGrpc.Cli.Input.Contest;

/// <summary>The rows that follow a case's header, and how a file's lines compare with them.</summary>
/// <param name="Kind">The kind of case.</param>
/// <param name="First">The header's first number: sources, students or ingredients.</param>
/// <param name="Second">The header's second number: destinations, exams or blends.</param>
internal readonly record struct CaseShape(ProblemKind Kind, int First, int Second)
{
    // Beyond these a case could not fit the 2 GiB that one protobuf message may take.
    private const int LargestSize = 10_000_000;
    private const long MostValues = 250_000_000;

    public static string Limits => $"{LargestSize:N0} each and {MostValues:N0} values in all";

    public int RowCount => Kind switch
    {
        ProblemKind.Transport => First + 2,
        ProblemKind.Grading => First + Second,
        _ => Second + 1,
    };

    public static bool CanBeSent(double first, double second) =>
        Math.Max(first, second) <= LargestSize && first * second <= MostValues;

    public int Length(int row) => Kind switch
    {
        ProblemKind.Transport => row == 0 ? First : Second,
        ProblemKind.Grading => row < First ? Second : 2,
        _ => row == 0 ? First : First + 1,
    };

    public string Name(int row) => (Kind, row) switch
    {
        (ProblemKind.Transport, 0) => "the supply row",
        (ProblemKind.Transport, 1) => "the demand row",
        (ProblemKind.Transport, _) => $"row {row - 1}",
        (ProblemKind.Grading, _) => row < First ? $"row {row + 1}" : $"weight row {row - First + 1}",
        (_, 0) => "the stock row",
        _ => $"row {row}",
    };

    public string WrongLength(int row, long found) =>
        $"{Name(row)} has {Wording.Count(found, "value")}, expected {Length(row):N0}";

    /// <summary>Whether each line is exactly one row, as far as both go.</summary>
    public bool Fits(ReadOnlySpan<NumberLine> lines)
    {
        for (int row = 0; row < Math.Min(RowCount, lines.Length); row++)
        {
            if (lines[row].Count != Length(row))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The other kind whose rows the lines are, when they are not this kind's.</summary>
    public ProblemKind? LookAlike(ReadOnlySpan<NumberLine> lines)
    {
        const int LinesThatConvince = 3;
        if (Fits(lines))
        {
            return null;
        }

        ProblemKind? likeliest = null;
        foreach (ProblemKind kind in Enum.GetValues<ProblemKind>())
        {
            CaseShape other = this with { Kind = kind };
            if (other.Fits(lines) && lines.Length >= Math.Min(other.RowCount, LinesThatConvince))
            {
                likeliest = lines.Length == other.RowCount ? kind : likeliest ?? kind;
            }
        }

        return likeliest;
    }

    /// <summary>The first row that is neither wrapped over whole lines nor joined with others into one.</summary>
    public (long Line, string Problem)? FirstWrongRow(ReadOnlySpan<NumberLine> lines)
    {
        for (int row = 0, line = 0; row < RowCount && line < lines.Length;)
        {
            int length = Length(row), firstLine = line;
            long count = 0;
            while (count < length && line < lines.Length)
            {
                count += lines[line++].Count;
            }

            int nextRow = row + 1;
            long joined = length;
            while (line == firstLine + 1 && joined < count && nextRow < RowCount)
            {
                joined += Length(nextRow++);
            }

            if (joined != count)
            {
                // A short row borrows from the next line, which is then not its own. A wrapped long row owns it.
                long withoutLast = count - lines[line - 1].Count;
                bool borrowed = withoutLast > 0 && count > length
                    && (length - withoutLast <= count - length || lines[line - 1].Count == Length(row + 1));
                return (lines[firstLine].Number, WrongLength(row, borrowed ? withoutLast : count));
            }

            row = nextRow;
        }

        return null;
    }
}
