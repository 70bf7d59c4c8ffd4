using Google.Protobuf;
using Google.Protobuf.Reflection;
using OptGrpc.Client.Contract;

namespace OptGrpc.Service.Tests;

public sealed class TransportEncoderTests
{
    private static readonly int[] Indices = [0, 1, 127, 128, 16_383, 16_384, 1 << 28, int.MaxValue, -1, int.MinValue];
    private static readonly double[] Numbers = [0, 1, -2.5, 1e300, double.Epsilon, double.NaN, double.PositiveInfinity];
    private static readonly string[] Names = ["", "Leeds", "東京", "\ud83d", new('x', 200)];

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void TryWrite_AnyFieldsOfTheContract_GivesTheBytesOfTheGeneratedCode(int seed)
    {
        var random = new Random(seed);
        for (int trial = 0; trial < 200; trial++)
        {
            var item = new BatchItem { Id = random.GetItems(Names, 1)[0], Transport = new() };
            Fill(item.Transport, random);
            byte[] bytes = new byte[item.CalculateSize()];

            Assert.True(TransportEncoder.TryWrite(item, bytes));
            Assert.Equal(item.ToByteArray(), bytes);
        }
    }

    [Theory, InlineData("item"), InlineData("request"), InlineData("source")]
    public void TryWrite_AFieldOfALaterContract_LeavesTheItemToTheGeneratedCode(string holder)
    {
        var item = new BatchItem { Transport = Problems.SampleTransport };
        IMessage message = holder == "item" ? item : holder == "request" ? item.Transport : item.Transport.Sources[0];
        message.MergeFrom([(byte)WireFormat.MakeTag(15, WireFormat.WireType.Varint), 1]);

        Assert.False(TransportEncoder.TryWrite(item, new byte[item.CalculateSize()]));
    }

    private static IMessage Fill(IMessage message, Random random)
    {
        foreach (FieldDescriptor field in message.Descriptor.Fields.InFieldNumberOrder())
        {
            for (int count = random.Next(field.IsRepeated ? 20 : 2); count > 0; count--)
            {
                if (field.IsRepeated)
                {
                    ((System.Collections.IList)field.Accessor.GetValue(message)).Add(ValueOf(field, random));
                }
                else
                {
                    field.Accessor.SetValue(message, ValueOf(field, random));
                }
            }
        }

        return message;
    }

    private static object ValueOf(FieldDescriptor field, Random random) => field.FieldType switch
    {
        FieldType.Message => Fill(field.MessageType.Parser.ParseFrom([]), random),
        FieldType.String => random.GetItems(Names, 1)[0],
        FieldType.Double => random.GetItems(Numbers, 1)[0],
        FieldType.Int32 => Indices[random.Next(random.Next(Indices.Length) + 1)],
        FieldType.Enum => Enum.ToObject(field.EnumType.ClrType, random.Next(4)),
        FieldType.Bool => true,
        _ => throw new NotSupportedException($"{field.FullName} is of a new type."),
    };
}
