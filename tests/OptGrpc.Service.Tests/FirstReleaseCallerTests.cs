using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace OptGrpc.Service.Tests;

/// <summary>Calls encoded by the 1.0 contract, with the answers that the 1.0 server gave.</summary>
/// <remarks>They use every request field of 1.0. None has tied plans, which a release may choose among.</remarks>
public sealed class FirstReleaseCallerTests
{
    [Fact]
    public async Task RecordedRequests_GetTheRecordedAnswers()
    {
        await using TestServer server = await TestServer.StartAsync();
        string[] lines = File.ReadAllLines(Repository.PathOf("tests/OptGrpc.Service.Tests/first-release-calls.jsonl"));

        Assert.Equal(11, lines.Length);
        foreach (JsonElement call in lines.Select(line => JsonElement.Parse(line)))
        {
            MethodDescriptor rpc = SolverService.Descriptor.FindMethodByName(call.GetProperty("rpc").GetString());
            byte[] answer = await server.Channel.SendAsync(rpc.Name, call.GetProperty("request").GetBytesFromBase64());

            IMessage recorded = rpc.OutputType.Parser.ParseFrom(call.GetProperty("response").GetBytesFromBase64());
            IMessage now = rpc.OutputType.Parser.ParseFrom(answer);
            AssertHolds(JsonElement.Parse($"{recorded}"), JsonElement.Parse($"{now}"));
        }
    }

    // Later releases may add fields, and reword what is meant for people.
    private static void AssertHolds(JsonElement recorded, JsonElement now)
    {
        if (recorded.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty field in recorded.EnumerateObject())
            {
                JsonElement value = now.GetProperty(field.Name);
                if (field.Name is not ("explanation" or "message" or "description"))
                {
                    AssertHolds(field.Value, value);
                }
            }
        }
        else if (recorded.ValueKind == JsonValueKind.Array)
        {
            Assert.Equal(recorded.GetArrayLength(), now.GetArrayLength());
            Assert.All(
                recorded.EnumerateArray().Zip(now.EnumerateArray()), pair => AssertHolds(pair.First, pair.Second));
        }
        else
        {
            Assert.Equal(recorded.GetRawText(), now.GetRawText());
        }
    }
}
