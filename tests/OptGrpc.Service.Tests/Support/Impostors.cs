using Microsoft.AspNetCore.Http;

namespace OptGrpc.Service.Tests.Support;

/// <summary>Middleware that makes today's service behave as some other server would.</summary>
internal static class Impostors
{
    /// <summary>Release 1.0 neither reads nor sends any of our headers.</summary>
    public static Task FirstRelease(HttpContext http, RequestDelegate next)
    {
        static Task RemoveOurs(IHeaderDictionary headers)
        {
            Array.ForEach([.. headers.Keys.Where(IsOurs)], name => headers.Remove(name));
            return Task.CompletedTask;
        }

        RemoveOurs(http.Request.Headers);
        http.Response.OnStarting(() => RemoveOurs(http.Response.Headers));
        return next(http);
    }

    /// <summary>Keeps a call open and never answers it.</summary>
    public static async Task StaySilentAsync(HttpContext http, bool sendsHeaders)
    {
        if (sendsHeaders)
        {
            http.Response.ContentType = "application/grpc";
            await http.Response.BodyWriter.FlushAsync();
        }

        await Task.Delay(Timeout.Infinite, http.RequestAborted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static bool IsOurs(string header) =>
        header.StartsWith("optgrpc-", StringComparison.Ordinal) && header != "optgrpc-limit";

    /// <summary>Ends a call at once with a status.</summary>
    public static Task ReplyAsync(HttpContext http, StatusCode code)
    {
        http.Response.ContentType = "application/grpc";
        http.Response.Headers.GrpcStatus = $"{(int)code}";
        http.Response.Headers.GrpcMessage = "said so";
        return Task.CompletedTask;
    }
}
