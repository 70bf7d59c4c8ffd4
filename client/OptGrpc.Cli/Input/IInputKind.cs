using OptGrpc.Cli.Input.Contest;

namespace OptGrpc.Cli.Input;

/// <summary>All that the readers need to know of a kind of problem.</summary>
internal interface IInputKind
{
    /// <summary>Its command, and its field in a batch item.</summary>
    string Name { get; }

    /// <summary>Null for a kind that no contest states.</summary>
    ContestLayout? Contest { get; }
}
