using Google.Protobuf;
using Google.Protobuf.Reflection;
using OptGrpc.Hosting.Kinds;
using OptGrpc.Hosting.Kinds.Transport;
using OptGrpc.Hosting.Wire;

namespace OptGrpc.Service.Tests;

public sealed class EntryCountTests
{
    [Fact]
    public void EachKind_DescribesItsRequestAsTheContractDoes()
    {
        IList<FieldDescriptor> problems = BatchItem.Descriptor.Oneofs.Single().Fields;
        Assert.Equal(
            problems.Select(problem => (problem.FieldNumber, problem.Name)).Order(),
            ProblemKinds.All.Select(kind => (kind.ItemField, kind.Name)).Order());
        foreach (FieldDescriptor problem in problems)
        {
            EntryList[] lists = ProblemKinds.InField(problem.FieldNumber)!.EntryLists;
            Assert.Equal(LongFields(problem).Select(field => field.FieldNumber), lists.Select(list => list.Field));
            foreach ((FieldDescriptor entries, EntryList list) in LongFields(problem).Zip(lists))
            {
                Assert.All(LongFields(entries), field => Assert.True(
                    field.FieldType switch
                    {
                        FieldType.Double => true,
                        FieldType.String => field is { FieldNumber: 1, IsRepeated: false },
                        FieldType.Int32 => field.FieldNumber == list.IndexField,
                        _ => false,
                    },
                    $"{field.FullName} would take memory that is not counted"));
            }
        }

        // A single message of plain numbers, such as the limits of a search, has a fixed size.
        static IEnumerable<FieldDescriptor> LongFields(FieldDescriptor message) => message.MessageType.Fields
            .InFieldNumberOrder()
            .Where(field => field.IsRepeated || field.FieldType == FieldType.String
                || (field.FieldType == FieldType.Message && LongFields(field).Any()));
    }

    [Fact]
    public void ParsedBytes_IsNoLessThanWhatParsingAllocates()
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

            EntryCounts counts = EntryCounts.OfRequest(TransportKind.Definition, request);
            Assert.InRange(counts.ParsedBytes, allocated, 2 * allocated);
        }
    }
}
