using System.CommandLine;
using Google.Protobuf;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Contest;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Text;
using OptGrpc.Cli.Output.Reports;
using OptGrpc.Client.Models;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds;

/// <summary>All that the command knows of one kind of problem, with the choices that its own options made.</summary>
internal abstract record Kind : IInputKind
{
    public abstract string Name { get; }

    /// <summary>Another name for its command.</summary>
    public virtual string? Alias => null;

    public abstract KindHelp Help { get; }

    /// <summary>A small sheet in CSV, or other text, that solves as it is, and shows what is optional.</summary>
    public abstract string Template { get; }

    /// <summary>A template in .xlsx, where that is not the same sheet.</summary>
    public virtual Stream? OpenWorkbookTemplate() => null;

    public abstract BatchItem.ProblemOneofCase Field { get; }

    public virtual ContestLayout? Contest => null;

    public abstract Schema Sheets { get; }

    public virtual bool ReadsOnlyStoredModels => false;

    public virtual IReadOnlyList<string> CompanionFiles => [];

    /// <summary>Whether its contest lines start with the case's number.</summary>
    public virtual bool NumbersCases => false;

    /// <summary>Whether an answer may call for its request to be sent again, with an allowance.</summary>
    public virtual bool MayDependOnRounding => false;

    /// <summary>Null leaves each request its own.</summary>
    public double? Allowance { get; init; }

    /// <summary>New objects each time, since an option remembers the commands that hold it.</summary>
    public virtual IEnumerable<Option> CreateOptions() => [];

    /// <summary>A copy that holds the values of those options.</summary>
    public virtual Kind WithOptions(ParseResult parsed) => this;

    public virtual IEnumerable<Case>? ReadOwnFormat(TextWindow text, Action<Finding> emit) => null;

    public virtual bool IsSurelyOwnFormat(TextWindow text) => ReadOwnFormat(text, _ => { }) is not null;

    public abstract IMessage RequestOf(BatchItem item);

    public abstract Detail DetailOf(BatchItem item);

    /// <summary>Puts the options into a request.</summary>
    /// <param name="item">Holds the request.</param>
    /// <param name="asked">The detail to ask for.</param>
    /// <param name="shown">The detail to print, which is less when the rest is only for the certificate.</param>
    public abstract void Prepare(BatchItem item, Detail asked, Detail shown);

    /// <summary>Puts the options of a search into a request, if this kind can have choices.</summary>
    public virtual void PrepareSearch(BatchItem item, SearchOptions options)
    {
    }

    /// <summary>Takes out of an analysed result what a lower detail would not have held.</summary>
    public abstract void Reduce(BatchResult result, Detail shown);

    /// <summary>Null when the result is not of this kind.</summary>
    public abstract Summary? Summarise(BatchResult result);

    /// <summary>The body of the report. It must not touch the request until it is enumerated.</summary>
    public abstract IEnumerable<Section> Describe(Case problem, BatchResult result);

    /// <summary>A case as a linear model; null if that needs the service's result, and none is given.</summary>
    /// <exception cref="FormatException">The case is malformed.</exception>
    public abstract LinearModel? Model(Case problem, BatchResult? result);

    public virtual bool CanGenerate(int first, int second) => CaseShape.CanBeSent(first, second);

    /// <summary>Writes one random case that has an answer, as text that this kind's command reads.</summary>
    public abstract void Generate(Random random, int first, int second, TextWriter output);
}

/// <param name="Purpose">One line on what it solves.</param>
/// <param name="Sizes">What the two numbers of <c>generate --size</c> count.</param>
/// <param name="Usage">Its input and some examples.</param>
internal sealed record KindHelp(string Purpose, string Sizes, string Usage);
