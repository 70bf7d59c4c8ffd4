using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Workbooks;

namespace OptGrpc.Cli.Input.Formulas;

/// <summary>Copies a workbook with new decisions, and new saved values for the formulas that depend on them.</summary>
/// <remarks>A part without such a cell is copied byte for byte.</remarks>
internal static class WorkbookFiller
{
    private static readonly XmlWriterSettings AsRead =
        new() { Encoding = Terminal.Utf8, CheckCharacters = false, NewLineHandling = NewLineHandling.Entitize };

    /// <returns>The copy, and the formulas that are left for the next spreadsheet program to work out.</returns>
    public static (MemoryStream Copy, SheetCell[] Unknown) Fill(Book book, Dictionary<SheetCell, Value> decisions)
    {
        Dictionary<SheetCell, Value?> changes = Recalculate(book, decisions);
        SheetCell[] unknown = [.. changes.Where(change => change.Value is null).Select(change => change.Key)];
        var copy = new MemoryStream();
        copy.Write(book.Bytes);
        using (var archive = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            foreach (var ofSheet in changes.GroupBy(change => change.Key.Sheet.Path!))
            {
                Edit(archive, ofSheet.Key, root => SetCells(root, ofSheet));
            }

            if (unknown is not [])
            {
                Edit(archive, book.WorkbookPath, AskForCalculation);
            }
        }

        return (copy, unknown);
    }

    private static Dictionary<SheetCell, Value?> Recalculate(Book book, Dictionary<SheetCell, Value> decisions)
    {
        Dictionary<SheetCell, Value?> changes = [];
        var calculator = new Calculator(book, new(book.Sheets[0].Location));
        foreach ((SheetCell cell, Value value) in decisions)
        {
            calculator.Decide(cell, value);
            changes[cell] = value;
        }

        bool hasBudget = true;
        foreach (SheetCell cell in book.Sheets.SelectMany(sheet => sheet.Cells).Where(cell => cell.Formula is not null))
        {
            try
            {
                if (!hasBudget || calculator.MayDepend(cell))
                {
                    changes[cell] = hasBudget ? calculator.Read(cell) : null;
                }
            }
            catch (InputException error)
            {
                changes[cell] = null;
                hasBudget &= error is not TooMuchWorkException;
            }
        }

        return changes;
    }

    private static void Edit(ZipArchive archive, string path, Action<XElement> edit)
    {
        using Stream part = new Package(archive).Open(path)!;
        using var reader = XmlReader.Create(part, new() { CheckCharacters = false });
        var document = XDocument.Load(reader);
        edit(document.Root!);
        part.SetLength(0);
        using var writer = XmlWriter.Create(part, AsRead);
        document.Save(writer);
    }

    private static void AskForCalculation(XElement workbook)
    {
        XName name = workbook.Name.Namespace + "calcPr";
        if (workbook.Element(name) is null)
        {
            // The schema fixes the order, and a workbook with a model has names.
            workbook.Element(workbook.Name.Namespace + "definedNames")!.AddAfterSelf(new XElement(name));
        }

        workbook.Element(name)!.SetAttributeValue("fullCalcOnLoad", 1);
    }

    private static void SetCells(XElement sheet, IEnumerable<KeyValuePair<SheetCell, Value?>> changes)
    {
        XNamespace main = sheet.Name.Namespace;
        XElement[] columns = [.. sheet.Elements(main + "cols").Elements()];
        var rows = new Children(
            sheet.Element(main + "sheetData")!, "row", text => int.Parse(text, null) - 1, row => $"{row + 1}");
        foreach (var ofRow in changes.GroupBy(change => change.Key.Row))
        {
            XElement row = rows.GetOrAdd(ofRow.Key, out _);
            var cells = new Children(
                row, "c", text => CellRange.ParseAddress(text)?.Column, column => CellRange.Address(ofRow.Key, column));
            foreach ((SheetCell place, Value? value) in ofRow)
            {
                XElement cell = cells.GetOrAdd(place.Column, out bool isNew);
                if (isNew)
                {
                    // A cell that is left out has the style of its row or column, and one that is written does not.
                    bool IsItsColumn(XElement one) =>
                        (int?)one.Attribute("min") <= place.Column + 1 && (int?)one.Attribute("max") > place.Column;
                    XAttribute? style = row.Attribute("s") ?? Array.Find(columns, IsItsColumn)?.Attribute("style");
                    cell.SetAttributeValue("s", style?.Value);
                    row.SetAttributeValue("spans", null);
                }

                SetValue(cell, value);
            }

            cells.Store();
        }

        rows.Store();
    }

    private static void SetValue(XElement cell, Value? value)
    {
        XNamespace main = cell.Name.Namespace;
        (string? type, object? content) = value switch
        {
            Number number => (null, number.Amount),
            Text text => ("str", text.Content),
            Logical logical => ("b", logical.IsTrue ? 1 : 0),
            ErrorValue error => ("e", error.Code),
            _ => ((string?)null, (object?)null),
        };
        cell.SetAttributeValue("t", type);
        cell.ReplaceNodes(
            cell.Element(main + "f"),
            content is null ? null : new XElement(main + "v", content),
            cell.Element(main + "extLst"));
    }

    /// <summary>The rows of a worksheet or the cells of a row, by index. One without an address is the next.</summary>
    private sealed class Children
    {
        private readonly SortedDictionary<int, XElement> _byIndex = [];
        private readonly XElement _parent;
        private readonly XName _name;
        private readonly Func<int, string> _addressOf;

        public Children(XElement parent, string name, Func<string, int?> indexOf, Func<int, string> addressOf)
        {
            (_parent, _name, _addressOf) = (parent, parent.Name.Namespace + name, addressOf);
            int index = -1;
            foreach (XElement child in parent.Elements(_name))
            {
                index = (child.Attribute("r") is { Value: not "" and var text } ? indexOf(text) : null) ?? index + 1;
                child.SetAttributeValue("r", addressOf(index));
                if (!_byIndex.TryAdd(index, child))
                {
                    throw new InvalidDataException($"It holds {addressOf(index)} twice.");
                }
            }
        }

        public XElement GetOrAdd(int index, out bool isNew)
        {
            isNew = !_byIndex.ContainsKey(index);
            return isNew ? _byIndex[index] = new(_name, new XAttribute("r", _addressOf(index))) : _byIndex[index];
        }

        public void Store() =>
            _parent.ReplaceNodes(_byIndex.Values, _parent.Elements().Where(one => one.Name != _name));
    }
}
