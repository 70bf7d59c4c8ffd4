namespace OptGrpc.Cli.Input;

/// <summary>Input that cannot be read any further.</summary>
internal class InputException(Location location, string message) : Exception(message)
{
    public Location Location { get; } = location;
}
