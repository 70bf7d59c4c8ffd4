using System.IO.Compression;
using OptGrpc.Cli.Input.Contest;
using OptGrpc.Cli.Input.Grids;
using OptGrpc.Cli.Input.Json;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Tables;
using OptGrpc.Cli.Input.Text;
using OptGrpc.Cli.Input.Workbooks;

namespace OptGrpc.Cli.Input;

/// <summary>Reads files one after another, each with the reader for its format.</summary>
/// <param name="paths">The files, where "-" is standard input.</param>
/// <param name="kind">The kind of problem they hold, or null for batch items in JSON.</param>
/// <param name="kinds">Every kind, so that a file given to the wrong command can name the right one.</param>
/// <param name="terminal">Supplies standard input.</param>
internal sealed class InputReader(
    IReadOnlyList<string> paths, IInputKind? kind, IReadOnlyList<IInputKind> kinds, Terminal terminal)
{
    private const string StandardInput = "-";

    // The sheets of files that each hold only part of a problem.
    private readonly List<Grid> _parts = [];
    private readonly List<Warning> _warningsOfParts = [];
    private Grid[]? _companions;

    public long BytesRead { get; private set; }

    public SheetChoice Choice { get; init; } = SheetChoice.All;

    /// <summary>The number of the one case to read from each file, or null for all.</summary>
    public int? OnlyCase { get; set; }

    /// <summary>Whether a workbook is read by its labels alone.</summary>
    public bool IgnoresModels { get; init; }

    /// <summary>Whether cases will be solved, so that one can be compared with its <see cref="Case.Rival"/>.</summary>
    public bool ComparesModels { get; set; }

    public bool IsTyped => terminal.InIsTerminal && paths.Contains(StandardInput);

    /// <summary>The size of all files together, or null when one is a pipe.</summary>
    public long? TotalBytes() =>
        paths.All(path => path != StandardInput && File.Exists(path) && new FileInfo(path).Length > 0)
            ? paths.Sum(path => new FileInfo(path).Length)
            : null;

    /// <summary>Gives each case as soon as it is whole. Warnings and failures go to <paramref name="emit"/>.</summary>
    public IEnumerable<Case> Read(Action<Finding> emit)
    {
        foreach (string path in paths)
        {
            var file = new Location(path == StandardInput ? "<stdin>" : path);
            using IEnumerator<Case> cases = ReadFile(file, path == StandardInput, emit).GetEnumerator();
            while (TryMoveNext(cases, file, emit))
            {
                yield return cases.Current;
            }
        }

        foreach (Case joined in _parts is [] ? [] : NewSheetReader(_warningsOfParts, emit).ReadTogether(_parts))
        {
            yield return joined;
        }
    }

    private static bool TryMoveNext(IEnumerator<Case> cases, Location file, Action<Finding> emit)
    {
        try
        {
            return cases.MoveNext();
        }
        catch (InputException error)
        {
            emit(new Failure(error.Location, error.Message));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            emit(new Failure(file, $"cannot be read: {error.Message}"));
        }

        return false;
    }

    private static FileStream Open(Location file) =>
        Directory.Exists(file.File) ? throw new InputException(file, "is a folder, expected a file")
        : !File.Exists(file.File) ? throw new InputException(file, "no such file")
        // Excel keeps an open workbook locked against readers that will not share it.
        : new FileStream(file.File, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

    private IEnumerable<Case> ReadFile(Location file, bool isStandardInput, Action<Finding> emit)
    {
        using Stream? opened = isStandardInput ? null : Open(file);
        var source = new SourceStream(opened ?? terminal.In, bytes => BytesRead += bytes);
        foreach (Case next in ChooseReader(file, source, isStandardInput && terminal.InIsTerminal, emit))
        {
            if (next.Number == (OnlyCase ?? next.Number))
            {
                yield return next;
            }

            if (next.Number == OnlyCase)
            {
                yield break;
            }
        }

        if (OnlyCase is not null && _parts is [])
        {
            throw new InputException(file, $"has no case {OnlyCase}");
        }
    }

    private IEnumerable<Case> ChooseReader(Location file, SourceStream source, bool isTyped, Action<Finding> emit)
    {
        if (WorkbookFile.IsWorkbook(source.Head))
        {
            return ReadWorkbook(file, WorkbookFile.Load(file, source), emit);
        }

        bool isGzipped = source.Head is [0x1F, 0x8B, ..];
        source = isGzipped ? new SourceStream(new GZipStream(source, CompressionMode.Decompress), _ => { }) : source;
        var text = new TextWindow(file, Encodings.AsUtf8(source, source.Head), isTyped, source.MayWait);
        if (kind?.ReadOwnFormat(text, emit) is { } own)
        {
            return own;
        }

        if (kinds.FirstOrDefault(other => other.IsSurelyOwnFormat(text)) is { } owner)
        {
            throw new InputException(file, $"this looks like a {owner.Name} file: use 'optgrpc {owner.Name}'");
        }

        if (isGzipped)
        {
            throw new InputException(file, FormatGuess.NotText);
        }

        // An option that only a sheet can obey says that the text is one.
        TextFormat format = new FormatGuess(kinds, kind?.Contest).Of(text);
        bool isSheet = format == TextFormat.Sheet
            || (format == TextFormat.Contest && kind is not null && (!Choice.IsAll || kind.Sheets.ForcesSheetFormat));
        List<Warning> warnings = [];
        return (format, kind) switch
        {
            _ when isSheet => ReadSheets(Choice.Apply(file, [TextGrid.Read(text, warnings.Add)]), warnings, emit),
            (_, null or { Contest: null }) => JsonItemReader.Read(text, kind, kinds, emit),
            (TextFormat.Contest, { Contest: { } layout }) =>
                new ContestReader(text, layout, kinds, emit).Read(),
            _ => throw new InputException(file, "this looks like JSON: use 'optgrpc batch'"),
        };
    }

    private IEnumerable<Case> ReadWorkbook(Location file, byte[] bytes, Action<Finding> emit)
    {
        List<Grid> Grids() => Choice.Apply(file, WorkbookFile.Read(file, bytes));
        StoredModels? models = kind is null || IgnoresModels ? null : StoredModels.Find(file, bytes, Choice, emit);
        return models is null ? ReadSheets(Grids(), [], emit)
            : kind!.ReadsOnlyStoredModels ? models.Read(emit)
            : models.Merge(to => NewSheetReader([], to).Read(Grids(), parts: null), ComparesModels, emit);
    }

    private IEnumerable<Case> ReadSheets(List<Grid> grids, List<Warning> warnings, Action<Finding> emit)
    {
        if (kind is null)
        {
            throw SheetReader.Redirect([.. grids], kinds, _ => true)
                ?? new InputException(grids[0].Location, "this is a spreadsheet, expected batch items in JSON");
        }

        int partsBefore = _parts.Count;
        IEnumerable<Case> cases = NewSheetReader(warnings, emit).Read(grids, paths.Count > 1 ? _parts : null);
        _warningsOfParts.AddRange(_parts.Count > partsBefore ? warnings : []);
        return cases;
    }

    private SheetReader NewSheetReader(List<Warning> warnings, Action<Finding> emit) => new(kind!, kinds, Choice, emit)
    {
        Additions = _companions ??= [.. kind!.CompanionFiles.SelectMany(path => ReadGrids(new(path), emit))],
        FileWarnings = warnings,
    };

    private static List<Grid> ReadGrids(Location file, Action<Finding> emit)
    {
        using Stream opened = Open(file);
        var source = new SourceStream(opened, _ => { });
        if (WorkbookFile.IsWorkbook(source.Head))
        {
            return SheetChoice.All.Apply(file, WorkbookFile.Read(file, WorkbookFile.Load(file, source)));
        }

        var text = new TextWindow(file, Encodings.AsUtf8(source, source.Head), isTyped: false, mayWait: false);
        return [TextGrid.Read(text, emit)];
    }
}
