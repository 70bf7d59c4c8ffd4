using System.IO.Compression;
using System.Net;
using System.Net.Http.Headers;
using Google.Protobuf;

namespace OptGrpc.Service.Tests;

/// <summary>The corners of the gRPC and protobuf specifications, which we read for ourselves.</summary>
public sealed class ProtocolTests
{
    // Field 15 as a group, which holds a number and another group.
    private static readonly byte[] Group = [0x7B, 0x08, 0x01, 0x13, 0x0A, 0x01, 0x7C, 0x14, 0x7C];

    [Fact]
    public async Task UnknownGroups_AreSkippedAtEveryDepth_ButMustBeWellFormed()
    {
        await using TestServer server = await TestServer.StartAsync();
        byte[] request = [.. Group, .. Problems.SampleBlend.ToByteArray(), .. RawCalls.Field(2, [.. Group, .. Unsold])];
        byte[] batch = [.. Group, .. RawCalls.Field(1, [.. Group, .. RawCalls.Field(4, request)])];

        byte[] unary = await server.Channel.SendAsync("SolveBlend", request);
        byte[] results = await server.Channel.SendAsync("SolveBatch", batch);

        Assert.Equal("920.00", SolveBlendResponse.Parser.ParseFrom(unary).Profit.Rounded);
        Assert.Equal(["920.00"], SolveBatchResponse.Parser.ParseFrom(results).Results.Select(Problems.Summary));
        byte[][] broken = [Group[..^1], [0x7B, 0x14], [0x7C], [.. Enumerable.Repeat<byte>(0x7B, 1_000_000)]];
        foreach (byte[] group in broken)
        {
            await server.Channel.SendAsync("SolveBlend", [.. request, .. group])
                .FailsAsync(StatusCode.InvalidArgument, "not a valid protobuf");
        }
    }

    [Theory]
    [InlineData("SolveBlend", null, "13"), InlineData("SolveBatch", null, "13")]
    [InlineData("SolveBlend", "identity", "13"), InlineData("SolveBlend", "zstd", "12")]
    [InlineData("SolveBlend", "gzip", "0"), InlineData("SolveBatch", "gzip", "0")]
    public async Task CompressedMessage_NeedsAKnownEncoding_AndLearnsWhichThereAre(
        string rpc, string? encoding, string status)
    {
        await using TestServer server = await TestServer.StartAsync();
        var buffer = new MemoryStream();
        using (var gzip = new GZipStream(buffer, CompressionLevel.Fastest))
        {
            gzip.Write(rpc == "SolveBlend" ? Problems.SampleBlend.ToByteArray() : RawCalls.EmptyEntries(1));
        }

        byte[] message = buffer.ToArray();
        byte[] body = [1, .. RawCalls.Length(message.Length), .. message];
        HttpHeaders headers = await RawCalls.PostAsync(server.Address, rpc, body, encoding);

        Assert.Equal([status], headers.GetValues("grpc-status"));
        if (encoding is not null)
        {
            Assert.Equal(["identity,gzip,deflate"], headers.GetValues("grpc-accept-encoding"));
        }
    }

    [Theory, InlineData("SolveBlend", "PUT"), InlineData("SolveBlend", "GET"), InlineData("SolveBatch", "DELETE")]
    public async Task OnlyPost_IsACall(string rpc, string method)
    {
        await using TestServer server = await TestServer.StartAsync();
        byte[] message = Problems.SampleBlend.ToByteArray();
        byte[] body = [0, .. RawCalls.Length(message.Length), .. message];

        HttpRequestException refusal = await Assert.ThrowsAsync<HttpRequestException>(
            () => RawCalls.PostAsync(server.Address, rpc, body, encoding: null, method));

        Assert.True(refusal.StatusCode is HttpStatusCode.NotFound or HttpStatusCode.MethodNotAllowed, refusal.Message);
        Assert.Equal(0, server.Metrics["optgrpc.solves"]);
    }

    [Fact]
    public async Task ResponseHeaders_StateTheLimitsAndTheContract_BeforeAnyRequest()
    {
        await using TestServer server =
            await TestServer.StartAsync("OptGrpc:MaxEntries=77", "OptGrpc:MaxMessageBytes=8888");
        using var batch = server.Stub.SolveBatch();
        using var unary = server.Stub.SolveBlendAsync(Problems.SampleBlend);

        foreach (Metadata headers in (Metadata[])[await batch.ResponseHeadersAsync, await unary.ResponseHeadersAsync])
        {
            Assert.Equal("77", headers.GetValue("optgrpc-max-entries"));
            Assert.Equal("8888", headers.GetValue("optgrpc-max-message-bytes"));
            Assert.StartsWith("1.", headers.GetValue("optgrpc-contract"));
        }
    }

    /// <summary>A blend that changes nothing, since it earns nothing.</summary>
    private static byte[] Unsold =>
        new Blend { Percentages = { Problems.SampleBlend.Blends[0].Percentages } }.ToByteArray();
}
