namespace OptGrpc.Client;

/// <summary>What one address said to a health check.</summary>
/// <param name="Address">The address, as it was given.</param>
/// <param name="IsServing">Whether it takes work.</param>
/// <param name="Status"><c>SERVING</c>, <c>NOT_SERVING</c>, or one line on why there was no reply.</param>
public sealed record ServerHealth(string Address, bool IsServing, string Status);
