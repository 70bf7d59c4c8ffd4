using Google.Protobuf;
using Google.Protobuf.Reflection;
using OptGrpc.Hosting.Wire;

namespace OptGrpc.Service.Tests;

public sealed class CensusTests
{
    [Fact]
    public void Census_MatchesTheShapeOfTheContract()
    {
        foreach (FieldDescriptor problem in BatchItem.Descriptor.Oneofs.Single().Fields)
        {
            Assert.InRange(problem.FieldNumber, BatchItem.TransportFieldNumber, BatchItem.BlendFieldNumber);
            FieldDescriptor[] lists = [.. problem.MessageType.Fields.InFieldNumberOrder().Where(IsNotScalar)];
            Assert.Equal([1, 2], lists.Select(list => list.FieldNumber));
            Assert.All(
                lists.SelectMany(list => list.MessageType.Fields.InFieldNumberOrder()).Where(IsNotScalar),
                field => Assert.True(field is { FieldType: FieldType.Double } or { FieldNumber: 4 }, field.FullName));
        }

        static bool IsNotScalar(FieldDescriptor field) => field.IsRepeated || field.FieldType == FieldType.Message;
    }

    [Fact]
    public void Census_IsNoLessThanWhatParsingAllocates()
    {
        byte[][] requests =
        [
            Problems.Transport(100, seed: 1).ToByteArray(),
            Problems.SparseTransport(1000, seed: 1).ToByteArray(),
            RawCalls.EmptyEntries(4097),
            RawCalls.Field(1, RawCalls.Field(Source.DestinationsFieldNumber, new byte[4097])),
        ];
        foreach (byte[] request in requests)
        {
            SolveTransportRequest.Parser.ParseFrom(request);
            long before = GC.GetAllocatedBytesForCurrentThread();
            SolveTransportRequest.Parser.ParseFrom(request);
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

            Assert.InRange(Census.OfRequest(request).ParsedBytes, allocated, 2 * allocated);
        }
    }
}
