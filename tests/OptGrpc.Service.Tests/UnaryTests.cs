using System.IO.Compression;
using Google.Protobuf;
using Google.Rpc;

namespace OptGrpc.Service.Tests;

public sealed class UnaryTests
{
    [Fact]
    public async Task Samples_GiveTheirKnownAnswers()
    {
        await using TestServer server = await TestServer.StartAsync();
        using OptGrpcClient client = server.Connect();

        SolveTransportResponse transport = await client.SolveTransportAsync(Problems.SampleTransport);
        SolveGradingResponse grading = await client.SolveGradingAsync(Problems.SampleGrading);
        SolveBlendResponse blend = await client.SolveBlendAsync(Problems.SampleBlend);

        Assert.Equal(("91.70", "105.87"), (transport.Minimum.Total.Rounded, transport.Maximum.Total.Rounded));
        Assert.Equal([40, 60], grading.Weights);
        Assert.Equal("920.00", blend.Profit.Rounded);
        Assert.Equal([new ServerHealth(server.Address, true, "SERVING")], await client.CheckHealthAsync());
    }

    [Fact]
    public async Task MalformedRequest_NamesTheFieldAsABatchDoes_AndIsNotLogged()
    {
        await using TestServer server = await TestServer.StartAsync();
        using OptGrpcClient client = server.Connect();
        SolveTransportRequest request = Problems.SampleTransport;
        request.Sources[1].Supply = -987654;

        RpcException failure = await client.SolveTransportAsync(request).FailsAsync(StatusCode.InvalidArgument);
        BatchError error = (await client.SolveAllAsync([new() { Transport = request }]))[0].Error;

        var violation = Assert.Single(failure.GetRpcStatus()!.GetDetail<BadRequest>().FieldViolations);
        Assert.Equal("sources[1].supply", violation.Field);
        Assert.Contains("-987654", violation.Description);
        Assert.Equal((3, failure.Status.Detail), (error.Code, error.Message));
        Assert.Equal(
            new FieldViolation { Field = violation.Field, Description = violation.Description },
            Assert.Single(error.FieldViolations));
        Assert.DoesNotContain("987654", server.Log);
    }

    [Fact]
    public async Task ManyFaults_FitInTrailersThatOtherClientsAccept()
    {
        await using TestServer server = await TestServer.StartAsync();
        var request = new SolveTransportRequest();
        request.Sources.Add(Enumerable.Repeat(new Source { Name = new string('é', 5000), Supply = -1 }, 1000));

        RpcException failure =
            await server.Stub.SolveTransportAsync(request).ResponseAsync.FailsAsync(StatusCode.InvalidArgument);

        Assert.InRange(failure.Trailers.Sum(entry => entry.ValueBytes.Length) + failure.Status.Detail.Length, 1, 3000);
    }

    [Fact]
    public async Task MessageBeyondKestrelsCap_IsSolved()
    {
        await using TestServer server = await TestServer.StartAsync();
        var request = new SolveGradingRequest { Exams = { Enumerable.Repeat(new Exam(), 100) } };
        request.Students.Add(Enumerable.Repeat(new Student { Grades = { Enumerable.Repeat(61.5, 100) } }, 42_000));

        SolveGradingResponse response = await server.Stub.SolveGradingAsync(request);

        Assert.True(request.CalculateSize() > 32 << 20);
        Assert.Equal("61.50", response.Average.Rounded);
    }

    [Theory, InlineData(3), InlineData(200)]
    public async Task CompressedRequest_GivesTheSameAnswer(int size)
    {
        await using TestServer server = await TestServer.StartAsync();
        byte[] request = Problems.Transport(size, seed: 1).ToByteArray();

        Assert.Equal(
            await server.Channel.SendAsync("SolveTransport", request),
            await server.Channel.SendAsync("SolveTransport", request, gzip: true));
        await Wait.UntilAsync(() => server.Metrics["optgrpc.memory.reserved"] == 0);
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("deflate")]
    public async Task CompressedRequest_CutShortAnywhere_IsRefusedAndNotReadAsASmallerProblem(string encoding)
    {
        await using TestServer server = await TestServer.StartAsync();
        var buffer = new MemoryStream();
        using (Stream compressor = encoding == "gzip"
            ? new GZipStream(buffer, CompressionLevel.NoCompression)
            : new ZLibStream(buffer, CompressionLevel.NoCompression))
        {
            compressor.Write(Problems.SampleBlend.ToByteArray());
        }

        byte[] whole = buffer.ToArray();
        for (int length = 1; length <= whole.Length; length++)
        {
            byte[] body = [1, .. RawCalls.Length(length), .. whole[..length]];

            var status = await RawCalls.PostAsync(server.Address, "SolveBlend", body, encoding);

            Assert.Equal([length == whole.Length ? "0" : "13"], status.GetValues("grpc-status"));
        }
    }

    [Fact]
    public async Task MutatedBytes_AreAnsweredAsTheProtobufLibraryReadsThem_OrRefused()
    {
        await using TestServer server = await TestServer.StartAsync();
        var random = new Random(7);
        byte[] sample = Problems.SampleTransport.ToByteArray();
        int answered = 0;
        for (int round = 0; round < 400; round++)
        {
            byte[] bytes = round % 4 == 0 ? sample[..random.Next(1, sample.Length)] : [.. sample];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            try
            {
                byte[] answer = await server.Channel.SendAsync("SolveTransport", bytes);
                SolveTransportRequest parsed = SolveTransportRequest.Parser.ParseFrom(bytes);
                Assert.Equal((await server.Stub.SolveTransportAsync(parsed)).ToByteArray(), answer);
                answered++;
            }
            catch (RpcException failure)
            {
                Assert.Equal(StatusCode.InvalidArgument, failure.StatusCode);
            }
        }

        Assert.InRange(answered, 50, 350);
    }
}
