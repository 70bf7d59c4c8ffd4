using OptGrpc.Solvers.LinearProgramming.Exact;

namespace OptGrpc.Solvers.LinearProgramming.Ranges;

/// <summary>Tells which entries of the tableau are exactly 0, by computing them modulo a prime.</summary>
/// <remarks>
/// It is asked only about entries that doubles cannot tell from 0. Such an entry that is not 0 would also have to be
/// a multiple of a prime of over 40 bits to be mistaken.
/// </remarks>
internal sealed class TableauPattern
{
    private readonly SparseMatrix<long> _columns = new();
    private readonly ModularFactors _transposed;
    private readonly long[] _unit, _scratch;
    private long[] _inverseRow = [];

    /// <param name="basis">Regular, so that some prime will serve.</param>
    /// <param name="basics">Its variables, in the order of their positions.</param>
    public TableauPattern(ExactBasis basis, ReadOnlySpan<int> basics)
    {
        (_unit, _scratch) = (new long[basics.Length], new long[basics.Length]);
        using var fields = PrimeField.Under(62 - int.Log2(basics.Length + 2)).GetEnumerator();
        ModularFactors? transposed = null;
        while (transposed is null && fields.MoveNext())
        {
            Encode(basis.Program, fields.Current);
            var square = new SparseMatrix<long>();
            foreach (int variable in basics)
            {
                square.AddNonZeros(_columns.Values(variable), _columns.Indexes(variable));
                square.EndVector();
            }

            transposed = ModularFactors.TryCreate(square, fields.Current, basis.Cancellation)?.Transposed;
        }

        _transposed = transposed!;
    }

    public void MoveTo(int position)
    {
        _unit[position] = 1;
        _inverseRow = _transposed.Solve(_unit, _scratch);
        _unit[position] = 0;
        foreach (ref long residue in _inverseRow.AsSpan())
        {
            residue += _transposed.Field.Prime & (residue >> 63);
        }
    }

    public bool IsZero(int variable) =>
        _transposed.Field.Dot(_columns.Values(variable), _columns.Indexes(variable), _inverseRow) == 0;

    private void Encode(ExactProgram program, PrimeField field)
    {
        _columns.Clear(program.Columns.EntryCount);
        for (int variable = 0; variable < program.VariableCount; variable++)
        {
            var rows = program.Columns.Indexes(variable);
            for (int i = 0; i < rows.Length; i++)
            {
                _columns.Add(rows[i], field.Encode((long)(program.Columns.Values(variable)[i] % field.Prime)));
            }

            _columns.EndVector();
        }
    }
}
