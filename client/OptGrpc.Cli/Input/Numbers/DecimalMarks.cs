namespace OptGrpc.Cli.Input.Numbers;

/// <summary>Settles what <c>1,250</c> and <c>1.250</c> mean from the other numbers of the same file.</summary>
internal sealed class DecimalMarks
{
    private bool _sawPoint;

    public bool SawComma { get; private set; }

    public bool SawNone => !_sawPoint && !SawComma;

    /// <summary>The file's decimal mark, or null when it has shown neither or both.</summary>
    public char? Settled => _sawPoint == SawComma ? null : _sawPoint ? '.' : ',';

    public static string Ambiguous(ReadOnlySpan<char> text) =>
        $"{Wording.Quote(text)} is ambiguous: it may be {NumberText.Parse(text, text.Contains(',') ? '.' : ',', out _)}"
        + $" or {NumberText.Parse(text, text.Contains(',') ? ',' : '.', out _)}, "
        + "and the other numbers do not settle which. "
        + "Leave out the thousands separator, or add a 0 to the decimals";

    public void Observe(Spelling spelling)
    {
        _sawPoint |= spelling == Spelling.Point;
        SawComma |= spelling == Spelling.Comma;
    }

    /// <summary>The decimal mark to read a spelling with, or null when it stays ambiguous.</summary>
    public char? MarkFor(Spelling spelling) => spelling switch
    {
        Spelling.Unmarked or Spelling.Point => '.',
        Spelling.Comma => ',',
        _ => Settled,
    };
}
