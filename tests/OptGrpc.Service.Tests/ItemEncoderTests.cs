using Google.Protobuf;
using OptGrpc.Client.Batching;

namespace OptGrpc.Service.Tests;

public sealed class ItemEncoderTests
{
    private static readonly int[] Indexes = [0, 1, 127, 128, 16_383, 16_384, int.MaxValue, -1, int.MinValue];
    private static readonly double[] Numbers = [0, -0.0, 1.11, -7, 1e300, double.NaN];
    private static readonly string[] Names = ["", "a", "crème 🍦", "\ud800", new('x', 300)];

    [Fact]
    public void AnyItem_HasTheBytesThatTheLibraryGivesIt()
    {
        var random = new Random(3);
        T One<T>(T[] choices) => random.GetItems(choices, 1)[0];
        T[] Some<T>(T[] choices) => random.GetItems(choices[..random.Next(1, choices.Length + 1)], One([0, 1, 3, 200]));
        for (int round = 0; round < 500; round++)
        {
            var request = new SolveTransportRequest
            {
                Objective = (Objective)random.Next(4),
                Detail = (Detail)random.Next(4),
                RequireComplete = One([true, false]),
                Destinations = { Some(Names).Select(name => new Destination { Name = name, Demand = One(Numbers) }) },
            };
            request.Sources.Add(Some(Names).Select(name => new Source
            {
                Name = name,
                Supply = One(Numbers),
                UnitValues = { Some(Numbers) },
                Destinations = { Some(Indexes) },
                Capacities = { Some(Numbers) },
            }));

            AssertSameBytes(new BatchItem { Id = One(Names), Transport = request });
        }

        Assert.All(Problems.Mixed(3).Append(new BatchItem()), AssertSameBytes);
    }

    [Fact]
    public void FieldsFromANewerContract_AreKept()
    {
        byte[] unknown = RawCalls.Field(15, [1, 2, 3]);
        byte[][] items =
            [[0x12, 0, .. unknown], RawCalls.Field(2, unknown), RawCalls.Field(2, RawCalls.Field(1, unknown))];

        Assert.All(items.Select(bytes => BatchItem.Parser.ParseFrom(bytes)), AssertSameBytes);
    }

    [Fact]
    public void TheContract_HasNoFieldThatTheEncoderWouldLeaveOut()
    {
        Assert.Equal(["id"], BatchItem.Descriptor.Fields.InFieldNumberOrder()
            .Where(field => field.ContainingOneof is null).Select(field => field.Name));
        Assert.Equal(5, SolveTransportRequest.Descriptor.Fields.InFieldNumberOrder().Count);
        Assert.Equal(5, Source.Descriptor.Fields.InFieldNumberOrder().Count);
    }

    private static void AssertSameBytes(BatchItem item)
    {
        byte[] bytes = new byte[ItemEncoder.SizeOf(item, out int problemSize)];
        ItemEncoder.Write(item, problemSize, bytes);

        Assert.Equal(new SolveBatchRequest { Items = { item } }.ToByteArray(), bytes);
    }
}
