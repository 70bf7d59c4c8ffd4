namespace OptGrpc.Cli.Input.Contest;

/// <summary>The rows that follow a case's header, and how a file's lines compare with them.</summary>
/// <param name="Layout">The kind's rows.</param>
/// <param name="First">The header's first number.</param>
/// <param name="Second">The header's second number.</param>
internal readonly record struct CaseShape(ContestLayout Layout, int First, int Second)
{
    // Beyond these a case could not fit the 2 GiB that one protobuf message may take.
    private const int LargestSize = 10_000_000;
    private const long MostValues = 250_000_000;

    public static string Limits => $"{LargestSize:N0} each and {MostValues:N0} values in all";

    public int RowCount => Layout.RowCount(this);

    public static bool CanBeSent(double first, double second) =>
        Math.Max(first, second) <= LargestSize && first * second <= MostValues;

    public int Length(int row) => Layout.RowLength(this, row);

    public string Name(int row) => Layout.RowName(this, row);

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
    public IInputKind? LookAlike(ReadOnlySpan<NumberLine> lines, IEnumerable<IInputKind> kinds)
    {
        const int LinesToJudge = 3;
        if (Fits(lines))
        {
            return null;
        }

        IInputKind? likeliest = null;
        foreach (IInputKind kind in kinds.Where(kind => kind.Contest is not null))
        {
            CaseShape other = this with { Layout = kind.Contest! };
            if (other.Fits(lines) && lines.Length >= Math.Min(other.RowCount, LinesToJudge))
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
