using ClosedXML.Parser;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>A part of a parsed formula.</summary>
internal abstract record Syntax
{
    // Excel's own limits are 8,192 characters as typed, and 64 levels.
    private const int MaxLength = 16_384, MaxNesting = 100;

    /// <summary>What cannot be parsed is <see cref="Unsupported"/>, which matters only if it is needed.</summary>
    public static Syntax Parse(string formula)
    {
        // LibreOffice writes its own sign for a union of ranges.
        char[] unquoted = Unquoted(formula);
        formula = unquoted.Contains('~')
            ? string.Concat(formula.Select((c, i) => unquoted[i] == '~' ? ',' : c))
            : formula;
        if (formula.Length > MaxLength || Nesting(unquoted) > MaxNesting)
        {
            return new Unsupported($"has more than {MaxLength:N0} characters or {MaxNesting} levels", MayDepend: true);
        }

        try
        {
            return FormulaParser<Value, Syntax, int>.CellFormulaA1(formula.Trim().TrimStart('='), 0, new Factory());
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Beside its own exception, the library throws common ones for a malformed number or reference.
            return new Unsupported("cannot be read as a formula", MayDepend: true);
        }
    }

    /// <summary>The formula with an underscore for each character of a text or a quoted name.</summary>
    private static char[] Unquoted(string formula)
    {
        char quote = default;
        return Array.ConvertAll(formula.ToCharArray(), c =>
        {
            quote = c == quote ? default : quote == default && c is '"' or '\'' ? c : quote;
            return quote == default ? c : '_';
        });
    }

    /// <summary>How deep the parser would recurse: once for each open bracket, and each sign in a row.</summary>
    private static int Nesting(char[] formula)
    {
        int depth = 0, signs = 0, deepest = 0;
        foreach (char c in formula)
        {
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            signs = c is '+' or '-' or '@' ? signs + 1 : char.IsWhiteSpace(c) ? signs : 0;
            deepest = Math.Max(deepest, depth + signs);
        }

        return deepest;
    }

    private sealed class Factory : IAstFactory<Value, Syntax, int>
    {
        private static readonly Unsupported External = new("uses another workbook", MayDepend: false);

        public Value LogicalValue(int _, SymbolRange at, bool value) => new Logical(value);

        public Value NumberValue(int _, SymbolRange at, double value) => Number.Of(value);

        public Value TextValue(int _, SymbolRange at, string text) => new Text(text);

        public Value ErrorValue(int _, SymbolRange at, ReadOnlySpan<char> error) => new ErrorValue(error.ToString());

        public Syntax ArrayNode(int _, SymbolRange at, int rows, int columns, IReadOnlyList<Value> items) =>
            new Literal(
                new ValueArray(rows, columns, [.. items.Select((_, place) => (long)place)], [.. items], Value.Blank));

        public Syntax BlankNode(int _, SymbolRange at) => new Literal(Value.Blank);

        public Syntax LogicalNode(int _, SymbolRange at, bool value) => new Literal(new Logical(value));

        public Syntax ErrorNode(int _, SymbolRange at, ReadOnlySpan<char> error) =>
            new Literal(ErrorValue(_, at, error));

        public Syntax NumberNode(int _, SymbolRange at, double value) => new Literal(Number.Of(value));

        public Syntax TextNode(int _, SymbolRange at, string text) => new Literal(new Text(text));

        public Syntax Reference(int _, SymbolRange at, ReferenceArea area) => new Cells(null, null, area);

        public Syntax SheetReference(int _, SymbolRange at, string sheet, ReferenceArea area) =>
            new Cells(sheet, sheet, area);

        public Syntax BangReference(int _, SymbolRange at, ReferenceArea area) => new Cells(null, null, area);

        public Syntax Reference3D(int _, SymbolRange at, string first, string last, ReferenceArea area) =>
            new Cells(first, last, area);

        public Syntax Function(int _, SymbolRange at, ReadOnlySpan<char> name, IReadOnlyList<Syntax> arguments) =>
            new Call(name.ToString().ToUpperInvariant().Replace("_XLFN.", ""), [.. arguments]);

        public Syntax Function(
            int _, SymbolRange at, string sheet, ReadOnlySpan<char> name, IReadOnlyList<Syntax> all) =>
            new Call($"{sheet}!{name}", [.. all]);

