using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace OptGrpc.Service.Tests.Support;

/// <summary>Reads one server's metrics, so that tests can wait for a state instead of sleeping.</summary>
internal sealed class MetricProbe : IDisposable
{
    private readonly MeterListener _listener = new();
    private readonly ConcurrentDictionary<string, long> _values = new();

    public MetricProbe(IMeterFactory owner)
    {
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Name == "OptGrpc" && instrument.Meter.Scope == owner)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        _listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) => _values.AddOrUpdate(
            string.Join(' ', [instrument.Name, .. tags.ToArray().Select(tag => tag.Value)]),
            value,
            (_, sum) => instrument.IsObservable ? value : sum + value));
        _listener.Start();
    }

    /// <summary>The sum of the series whose name and tag values begin so, such as "optgrpc.solves blend".</summary>
    public long this[string prefix]
    {
        get
        {
            _listener.RecordObservableInstruments();
            return _values.Where(pair => pair.Key.StartsWith(prefix, StringComparison.Ordinal)).Sum(pair => pair.Value);
        }
    }

    public void Dispose() => _listener.Dispose();
}
