namespace OptGrpc.Cli.Input.Formulas;

/// <summary>Rows and columns of values. It is sparse, so that a whole column costs only what it holds.</summary>
/// <param name="Rows">How many.</param>
/// <param name="Columns">How many.</param>
/// <param name="Places">Those that are listed, ascending: each a row times the columns, plus a column.</param>
/// <param name="Items">The value at each of those places.</param>
/// <param name="Fill">The value at every other place.</param>
internal sealed record ValueArray(int Rows, int Columns, long[] Places, Value[] Items, Value Fill) : Value
{
    public long Size => (long)Rows * Columns;

    /// <summary>Each listed value with a count of 1, and then the fill with its count, if it has any.</summary>
    public IEnumerable<(Value Value, long Count)> Counted =>
        Items.Select(item => (item, 1L)).Concat(Size > Items.Length ? [(Fill, Size - Items.Length)] : []);

    public Value this[long place] => Items.Length == Size ? Items[place]
        : Array.BinarySearch(Places, place) is >= 0 and int at ? Items[at]
        : Fill;

    /// <summary>A single row or column repeats as far as it is asked for, as in Excel's array formulas.</summary>
    public Value this[int row, int column] => (Rows == 1 ? 0 : row, Columns == 1 ? 0 : column) is var (down, across)
        && down < Rows && across < Columns
        ? this[((long)down * Columns) + across]
        : ErrorValue.NotFound;

    public static ValueArray Of(Value value) => value as ValueArray ?? new(1, 1, [0], [value], Blank);

    public static ValueArray Dense(int rows, int columns, Func<int, int, Value> valueAt, WorkBudget budget)
    {
        budget.Spend(WorkBudget.PerValue * (long)rows * columns);
        long[] places = [.. Enumerable.Range(0, rows * columns).Select(place => (long)place)];
        Value[] items = Array.ConvertAll(places, place => valueAt((int)(place / columns), (int)(place % columns)));
        return new(rows, columns, places, items, Blank);
    }

    public static ValueArray Sparse(
        int rows, int columns, IEnumerable<(int Row, int Column, Value Value)> entries, Value fill)
    {
        (int Row, int Column, Value Value)[] all = [.. entries];
        long[] places = Array.ConvertAll(all, entry => ((long)entry.Row * columns) + entry.Column);
        Value[] items = Array.ConvertAll(all, entry => entry.Value);
        Array.Sort(places, items);
        return new(rows, columns, places, items, fill);
    }

    /// <summary>Applies a function place by place if any operand is an array, and else once.</summary>
    public static Value Map(Value[] operands, Func<Value[], Value> function, WorkBudget budget)
    {
        if (!operands.Any(operand => operand is ValueArray))
        {
            return function(operands);
        }

        ValueArray[] arrays = Array.ConvertAll(operands, Of);
        var (rows, columns) = (arrays.Max(array => array.Rows), arrays.Max(array => array.Columns));
        Value Apply(Func<ValueArray, Value> pick) =>
            function([.. arrays.Select(array => array.Size == 1 ? array[0] : pick(array))]);
        if (!arrays.All(array => array.Size == 1 || (array.Rows, array.Columns) == (rows, columns)))
        {
            return Dense(rows, columns, (row, column) => Apply(array => array[row, column]), budget);
        }

        long[] places = [.. arrays.SelectMany(array => array.Places).Distinct().Order()];
        budget.Spend(WorkBudget.PerValue * (long)places.Length);
        Value[] items = Array.ConvertAll(places, place => Apply(array => array[place]));
        Value fill = places.Length < (long)rows * columns ? Apply(array => array.Fill) : Blank;
        return new ValueArray(rows, columns, places, items, fill);
    }

    public IEnumerable<(int Row, int Column, Value Value)> Entries() =>
        Places.Zip(Items, (place, item) => ((int)(place / Columns), (int)(place % Columns), item));
}
