using OptGrpc.Cli.Input.Tables;

namespace OptGrpc.Cli.Kinds.Lanes;

/// <summary>A place, and the cells that say something of it.</summary>
internal sealed class ListedPlace(string name, GridCell nameCell)
{
    public string Name => name;

    /// <summary>Where it is first named.</summary>
    public GridCell NameCell => nameCell;

    /// <summary>Where the first lane that leaves it names it.</summary>
    public GridCell? Sends { get; set; }

    public GridCell? Receives { get; set; }

    public bool IsOnLane => (Sends ?? Receives) is not null;

    public Dictionary<Label, GridCell> Values { get; } = [];

    public GridCell? this[Label label] => Values.TryGetValue(label, out GridCell cell) ? cell : null;
}
