using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Context.Propagation;

namespace OptGrpc.Server.Telemetry;

/// <summary>Applies OTEL_PROPAGATORS, which names the headers that tie a call to its caller's trace.</summary>
internal static class Propagators
{
    private const string TraceContext = "tracecontext";

    private static readonly Dictionary<string, TextMapPropagator> Known = new()
    {
        [TraceContext] = new TraceContextPropagator(),
        ["baggage"] = new BaggagePropagator(),
#pragma warning disable CS0618 // Its successor is the same code in a package of its own.
        ["b3"] = new B3Propagator(singleHeader: true),
        ["b3multi"] = new B3Propagator(singleHeader: false),
#pragma warning restore CS0618
    };

    public static void Apply(OtelVariables variables, IServiceCollection services)
    {
        if (variables.ReadList("OTEL_PROPAGATORS", [.. Known.Keys]) is not { } names)
        {
            return;
        }

        Sdk.SetDefaultTextMapPropagator(new CompositeTextMapPropagator(names.Select(name => Known[name])));
        if (!names.Contains(TraceContext))
        {
            // ASP.NET Core reads traceparent by itself.
            services.AddSingleton<DistributedContextPropagator, IgnoreHeaders>();
        }
    }

    private sealed class IgnoreHeaders : DistributedContextPropagator
    {
        public override IReadOnlyCollection<string> Fields => [];

        public override void Inject(Activity? activity, object? carrier, PropagatorSetterCallback? setter)
        {
        }

        public override void ExtractTraceIdAndState(
            object? carrier, PropagatorGetterCallback? getter, out string? traceId, out string? traceState) =>
            (traceId, traceState) = (null, null);

        public override IEnumerable<KeyValuePair<string, string?>>? ExtractBaggage(
            object? carrier, PropagatorGetterCallback? getter) => null;
    }
}