        public Syntax ExternalFunction(
            int _, SymbolRange at, int book, ReadOnlySpan<char> name, IReadOnlyList<Syntax> all) =>
            new Call($"[{book}]!{name}", [.. all]);

        public Syntax ExternalFunction(
            int _, SymbolRange at, int book, string sheet, ReadOnlySpan<char> name, IReadOnlyList<Syntax> arguments) =>
            ExternalFunction(_, at, book, name, arguments);

        // The parser takes LOG10 for the cell of that address, in column 8,509.
        public Syntax CellFunction(int _, SymbolRange at, RowCol cell, IReadOnlyList<Syntax> arguments) =>
            cell is { ColumnValue: 8509, RowValue: 10 }
                ? new Call("LOG10", [.. arguments])
                : new Unsupported("calls a cell as a function", MayDepend: true);

        public Syntax StructureReference(
            int _, SymbolRange at, StructuredReferenceArea rows, string? first, string? last) =>
            new TablePart(null, rows, first, last);

        public Syntax StructureReference(
            int _, SymbolRange at, string table, StructuredReferenceArea rows, string? first, string? last) =>
            new TablePart(table, rows, first, last);

        public Syntax Name(int _, SymbolRange at, string name) => new Named(null, name);

        public Syntax SheetName(int _, SymbolRange at, string sheet, string name) => new Named(sheet, name);

        public Syntax BangName(int _, SymbolRange at, string name) => new Named(null, name);

        // Book 0 is this one.
        public Syntax ExternalName(int _, SymbolRange at, int book, string name) =>
            book == 0 ? new Named(null, name) : External;

        public Syntax ExternalSheetName(int _, SymbolRange at, int book, string sheet, string name) =>
            book == 0 ? new Named(sheet, name) : External;

        public Syntax ExternalSheetReference(int _, SymbolRange at, int book, string sheet, ReferenceArea area) =>
            book == 0 ? new Cells(sheet, sheet, area) : External;

        public Syntax ExternalReference3D(
            int _, SymbolRange at, int book, string first, string last, ReferenceArea area) =>
            book == 0 ? new Cells(first, last, area) : External;

        public Syntax ExternalStructureReference(
            int _, SymbolRange at, int book, string table, StructuredReferenceArea rows, string? first, string? last) =>
            book == 0 ? new TablePart(table, rows, first, last) : External;

        public Syntax BinaryNode(int _, SymbolRange at, BinaryOperation operation, Syntax left, Syntax right) =>
            new Operation(operation, left, right);

        public Syntax Unary(int _, SymbolRange at, UnaryOperation operation, Syntax operand) => operation switch
        {
            UnaryOperation.Minus => new Operation(BinaryOperation.Multiplication, operand, NumberNode(_, at, -1)),
            UnaryOperation.Percent => new Operation(BinaryOperation.Multiplication, operand, NumberNode(_, at, 0.01)),
            UnaryOperation.ImplicitIntersection => new Call("SINGLE", [operand]),
            UnaryOperation.SpillRange => new Call("ANCHORARRAY", [operand]),
            _ => operand,
        };

        public Syntax Nested(int _, SymbolRange at, Syntax inner) => inner;
    }
}

internal sealed record Literal(Value Value) : Syntax;

/// <summary>A range on each worksheet from the first to the last. Null is the formula's own.</summary>
internal sealed record Cells(string? FirstSheet, string? LastSheet, ReferenceArea Area) : Syntax;

internal sealed record Named(string? Sheet, string Name) : Syntax;

/// <summary>A structured reference, such as <c>Lanes[Cost]</c>. A null table is the one around the formula.</summary>
internal sealed record TablePart(string? Table, StructuredReferenceArea Rows, string? First, string? Last) : Syntax;

internal sealed record Operation(BinaryOperation Operator, Syntax Left, Syntax Right) : Syntax
{
    public bool IsOnRanges =>
        Operator is BinaryOperation.Union or BinaryOperation.Intersection or BinaryOperation.Range;
}

internal sealed record Call(string Name, Syntax[] Arguments) : Syntax;

/// <summary>What cannot be worked out, and whether its value might change with the decisions.</summary>
internal sealed record Unsupported(string Reason, bool MayDepend) : Syntax;
