namespace OptGrpc.Hosting.Kinds;

/// <summary>A repeated message field of a request. Its messages, the entries, hold no messages themselves.</summary>
/// <param name="Field">Its number in the request.</param>
/// <param name="IndexField">The number of each entry's list of integers, or 0 if it has none.</param>
internal readonly record struct EntryList(int Field, int IndexField = 0);
