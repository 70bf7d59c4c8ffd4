namespace OptGrpc.Client.Batching;

/// <summary>Ticks the silence limit of a batch's open streams, and reports a long wait for results.</summary>
internal sealed class StreamWatcher : IDisposable
{
    private static readonly TimeSpan FirstReport = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ReportInterval = TimeSpan.FromSeconds(30);

    private readonly Lock _lock = new();
    private readonly HashSet<BatchStream> _streams = [];
    private readonly ClientSettings _settings;
    private readonly Action<Exception> _onFailure;
    private readonly ITimer _timer;
    private TimeSpan _waited;
    private TimeSpan _nextReport = FirstReport;
    private volatile bool _hasNewResults;

    public StreamWatcher(ClientSettings settings, Action<Exception> onFailure)
    {
        _settings = settings;
        _onFailure = onFailure;
        _timer = settings.Clock.CreateTimer(_ => Tick(), null, settings.Tick, settings.Tick);
    }

    public void Add(BatchStream stream)
    {
        lock (_lock)
        {
            _streams.Add(stream);
        }
    }

    public void Remove(BatchStream stream)
    {
        lock (_lock)
        {
            _streams.Remove(stream);
        }
    }

    public void NoteResults() => _hasNewResults = true;

    public void Dispose() => _timer.Dispose();

    private void Tick()
    {
        try
        {
            lock (_lock)
            {
                foreach (BatchStream stream in _streams)
                {
                    stream.Tick();
                }

                ReportWait([.. _streams.Where(stream => stream.Load > 0)]);
            }
        }
        catch (Exception failure)
        {
            // On a timer's thread it would end the process.
            _onFailure(failure);
        }
    }

    private void ReportWait(BatchStream[] owing)
    {
        if (_hasNewResults || owing.Length == 0)
        {
            (_hasNewResults, _waited, _nextReport) = (false, TimeSpan.Zero, FirstReport);
        }
        else if ((_waited += _settings.Tick) >= _nextReport)
        {
            _nextReport = _waited + ReportInterval;
            foreach (IGrouping<string, BatchStream> address in owing.GroupBy(stream => stream.Replica.Name))
            {
                string state = address.All(stream => stream.IsResponsive) ? "it is still working" : "it is silent";
                _settings.Log.Waiting(address.Key, (int)_waited.TotalSeconds, state);
            }
        }
    }
}
