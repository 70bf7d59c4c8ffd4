using OptGrpc.Client.Contract;
using OptGrpc.V1;

namespace OptGrpc.Client.Batching;

/// <summary>Finds the results in a stream's encoded responses, and joins a response that came in parts.</summary>
internal sealed class ResponseReader
{
    private byte[] _joined = [];
    private int _filled;

    /// <summary>Only finds where each result lies. It is parsed when its turn comes.</summary>
    public IEnumerable<(ArraySegment<byte> Result, bool IsProgress)> Results(byte[] response)
    {
        foreach ((int number, ArraySegment<byte> value) in EncodedFields.Of(response))
        {
            if (number is SolveBatchResponse.ResultsFieldNumber or SolveBatchResponse.ProgressFieldNumber)
            {
                yield return (value, number == SolveBatchResponse.ProgressFieldNumber);
            }
            else if (number == SolveBatchResponse.PartFieldNumber && Join(response) is { } whole)
            {
                foreach ((ArraySegment<byte>, bool) result in Results(whole))
                {
                    yield return result;
                }
            }
        }
    }

    /// <summary>Adds a part, and gives the whole response once it is complete.</summary>
    private byte[]? Join(byte[] response)
    {
        SolveBatchResponse message = SolveBatchResponse.Parser.ParseFrom(response);
        if (_filled == 0)
        {
            _joined = GC.AllocateUninitializedArray<byte>(message.TotalBytes);
        }

        message.Part.Span.CopyTo(_joined.AsSpan(_filled));
        _filled += message.Part.Length;
        if (_filled < _joined.Length)
        {
            return null;
        }

        byte[] whole = _joined;
        (_joined, _filled) = ([], 0);
        return whole;
    }
}
