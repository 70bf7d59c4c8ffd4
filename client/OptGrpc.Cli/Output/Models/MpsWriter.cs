namespace OptGrpc.Cli.Output.Models;

/// <summary>
/// Free MPS. It has no way to maximise that every solver reads, so a maximum is written as a minimum.
/// </summary>
internal sealed class MpsWriter(TextWriter output, TextWriter error) : ModelWriter
{
    protected override void Write(LinearModel model, string title)
    {
        const string Negated =
            "MPS minimises, so the objective is negated, and a solver's total will have the other sign";
        output.WriteLine($"* {title}");
        if (model.Maximises)
        {
            output.WriteLine($"* {Negated}");
            error.WriteLine($"optgrpc: note: {Negated}; --to lp keeps it");
        }

        output.WriteLine("NAME optgrpc\nROWS\n N total");
        foreach (Constraint row in model.Constraints)
        {
            char type = row.Relation == Relation.AtMost ? 'L' : row.Relation == Relation.AtLeast ? 'G' : 'E';
            output.WriteLine($" {type} {row.Name}");
        }

        WriteColumns(model);
        output.WriteLine("RHS");
        foreach (Constraint row in model.Constraints.Where(row => row.Limit != 0))
        {
            output.WriteLine($" rhs {row.Name} {row.Limit:R}");
        }

        output.WriteLine("BOUNDS");
        foreach (Variable variable in model.Variables)
        {
            output.Write(variable.Lower != 0 ? $" LO bound {variable.Name} {variable.Lower:R}\n" : "");
            output.Write(variable.Upper is { } upper ? $" UP bound {variable.Name} {upper:R}\n" : "");
        }

        output.WriteLine("ENDATA");
    }

    private void WriteColumns(LinearModel model)
    {
        var entries = model.Constraints.SelectMany(row => row.Terms.Select(term => (Row: row.Name, Term: term)))
            .ToLookup(entry => entry.Term.Variable.Name);
        output.WriteLine("COLUMNS");
        foreach (Variable variable in model.Variables)
        {
            output.Write(variable.IsWhole ? " MARKER 'MARKER' 'INTORG'\n" : "");
            output.WriteLine($" {variable.Name} total {(model.Maximises ? 0 - variable.Cost : variable.Cost):R}");
            foreach ((string row, Term term) in entries[variable.Name])
            {
                output.WriteLine($" {variable.Name} {row} {term.Factor:R}");
            }

            output.Write(variable.IsWhole ? " MARKER 'MARKER' 'INTEND'\n" : "");
        }
    }
}
