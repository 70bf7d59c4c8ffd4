using System.Buffers.Text;
using System.Globalization;
using System.Text.RegularExpressions;
using OptGrpc.Cli.Input;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Text;
using OptGrpc.V1;

namespace OptGrpc.Cli.Kinds.Network;

/// <summary>Reads DIMACS min-cost flow text. Each <c>p</c> line starts a case.</summary>
internal sealed partial class DimacsReader(TextWindow text, Action<Finding> emit)
{
    private const int LongestLine = 4096;
    private const string NodeLine = "'n ID SUPPLY'", ArcLine = "'a FROM TO LOW CAPACITY COST'";

    private readonly Dictionary<int, double> _balances = [];
    private readonly double[] _numbers = new double[5];
    private SolveNetworkRequest? _request;
    private Location _header;
    private int _nodes;
    private double _arcs;
    private long _cases;
    private bool _warnedOfRounding;

    private static ReadOnlySpan<byte> Blanks => " \t\x1A"u8;

    /// <summary>Whether the first line that is no comment is a problem line. Nothing is consumed.</summary>
    public static bool IsAt(TextWindow text)
    {
        const int LongestPreamble = 256 << 20;
        text.PeekHead();
        for (int start = 0; start < LongestPreamble;)
        {
            ReadOnlySpan<byte> rest = text.Unread[start..].TrimStart(" \t\r\n"u8);
            int length = rest.IndexOfAny((byte)'\r', (byte)'\n');
            if (rest is not ([] or [(byte)'c' or (byte)'p' or (byte)'#', ..]))
            {
                return false;
            }

            if (length >= 0 && rest[0] != 'p')
            {
                start = text.Unread.Length - rest.Length + length;
            }
            else if (length >= 0 || text.Unread.Length >= LongestPreamble || !text.ReadMore())
            {
                rest = text.Unread[start..].TrimStart(" \t\r\n"u8);
                return rest is [(byte)'p', ..]
                    && ProblemLine().IsMatch(Encodings.Decode(rest[..Math.Min(rest.Length, LongestLine)]));
            }
        }

        return false;
    }

    public IEnumerable<Case> Read()
    {
        while (text.Peek() is >= 0 and int next)
        {
            if (next is '\r' or '\n')
            {
                text.SkipLineEnd();
            }
            else if (!text.TrySkipBlank())
            {
                if (next == 'p' && _request is not null)
                {
                    yield return Finish();
                }

                ReadLine(next);
                text.SkipToLineEnd();
            }
        }

        yield return Finish();
    }

    private void ReadLine(int letter)
    {
        if (letter == 'c' || text.AtComment())
        {
            return;
        }

        ReadOnlySpan<byte> line = text.PeekLine(LongestLine), rest = line[1..].TrimStart(Blanks);
        switch (line.Length < LongestLine ? letter : -1)
        {
            case 'p' when rest.StartsWith("min"u8):
                ReadNumbers(rest[3..], 2, "'p min NODES ARCS'");
                (_request, _header, _nodes, _arcs) =
                    (new(), text.Here, (int)Math.Min(_numbers[0], int.MaxValue), _numbers[1]);
                _balances.Clear();
                break;
            case 'n':
                ReadNumbers(rest, 2, NodeLine);
                if (!_balances.TryAdd(Node(_numbers[0]), _numbers[1]))
                {
                    throw new InputException(text.Here, $"node {_numbers[0]} has a second 'n' line, expected one");
                }

                break;
            case 'a':
                ReadNumbers(rest, 5, ArcLine);
                var lane = new NetworkLane
                {
                    From = Node(_numbers[0]),
                    To = Node(_numbers[1]),
                    MinQuantity = _numbers[2],
                    Cost = _numbers[4],
                };

                // LEMON and others write -1 for no limit.
                if (_numbers[3] != -1)
                {
                    lane.Capacity = _numbers[3];
                }

                _request!.Lanes.Add(lane);
                break;
            default:
                string expected = letter == 'p' ? "'p min NODES ARCS'" : $"{NodeLine} or {ArcLine}";
                throw new InputException(
                    text.Here, $"found {Wording.Quote(Encodings.Decode(line))}, expected {expected}");
        }
    }

