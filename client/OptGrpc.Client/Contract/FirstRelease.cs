using Google.Protobuf.Reflection;
using Grpc.Core;
using OptGrpc.V1;

namespace OptGrpc.Client.Contract;

/// <summary>Finds the fields of a request that a 1.0 server would ignore, giving a wrong answer.</summary>
/// <remarks>
/// Later servers refuse unknown fields themselves when the caller names another contract. So only 1.0 is recorded
/// here, and a new field needs no entry.
/// </remarks>
internal static class FirstRelease
{
    // BatchItem: its id, then the three requests, each with its two lists. Fields were numbered from 1 without a gap.
    private static readonly Shape Item = new(
        LastField: 4,
        null,
        new Shape(LastField: 5, new Shape(5), new Shape(2)),
        new Shape(LastField: 3, new Shape(3), new Shape(2)),
        new Shape(LastField: 3, new Shape(2), new Shape(6)) { Hint = SolveBlendRequest.SkipRangesFieldNumber });

    /// <summary>Why a 1.0 server's answer to an encoded item cannot be trusted; null if it can.</summary>
    public static Status? Check(string address, ArraySegment<byte> item)
    {
        if (FindNewField(Item, item) is not { } path)
        {
            return null;
        }

        return new Status(StatusCode.Unimplemented, $"{address} is too old to know {Name(path)}; upgrade it");
    }

    /// <summary>Gives the numbers of the fields that lead to the first new one.</summary>
    private static int[]? FindNewField(Shape shape, ArraySegment<byte> message)
    {
        foreach ((int number, ArraySegment<byte> value) in EncodedFields.Of(message))
        {
            if (number > shape.LastField && number != shape.Hint)
            {
                return [number];
            }

            if (shape.Messages.ElementAtOrDefault(number - 1) is { } inner && FindNewField(inner, value) is { } rest)
            {
                return [number, .. rest];
            }
        }

        return null;
    }

    private static string Name(int[] path)
    {
        MessageDescriptor type = BatchItem.Descriptor;
        foreach (int number in path[..^1])
        {
            type = type.FindFieldByNumber(number).MessageType;
        }

        return type.FindFieldByNumber(path[^1]) is not { } field ? $"field {path[^1]} of {type.Name}"
            : field.RealContainingOneof is null ? $"the field {field.Name} of {type.Name}"
            : $"{field.Name} problems";
    }

    /// <summary>A message as it was in 1.0, and the message that each of its first fields held, if any.</summary>
    private sealed record Shape(int LastField, params Shape?[] Messages)
    {
        /// <summary>A later field that only saves work, so that an answer which ignores it is still right.</summary>
        public int Hint { get; init; }
    }
}
