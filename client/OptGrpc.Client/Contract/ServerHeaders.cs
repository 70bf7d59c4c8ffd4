using System.Globalization;
using System.Reflection;
using Grpc.Core;
using OptGrpc.V1;

namespace OptGrpc.Client.Contract;

/// <summary>What a server says of itself in its response headers. Release 1.0 says nothing.</summary>
/// <param name="Contract">The version of its .proto files.</param>
/// <param name="MaxMessageBytes">The largest request message that it takes.</param>
/// <param name="MaxEntries">The most items and rows that it takes in one message.</param>
/// <param name="Settings">The section that holds those limits, if its users can change them.</param>
internal sealed record ServerHeaders(string? Contract, int MaxMessageBytes, int MaxEntries, string? Settings)
{
    public const string ContractHeader = "optgrpc-contract";

    public static string OurContract { get; } =
        typeof(BatchItem).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static ServerHeaders None { get; } = Of(Metadata.Empty);

    /// <summary>Such a server ignores unknown fields, and sends no heartbeats.</summary>
    public bool IsFirstRelease => Contract is null;

    /// <summary>A message of this size passes both limits, since every entry takes at least two bytes.</summary>
    public int SafeMessageBytes => (int)Math.Min(MaxMessageBytes, 2L * MaxEntries);

    public static ServerHeaders Of(Metadata headers) => new(
        headers.GetValue(ContractHeader),
        Limit(headers, "optgrpc-max-message-bytes"),
        Limit(headers, "optgrpc-max-entries"),
        headers.GetValue("optgrpc-settings"));

    /// <summary>The refusal that the server would give a message of this size, which is not worth sending.</summary>
    public Status TooLarge(int bytes) => new(
        StatusCode.ResourceExhausted,
        $"the message has {bytes} bytes; the limit is {MaxMessageBytes} bytes"
            + (Settings is null ? "" : $" (setting {Settings}:{nameof(MaxMessageBytes)})"));

    private static int Limit(Metadata headers, string name) =>
        int.TryParse(headers.GetValue(name), CultureInfo.InvariantCulture, out int limit) ? limit : int.MaxValue;
}
