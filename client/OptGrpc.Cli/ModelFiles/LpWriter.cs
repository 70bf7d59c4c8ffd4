using OptGrpc.Client.Models;

namespace OptGrpc.Cli.ModelFiles;

/// <summary>The LP format that CPLEX began, and GLPK, HiGHS, CBC, SCIP and Gurobi read.</summary>
internal sealed class LpWriter(TextWriter output)
{
    // Some readers take lines of no more than 510 characters.
    private const int TermsPerLine = 3;

    public void Write(LinearModel model, string title)
    {
        model = PortableModel.Of(model);
        foreach (string comment in Conventions.Comments(model, title))
        {
            output.WriteLine($"\\ {comment}");
        }

        output.WriteLine(model.Maximizes ? "Maximize" : "Minimize");
        WriteSum(PortableModel.ObjectiveName, model.Variables.Select(variable => (variable.Objective, variable.Name)));
        output.WriteLine("\nSubject To");
        foreach (Row row in model.Rows)
        {
            // A sum needs a term, and the default one is 0 times the first variable.
            IEnumerable<Term> terms = row.Terms.DefaultIfEmpty();
            WriteSum(row.Name, terms.Select(term => (term.Coefficient, model.Variables[term.Variable].Name)));
            output.WriteLine(row.Limits switch
            {
                (null, var max) => $" <= {max}",
                (var min, null) => $" >= {min}",
                (var both, _) => $" = {both}",
            });
        }

        WriteSection("Bounds", model.Variables.Select(Bounds).OfType<string>());
        WriteSection("General", model.Variables.Where(one => one.IsInteger).Select(one => one.Name));
        output.WriteLine("End");
    }

    private static string? Bounds(Variable variable) => variable.Limits switch
    {
        ({ Sign: 0 }, null) => null,
        (null, null) => $"{variable.Name} free",
        (null, var max) => $"-inf <= {variable.Name} <= {max}",
        (var min, null) => $"{variable.Name} >= {min}",
        var (min, max) => $"{min} <= {variable.Name} <= {max}",
    };

    private void WriteSum(string name, IEnumerable<(Exact Coefficient, string Variable)> terms)
    {
        output.Write($" {name}:");
        foreach ((int index, (Exact coefficient, string variable)) in terms.Index())
        {
            Exact size = coefficient * coefficient.Sign;
            output.Write(index > 0 && index % TermsPerLine == 0 ? "\n   " : " ");
            output.Write($"{(coefficient.Sign < 0 ? '-' : '+')} {(size.Is(Exact.One) ? "" : $"{size} ")}{variable}");
        }
    }

    private void WriteSection(string title, IEnumerable<string> lines)
    {
        foreach ((int index, string line) in lines.Index())
        {
            output.WriteLine(index == 0 ? $"{title}\n {line}" : $" {line}");
        }
    }
}