    private int Node(double id) => id >= 1 && id <= _nodes && double.IsInteger(id)
        ? (int)id - 1
        : throw new InputException(text.Here, $"found the node {id}, expected a whole number from 1 to {_nodes}");

    private void ReadNumbers(ReadOnlySpan<byte> line, int count, string form)
    {
        int found = 0;
        for (line = line.TrimStart(Blanks); !line.IsEmpty && found < count; line = line.TrimStart(Blanks))
        {
            int end = line.IndexOfAny(Blanks) is >= 0 and int at ? at : line.Length;
            _numbers[found++] = Number(line[..end]);
            line = line[end..];
        }

        if (found < count || !line.IsEmpty)
        {
            throw new InputException(
                text.Here, $"this line has too {(found < count ? "few" : "many")} numbers, expected {form}");
        }
    }

    private double Number(ReadOnlySpan<byte> word)
    {
        if (word.Length <= NumberText.DigitsThatAlwaysFit && Utf8Parser.TryParse(word, out long whole, out int used)
            && used == word.Length)
        {
            return whole;
        }

        string digits = Encodings.Decode(word);
        if (NumberText.Classify(digits) is not (Spelling.Unmarked or Spelling.Point or Spelling.PointOrThousands))
        {
            throw new InputException(text.Here, $"found {Wording.Quote(digits)}, expected a number");
        }

        double value = NumberText.Parse(digits, '.', out Fit fit);
        if (fit == Fit.Rounded && !_warnedOfRounding)
        {
            _warnedOfRounding = true;
            emit(NumberText.Rounded(text.Here, digits, value));
        }

        return fit == Fit.OutOfRange ? throw new InputException(text.Here, NumberText.OutOfRange(digits)) : value;
    }

    private Case Finish()
    {
        SolveNetworkRequest request = _request!;
        if (request.Lanes.Count != _arcs)
        {
            throw new InputException(_header, $"this line promises {_arcs} arcs, and {request.Lanes.Count} follow it");
        }

        foreach (int node in NodesToKeep(request))
        {
            double balance = _balances.GetValueOrDefault(node);
            string name = node == request.Places.Count ? "" : $"place {node + 1}";
            request.Places.Add(
                new NetworkPlace { Name = name, Supply = Math.Max(balance, 0), Demand = Math.Max(0, -balance) });
        }

        if (_balances.Values.Sum() is var spare && spare > 1e-9 * _balances.Values.Sum(Math.Abs))
        {
            string doubt = $"supply exceeds demand by {Wording.Amount(spare)}, which was left unused";
            emit(new Warning(_header, doubt, "cases with spare supply"));
        }

        string id = (++_cases).ToString(CultureInfo.InvariantCulture);
        return new Case(_header, _cases, new BatchItem { Id = id, Network = request });
    }

    // Memory follows the lines, not the header's word: where most nodes are never named, those are left out.
    private IEnumerable<int> NodesToKeep(SolveNetworkRequest request)
    {
        const int AlwaysKept = 10_000;
        if (_nodes <= AlwaysKept + (2L * request.Lanes.Count) + _balances.Count)
        {
            return Enumerable.Range(0, Math.Max(_nodes, 0));
        }

        int[] named = [.. request.Lanes.SelectMany(lane => new[] { lane.From, lane.To }).Union(_balances.Keys).Order()];
        foreach (NetworkLane lane in request.Lanes)
        {
            (lane.From, lane.To) = (Array.BinarySearch(named, lane.From), Array.BinarySearch(named, lane.To));
        }

        return named;
    }

    [GeneratedRegex(@"^p[ \t]+(min|max|asn|sp)[ \t]+\d")]
    private static partial Regex ProblemLine();
}
