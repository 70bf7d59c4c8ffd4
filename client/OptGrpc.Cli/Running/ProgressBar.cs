using System.Diagnostics;
using OptGrpc.Cli.Output.Formats.Text;

namespace OptGrpc.Cli.Running;

/// <summary>One line at the foot of a terminal, from a run's first second on.</summary>
/// <remarks>Whatever else goes to the terminal must first <see cref="Erase"/> it, and end its own line.</remarks>
internal sealed class ProgressBar(Terminal terminal, long? totalBytes)
{
    private static readonly TimeSpan FirstDraw = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(200);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private long _cases;
    private long _bytes;
    private TimeSpan _nextDraw = FirstDraw;
    private bool _isShown;

    public bool IsDue => _clock.Elapsed >= _nextDraw;

    public static string Describe(long cases, double? share, TimeSpan elapsed)
    {
        double rate = cases / elapsed.TotalSeconds;
        string counts = Wording.Count(cases, "case")
            + (rate >= 10 ? $", {rate:N0}/s" : cases > 0 ? $", {rate:0.##}/s" : "");
        return share is > 0 and double done
            ? $"{TextPage.Bar(done).PadRight(10, '·')} {Math.Floor(100 * done),3}%  {counts}, "
                + $"{Clock(elapsed * ((1 - done) / done))} left"
            : $"{counts}, {Clock(elapsed)} so far";
    }

    /// <summary>Counts one more answer, whose text ended this far into the input.</summary>
    public void Advance(long bytes) => (_cases, _bytes) = (_cases + 1, bytes);

    /// <summary>Keeps the bar up to date for as long as a wait lasts, with how far any search has come.</summary>
    public void ShowDuring(Task wait, Func<string?> describeSearch)
    {
        do
        {
            Draw(describeSearch());
        }
        while (Task.WaitAny([wait], Period) < 0);
    }

    private void Draw(string? search)
    {
        if (IsDue || (!_isShown && _clock.Elapsed >= FirstDraw))
        {
            _nextDraw = _clock.Elapsed + Period;
            double? share = totalBytes is { } total ? Math.Min(1, (double)_bytes / total) : null;
            string line = (search is null ? "" : $"{search}; ") + Describe(_cases, share, _clock.Elapsed);

            // A line that wraps could not be erased.
            int room = terminal.Width() > 1 ? terminal.Width() - 1 : line.Length;
            terminal.Error.Write($"\r{line[..Math.Min(line.Length, room)]}\e[K");
            _isShown = true;
        }
    }

    public void Erase()
    {
        if (_isShown)
        {
            terminal.Error.Write("\r\e[K");
            _isShown = false;
        }
    }

    private static string Clock(TimeSpan time) => time.TotalHours >= 1
        ? $"{(long)time.TotalHours}:{time.Minutes:00}:{time.Seconds:00}"
        : $"{time.Minutes}:{time.Seconds:00}";
}
