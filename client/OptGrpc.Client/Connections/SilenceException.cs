namespace OptGrpc.Client.Connections;

/// <summary>The cause of a call that was given up because its server gave no sign of life.</summary>
internal sealed class SilenceException(TimeSpan limit) : Exception($"it was silent for {limit.TotalSeconds:0.#} s");
