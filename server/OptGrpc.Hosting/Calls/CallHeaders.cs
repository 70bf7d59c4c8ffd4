using System.Globalization;
using System.Reflection;
using Microsoft.AspNetCore.Http;
using OptGrpc.V1;

namespace OptGrpc.Hosting.Calls;

/// <summary>The headers in which the server states its version and limits, and a caller asks for extras.</summary>
internal sealed class CallHeaders(OptGrpcOptions options)
{
    private const string ContractHeader = "optgrpc-contract";

    // A caller must not be able to make the server spend its time on heartbeats, or on framing.
    private const int MinHeartbeatMilliseconds = 100;
    private const int MinPartBytes = 64 << 10;

    private readonly string _maxMessageBytes = options.MaxMessageBytes.ToString(CultureInfo.InvariantCulture);
    private readonly string _maxEntries = options.MaxEntries.ToString(CultureInfo.InvariantCulture);

    /// <summary>The version of the .proto files that this server was built from.</summary>
    public static string Contract { get; } =
        typeof(BatchItem).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Whether the caller names another contract, and so wants unknown fields refused, not ignored.</summary>
    public static bool RefusesUnknownFields(HttpRequest request) =>
        request.Headers[ContractHeader] is { Count: > 0 } theirs && theirs != Contract;

    /// <summary>How often the caller wants an empty message while there is no result to send.</summary>
    public static TimeSpan Heartbeat(HttpRequest request) => Number(request, "optgrpc-heartbeat-ms") is { } interval
        ? TimeSpan.FromMilliseconds(Math.Max(interval, MinHeartbeatMilliseconds))
        : Timeout.InfiniteTimeSpan;

    /// <summary>The size above which the caller wants a result in parts.</summary>
    public static int PartBytes(HttpRequest request) =>
        Math.Max(Number(request, "optgrpc-part-bytes") ?? int.MaxValue, MinPartBytes);

    /// <summary>Whether the caller wants the best answers so far, while a search goes on.</summary>
    public static bool AsksForProgress(HttpRequest request) => Number(request, "optgrpc-progress") == 1;

    public void AddToResponse(HttpContext http)
    {
        IHeaderDictionary headers = http.Response.Headers;
        headers[ContractHeader] = Contract;
        headers["optgrpc-max-message-bytes"] = _maxMessageBytes;
        headers["optgrpc-max-entries"] = _maxEntries;
        if (options.NamesSettings)
        {
            headers["optgrpc-settings"] = OptGrpcOptions.SectionName;
        }

        if (http.Request.Headers.GrpcEncoding.Count > 0)
        {
            headers.GrpcAcceptEncoding = Wire.Inflater.Encodings;
        }
    }

    private static int? Number(HttpRequest request, string header) =>
        int.TryParse(request.Headers[header], CultureInfo.InvariantCulture, out int number) ? number : null;
}
