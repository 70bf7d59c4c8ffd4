using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Authorization;

namespace OptGrpc.Server.Access;

/// <summary>Turns away every call but the health check, before its body is read, unless it bears a known key.</summary>
internal sealed class ApiKeyGate(IEnumerable<string> keys)
{
    private const string Scheme = "Bearer ";
    private const string Unauthenticated = "16";

    // Hashes are all of one length, so the comparison gives away neither a key's characters nor its length.
    private readonly byte[][] _hashes = [.. keys.Select(key => Hash(key))];

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        string? header = context.Request.Headers.Authorization;
        if (context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null || IsKnown(header))
        {
            return next(context);
        }

        context.Response.ContentType = "application/grpc";
        context.Response.Headers.GrpcStatus = Unauthenticated;
        context.Response.Headers.GrpcMessage = header is null
            ? "the server needs an API key, sent as 'authorization: Bearer KEY'"
            : "the server does not accept this API key";
        return Task.CompletedTask;
    }

    private static byte[] Hash(ReadOnlySpan<char> key) => SHA256.HashData(MemoryMarshal.AsBytes(key));

    private bool IsKnown(string? header)
    {
        if (header is null || !header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        byte[] offered = Hash(header.AsSpan(Scheme.Length).Trim());
        bool isKnown = false;
        foreach (byte[] hash in _hashes)
        {
            // No early exit: the time must not tell which key matched.
            isKnown |= CryptographicOperations.FixedTimeEquals(hash, offered);
        }

        return isKnown;
    }
}
