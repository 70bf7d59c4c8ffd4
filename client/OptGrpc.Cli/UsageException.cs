namespace OptGrpc.Cli;

/// <summary>An option whose value cannot be used.</summary>
internal sealed class UsageException(string message) : Exception(message);
