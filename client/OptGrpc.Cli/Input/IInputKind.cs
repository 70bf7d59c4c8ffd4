using OptGrpc.Cli.Input.Contest;
using OptGrpc.Cli.Input.Schemas;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Input;

/// <summary>All that the readers need to know of a kind of problem.</summary>
internal interface IInputKind
{
    /// <summary>Its command, and its field in a batch item.</summary>
    string Name { get; }

    /// <summary>Null for a kind that no contest states. Its command reads JSON items instead.</summary>
    ContestLayout? Contest { get; }

    Schema Sheets { get; }

    /// <summary>Whether a workbook means only the Solver models that it stores, and never its labels.</summary>
    bool ReadsOnlyStoredModels { get; }

    /// <summary>Files whose tables belong to every sheet that is read.</summary>
    IReadOnlyList<string> CompanionFiles { get; }

    /// <summary>The cases of a text in a format that only this kind has, or null if the text is not in it.</summary>
    IEnumerable<Case>? ReadOwnFormat(TextWindow text, Action<Finding> emit);

    /// <summary>Whether a text is in that format, and so cannot be meant for another kind.</summary>
    bool IsSurelyOwnFormat(TextWindow text);
}
