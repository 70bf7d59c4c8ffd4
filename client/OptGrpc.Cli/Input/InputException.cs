namespace OptGrpc.Cli.Input;

/// <summary>Input that cannot be read any further.</summary>
internal sealed class InputException(Place place, string message) : Exception(message)
{
    public Place Place { get; } = place;
}
