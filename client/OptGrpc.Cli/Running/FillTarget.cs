using OptGrpc.Cli.Input.Formulas;
using OptGrpc.Cli.Input.Workbooks;
using OptGrpc.Cli.Output.Files;

namespace OptGrpc.Cli.Running;

/// <summary>Gathers the plans of a workbook's Solver models, and writes the copy that <c>--fill</c> asks for.</summary>
internal sealed class FillTarget(string path, OutputTarget output)
{
    private readonly Dictionary<SheetCell, Value> _decisions = [];
    private Book? _book;

    public void Add(Answer answer)
    {
        answer = answer.Stored ?? answer;
        if (answer is { Problem.Model: { } model, Result.Linear.Values: [_, ..] values })
        {
            _book = model.Book;
            foreach ((SheetCell cell, double value) in model.Decisions.Zip(values))
            {
                _decisions[cell] = new Number(value);
            }
        }
    }

    public void Finish(Messages messages)
    {
        if (_book is not { } book)
        {
            ExitCode exitCode = messages.ExitCode == ExitCode.Solved ? ExitCode.BadInput : messages.ExitCode;
            messages.Say($"{path} was not written, because no Solver model in an .xlsx workbook gave a plan", exitCode);
            return;
        }

        (MemoryStream copy, SheetCell[] unknown) =
            WorkbookFile.Guard(book.Sheets[0].Location, () => WorkbookFiller.Fill(book, _decisions));
        copy.WriteTo(output.Bytes);
        output.Commit();
        if (unknown is [var first, ..])
        {
            messages.Say($"note: {path} has no saved value for {Wording.Count(unknown.Length, "formula")}, such as "
                + $"{first.Location.Cell}, until a spreadsheet program opens it");
        }
    }
}
