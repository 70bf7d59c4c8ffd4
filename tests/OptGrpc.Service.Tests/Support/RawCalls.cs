using System.Net.Http.Headers;
using Google.Protobuf;
using Grpc.Net.Client;

namespace OptGrpc.Service.Tests.Support;

/// <summary>Calls that go around our client library, with messages or with any bytes at all.</summary>
internal static class RawCalls
{
    /// <summary>Sends the bytes as the one message of a call, and gives the first message of the reply.</summary>
    public static async Task<byte[]> SendAsync(this GrpcChannel channel, string rpc, byte[] message, bool gzip = false)
    {
        Method<byte[], byte[]> method = MethodOfBytes(MethodType.Unary, rpc);
        Metadata headers = gzip ? new() { { "grpc-internal-encoding-request", "gzip" } } : [];
        return await channel.CreateCallInvoker()
            .AsyncUnaryCall(method, null, new CallOptions(headers, DateTime.UtcNow + Wait.Patience), message);
    }

    /// <summary>Posts a body as it is, framing and all, and gives the headers and trailers together.</summary>
    public static async Task<HttpHeaders> PostAsync(
        string address, string rpc, byte[] body, string? encoding, string method = "POST")
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(new(method), $"{address}/optgrpc.v1.SolverService/{rpc}")
        {
            Version = new Version(2, 0),
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
            Content = new ByteArrayContent(body)
            {
                Headers = { ContentType = new MediaTypeHeaderValue("application/grpc") },
            },
        };
        request.Headers.TryAddWithoutValidation("grpc-encoding", encoding is null ? [] : [encoding]);
        using HttpResponseMessage response = (await http.SendAsync(request)).EnsureSuccessStatusCode();
        foreach ((string name, IEnumerable<string> values) in response.TrailingHeaders)
        {
            response.Headers.Add(name, values);
        }

        return response.Headers;
    }

    /// <summary>A message's length as its frame gives it.</summary>
    public static IEnumerable<byte> Length(int length) => BitConverter.GetBytes(length).Reverse();

    /// <summary>Begins a call of any RPC, and sends nothing.</summary>
    public static AsyncClientStreamingCall<byte[], byte[]> OpenWithoutRequest(this GrpcChannel channel, string rpc) =>
        channel.CreateCallInvoker()
            .AsyncClientStreamingCall(MethodOfBytes(MethodType.ClientStreaming, rpc), null, default);

    /// <summary>An encoded field that holds the given bytes.</summary>
    public static byte[] Field(int number, byte[] value)
    {
        var field = new MemoryStream();
        using (var output = new CodedOutputStream(field))
        {
            output.WriteTag(number, WireFormat.WireType.LengthDelimited);
            output.WriteBytes(UnsafeByteOperations.UnsafeWrap(value));
        }

        return field.ToArray();
    }

    /// <summary>Field 1 again and again, each time empty.</summary>
    public static byte[] EmptyEntries(int count)
    {
        byte[] bytes = new byte[2 * count];
        for (int i = 0; i < bytes.Length; i += 2)
        {
            bytes[i] = 0x0A;
        }

        return bytes;
    }

    public static Task SendAsync(
        this AsyncDuplexStreamingCall<SolveBatchRequest, SolveBatchResponse> call,
        params IEnumerable<BatchItem> items) =>
        call.RequestStream.WriteAsync(new SolveBatchRequest { Items = { items } });

    /// <summary>Reads messages until they have brought at least so many results.</summary>
    public static async Task<List<BatchResult>> ReadAsync(
        this AsyncDuplexStreamingCall<SolveBatchRequest, SolveBatchResponse> call, int count)
    {
        var results = new List<BatchResult>();
        while (results.Count < count && await call.ResponseStream.MoveNext().WaitAsync(Wait.Patience))
        {
            results.AddRange(call.ResponseStream.Current.Results);
        }

        return results;
    }

    public static Task<List<BatchResult>> SolveAllAsync(this OptGrpcClient client, IEnumerable<BatchItem> items) =>
        client.SolveBatchAsync(items.ToAsyncEnumerable()).ToListAsync().AsTask().WaitAsync(Wait.Patience);

    public static async Task<RpcException> FailsAsync(this Task call, StatusCode code, string words = "")
    {
        RpcException failure = await Assert.ThrowsAsync<RpcException>(() => call.WaitAsync(Wait.Patience));
        Assert.True(failure.StatusCode == code, failure.Message);
        Assert.Contains(words, failure.Status.Detail);
        return failure;
    }

    public static Method<byte[], byte[]> MethodOfBytes(MethodType type, string rpc)
    {
        Marshaller<byte[]> bytes = Marshallers.Create(value => value, value => value);
        return new Method<byte[], byte[]>(type, "optgrpc.v1.SolverService", rpc, bytes, bytes);
    }
}
