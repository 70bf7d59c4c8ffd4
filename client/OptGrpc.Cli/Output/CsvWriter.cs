using System.Globalization;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.V1;

namespace OptGrpc.Cli.Output;

/// <summary>One fact a row, under one header whatever the kinds and the detail, ready to filter or pivot.</summary>
internal sealed class CsvWriter(TextWriter output) : IResultWriter
{
    private bool _wroteHeader;

    public void Write(Case problem, BatchResult result)
    {
        if (!_wroteHeader)
        {
            _wroteHeader = true;
            output.WriteLine("file,case,plan,measure,name,to,value");
        }

        string id = result.Id.Length > 0 ? result.Id : problem.Number.ToString(CultureInfo.InvariantCulture);
        string start = $"{Text(problem.Place.File)},{Text(id)}";
        foreach (Fact fact in Facts.Of(problem.Item, result))
        {
            string value = fact.IsNumber ? fact.Value : Text(fact.Value);
            output.WriteLine($"{start},{fact.Plan},{fact.Measure},{Text(fact.Name)},{Text(fact.To)},{value}");
        }
    }

    private static string Text(string text)
    {
        text = Wording.Printable(text);

        // Spreadsheets run a cell that starts like a formula, even in quotes. Some also split cells at semicolons.
        text = string.Join(';', text.Split(';').Select(part => StartsFormula(part) ? "'" + part : part));
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    private static bool StartsFormula(string text) =>
        text.TrimStart(' ', '"').TrimStart() is [var first, ..]
            && NumberText.ToAscii(first) is '=' or '+' or '-' or '@';
}
