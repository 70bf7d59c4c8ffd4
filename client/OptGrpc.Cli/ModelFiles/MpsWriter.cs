using OptGrpc.Client.Models;

namespace OptGrpc.Cli.ModelFiles;

/// <summary>
/// Free MPS. It has no way to maximise that every solver reads, so a maximum is written as a minimum.
/// </summary>
internal sealed class MpsWriter(TextWriter output, TextWriter error)
{
    public void Write(LinearModel model, string title)
    {
        model = PortableModel.Of(model);
        foreach (string comment in Conventions.Comments(model, title))
        {
            output.WriteLine($"* {comment}");
        }

        if (model.Maximizes)
        {
            output.WriteLine($"* {Conventions.NegatedComment}");
            error.WriteLine($"optgrpc: note: {Conventions.NegatedComment}; --to lp keeps it");
        }

        // Without the last word of the name, CBC reads some lines by their columns.
        output.WriteLine($"NAME optgrpc FREE\nROWS\n N {PortableModel.ObjectiveName}");
        foreach (Row row in model.Rows)
        {
            output.WriteLine($" {(row.Limits.Min is null ? 'L' : row.Limits.Max is null ? 'G' : 'E')} {row.Name}");
        }

        WriteColumns(model);
        output.WriteLine("RHS");
        foreach (Row row in model.Rows)
        {
            output.Write((row.Limits.Min ?? row.Limits.Max) is { Sign: not 0 } side ? $" rhs {row.Name} {side}\n" : "");
        }

        output.WriteLine("BOUNDS");
        model.Variables.ForEach(WriteBounds);
        output.WriteLine("ENDATA");
    }

    private void WriteColumns(LinearModel model)
    {
        var entries = model.Rows.SelectMany(row => row.Terms.Select(term => (Row: row.Name, Term: term)))
            .ToLookup(entry => entry.Term.Variable);
        output.WriteLine("COLUMNS");
        foreach ((int index, Variable variable) in model.Variables.Index())
        {
            Exact objective = variable.Objective * (model.Maximizes ? -1 : 1);
            output.Write(variable.IsInteger ? " MARKER 'MARKER' 'INTORG'\n" : "");
            output.WriteLine($" {variable.Name} {PortableModel.ObjectiveName} {objective}");
            foreach ((string row, Term term) in entries[index])
            {
                output.WriteLine($" {variable.Name} {row} {term.Coefficient}");
            }

            output.Write(variable.IsInteger ? " MARKER 'MARKER' 'INTEND'\n" : "");
        }
    }

    // Readers differ on the defaults of an integer, and of a minimum beside a negative maximum.
    private void WriteBounds(Variable variable)
    {
        output.Write(variable.Limits switch
        {
            (null, null) => $" FR bound {variable.Name}\n",
            (null, _) => $" MI bound {variable.Name}\n",
            ({ Sign: 0 }, not { Sign: < 0 }) => "",
            (var min, _) => $" LO bound {variable.Name} {min}\n",
        });
        output.Write(variable.Limits switch
        {
            (_, { } max) => $" UP bound {variable.Name} {max}\n",
            (not null, _) when variable.IsInteger => $" PL bound {variable.Name}\n",
            _ => "",
        });
    }
}
