namespace OptGrpc.Cli.Output.Models;

/// <summary>The LP format that CPLEX began, and GLPK, HiGHS, CBC, SCIP and Gurobi read.</summary>
internal sealed class LpWriter(TextWriter output) : ModelWriter
{
    // Some readers take lines of no more than 510 characters.
    private const int TermsPerLine = 3;

    protected override void Write(LinearModel model, string title)
    {
        output.WriteLine($"\\ {title}");
        output.WriteLine(model.Maximises ? "Maximize" : "Minimize");
        WriteSum("total", model.Variables.Select(variable => new Term(variable, variable.Cost)));
        output.WriteLine("\nSubject To");
        foreach (Constraint row in model.Constraints)
        {
            WriteSum(row.Name, row.Terms.DefaultIfEmpty(new Term(model.Variables[0], 0)));
            string sign = row.Relation == Relation.AtMost ? "<=" : row.Relation == Relation.AtLeast ? ">=" : "=";
            output.WriteLine($" {sign} {row.Limit:R}");
        }

        WriteSection(
            "Bounds",
            from variable in model.Variables
            where variable.Lower != 0 || variable.Upper is not null
            select variable.Upper is { } upper
                ? $"{variable.Lower:R} <= {variable.Name} <= {upper:R}"
                : $"{variable.Name} >= {variable.Lower:R}");
        WriteSection("General", model.Variables.Where(variable => variable.IsWhole).Select(variable => variable.Name));
        output.WriteLine("End");
    }

    private void WriteSum(string name, IEnumerable<Term> terms)
    {
        output.Write($" {name}:");
        foreach ((int index, Term term) in terms.Index())
        {
            string factor = Math.Abs(term.Factor) == 1 ? "" : $"{Math.Abs(term.Factor):R} ";
            output.Write(
                $"{(index > 0 && index % TermsPerLine == 0 ? "\n   " : " ")}{(term.Factor < 0 ? '-' : '+')} "
                    + $"{factor}{term.Variable.Name}");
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
