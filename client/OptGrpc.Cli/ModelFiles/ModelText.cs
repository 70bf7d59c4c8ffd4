using System.Globalization;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.ModelFiles;

/// <summary>The lines and numbers of an LP or MPS file, and the messages about them.</summary>
internal sealed class ModelText(TextWindow text, Action<Finding> emit)
{
    private const int MaxLineBytes = 64 << 20;
    private const int MaxModelBytes = 512 << 20;

    private readonly HashSet<string> _topics = [];
    private long _bytes;

    /// <summary>The line that was read last.</summary>
    public Location Here { get; private set; } = text.Here;

    /// <summary>Whether even a huge limit is a limit.</summary>
    public bool IsAllFinite { get; set; }

    /// <summary>Null at the end of the text. Lines of blanks are passed over.</summary>
    public string? ReadLine()
    {
        while (text.Peek() is >= 0 and int next)
        {
            int length = text.PeekLine(MaxLineBytes).Length;
            if (length == MaxLineBytes || (_bytes += Math.Max(length, 1)) > MaxModelBytes)
            {
                throw new InputException(
                    text.Here, $"a model may take at most {MaxModelBytes >> 20} MiB, and a line {MaxLineBytes >> 20}");
            }

            if (next is '\r' or '\n')
            {
                text.SkipLineEnd();
                continue;
            }

            // Ctrl-Z closes DOS files.
            string line = Encodings.Decode(text.Unread[..length]).TrimEnd('\x1A').TrimEnd();
            text.Skip(length);
            if (line.Length > 0)
            {
                Here = text.Here;
                return line;
            }
        }

        return null;
    }

    /// <summary>Null for text that is no number. Infinity is one, and Fortran's exponent <c>D</c> is read.</summary>
    public double? Number(ReadOnlySpan<char> word)
    {
        ReadOnlySpan<char> size = word is ['+' or '-', .. var rest] ? rest : word;
        if (size.Equals("inf", StringComparison.OrdinalIgnoreCase)
            || size.Equals("infinity", StringComparison.OrdinalIgnoreCase))
        {
            return word[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        }

        word = word.ContainsAny('D', 'd') ? word.ToString().ToUpperInvariant().Replace('D', 'E') : word;
        if (size is not [(>= '0' and <= '9') or '.', ..] || word.Length > NumberText.Longest
            || !double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            return null;
        }

        double value = NumberText.Parse(word, '.', out Fit fit);
        if (fit == Fit.Rounded && _topics.Add(NumberText.RoundedTopic))
        {
            emit(NumberText.Rounded(Here, word, value));
        }

        return fit == Fit.OutOfRange ? throw Error(NumberText.OutOfRange(word)) : value;
    }

    /// <summary>A number as a limit, which is infinite if it is huge.</summary>
    public double Limit(double value)
    {
        // Every solver that has such a rule takes 1e30 for infinite.
        if (!IsAllFinite && Math.Abs(value) is >= Conventions.Infinite and < 1e30)
        {
            Warn("limits taken as infinite", $"{value} was taken as no limit, as HiGHS takes all from 1e20 on");
        }

        return IsAllFinite || Math.Abs(value) < Conventions.Infinite ? value : value * double.PositiveInfinity;
    }

    public InputException Error(string message) => new(Here, message);

    public InputException Unsupported(string what) => Error($"{what} are not supported; only linear models are");

    /// <summary>Warns of the first doubt of a topic in a model.</summary>
    public void Warn(string topic, string message, bool isNote = false)
    {
        if (_topics.Add(topic))
        {
            emit(new Warning(Here, message, topic) { IsNote = isNote });
        }
    }
}
