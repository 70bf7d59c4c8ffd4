namespace OptGrpc.Client.Batching;

/// <summary>The items of a packet from <c>From</c> up to but not including <c>To</c>: one request message.</summary>
internal sealed record Slice(Packet Packet, int From, int To)
{
    public int Count => To - From;

    public int Length => Packet.Offset(To) - Packet.Offset(From);

    /// <summary>Halves this slice until each part fits <paramref name="maxBytes"/> or is a single item.</summary>
    public IEnumerable<Slice> Split(int maxBytes)
    {
        if (Length <= maxBytes || Count == 1)
        {
            return [this];
        }

        int middle = From + (Count / 2);
        return (this with { To = middle }).Split(maxBytes).Concat((this with { From = middle }).Split(maxBytes));
    }
}
