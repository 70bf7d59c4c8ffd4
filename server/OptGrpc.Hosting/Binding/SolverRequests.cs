using System.Buffers;
using System.IO.Pipelines;
using Grpc.AspNetCore.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;
using OptGrpc.Hosting.Calls;
using OptGrpc.Hosting.Wire;

namespace OptGrpc.Hosting.Binding;

/// <summary>Handles each HTTP request to the solver service before gRPC for .NET does.</summary>
/// <remarks>
/// For a unary method gRPC reads and parses the whole request before any code of ours runs, which is too late for the
/// limits. So it is given a stand-in body. Reading that makes <see cref="UnaryCall"/> receive the real request, and
/// yields an empty message, for which the method's marshaller returns what was received. Interceptors, deadlines and
/// errors then work as for any unary method.
/// </remarks>
internal static class SolverRequests
{
    // A marshaller is told nothing about its call.
    private static readonly AsyncLocal<UnaryCall> Current = new();

    public static UnaryCall CurrentUnary => Current.Value!;

    public static void Wrap(EndpointBuilder endpoint, SolverEndpoint service)
    {
        // The endpoints that answer for unknown methods have no format.
        if (endpoint.Metadata.OfType<ItemFormat>().SingleOrDefault() is { } format)
        {
            RequestDelegate grpc = endpoint.RequestDelegate!;
            bool isBatch = ReferenceEquals(format, ItemFormat.Batch);
            endpoint.RequestDelegate = http =>
            {
                service.Headers.AddToResponse(http);
                return isBatch ? grpc(http) : HandleUnaryAsync(http, service, format, grpc);
            };
        }
    }

    private static async Task HandleUnaryAsync(
        HttpContext http, SolverEndpoint service, ItemFormat format, RequestDelegate grpc)
    {
        LiftBodyLimits(http.Features);
        using var call = new UnaryCall(service, format, new MessageBody(http.Request.BodyReader));
        Current.Value = call;
        IRequestBodyPipeFeature? realBody = http.Features.Get<IRequestBodyPipeFeature>();
        http.Features.Set<IRequestBodyPipeFeature>(new StandInBody(call, http));
        try
        {
            await grpc(http);
            await call.WaitUntilSentAsync();
        }
        finally
        {
            http.Features.Set(realBody);
        }
    }

    // MaxMessageBytes and IdleTimeout take the place of Kestrel's limits, which gRPC lifts for streams only.
    private static void LiftBodyLimits(IFeatureCollection features)
    {
        features.Get<IHttpMinRequestBodyDataRateFeature>()?.MinDataRate = null;
        if (features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } size)
        {
            size.MaxRequestBodySize = null;
        }
    }

    private sealed class StandInBody(UnaryCall call, HttpContext http) : PipeReader, IRequestBodyPipeFeature
    {
        private static readonly ReadOnlySequence<byte> EmptyMessage = new(new byte[MessageReader.PrefixBytes]);

        private bool _isRead;

        public PipeReader Reader => this;

        public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default)
        {
            if (_isRead)
            {
                return new ReadResult(default, isCanceled: false, isCompleted: true);
            }

            _isRead = true;
            await call.ReceiveAsync(http.Features.GetRequiredFeature<IServerCallContextFeature>().ServerCallContext);
            return new ReadResult(EmptyMessage, isCanceled: false, isCompleted: true);
        }

        public override bool TryRead(out ReadResult result)
        {
            result = default;
            return false;
        }

        public override void AdvanceTo(SequencePosition consumed)
        {
        }

        public override void AdvanceTo(SequencePosition consumed, SequencePosition examined)
        {
        }

        public override void CancelPendingRead()
        {
        }

        public override void Complete(Exception? exception = null)
        {
        }
    }
}
