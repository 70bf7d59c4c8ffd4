using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using OptGrpc.Cli.Input.Numbers;

namespace OptGrpc.Cli.Input.Json;

/// <summary>Makes an item strict JSON, and finds what protobuf's parser would accept without a word.</summary>
internal sealed partial class JsonChecker(Action<Finding> emit)
{
    private readonly List<Warning> _warnings = [];

    // The keys so far of the object that is open at each depth.
    private readonly Dictionary<int, HashSet<string>> _keys = [];
    private bool _warnedOfRounding;

    /// <summary>Gives the item's first fault, if any, and respells it where that is all it needs.</summary>
    public string? Check(ref string json, Location start)
    {
        string? problem = Read(json, start);
        if (problem is not null)
        {
            json = Lexeme().Replace(json, Respell);
            problem = Read(json, start);
        }

        _warnedOfRounding |= _warnings.Exists(warning => warning.Topic == NumberText.RoundedTopic);
        _warnings.ForEach(emit);
        return problem;
    }

    // People write +3, .8 and typeset minus signs, paste no-break spaces, and leave a comma before a bracket.
    private static string Respell(Match lexeme)
    {
        if (!lexeme.Groups["word"].Success)
        {
            return lexeme.Groups["keep"].Success ? lexeme.Value : " ";
        }

        string word = string.Concat(lexeme.Value.Select(NumberText.ToAscii));
        Match parts = NumberParts().Match(word);
        return !parts.Success ? word
            : $"{parts.Groups["minus"]}{parts.Groups["whole"].Value.PadLeft(1, '0')}"
                + $"{parts.Groups["fraction"]}{parts.Groups["exponent"]}";
    }

    private string? Read(string json, Location start)
    {
        _warnings.Clear();
        byte[] utf8 = Encoding.UTF8.GetBytes(json);
        var reader = new Utf8JsonReader(utf8);
        (int Offset, long Line) counted = (0, start.Line);
        Location At(long offset)
        {
            counted = ((int)offset, counted.Line + utf8.AsSpan(counted.Offset..(int)offset).Count((byte)'\n'));
            return start with { Line = counted.Line };
        }

        try
        {
            for (string key = ""; reader.Read();)
            {
                string? problem = null;
                switch (reader.TokenType)
                {
                    case JsonTokenType.StartObject:
                        KeysAt(reader.CurrentDepth + 1).Clear();
                        break;
                    case JsonTokenType.PropertyName:
                        key = reader.GetString()!;
                        problem = CheckKey(key, reader.CurrentDepth);
                        break;
                    case JsonTokenType.Null:
                        const string Text = "null leaves its field at the default, such as 0";
                        _warnings.Add(new Warning(At(reader.TokenStartIndex), Text, "fields that are null"));
                        break;
                    case JsonTokenType.Number when MayNotFit(reader.ValueSpan):
                        problem = CheckNumber(Encoding.ASCII.GetString(reader.ValueSpan), At(reader.TokenStartIndex));
                        break;

                    // Protobuf takes a number in quotes too. Only ids and names are text.
                    case JsonTokenType.String when key is not ("id" or "name")
                        && reader.GetString()!.Trim() is var quoted && NumberParts().IsMatch(quoted):
                        problem = CheckNumber(quoted, At(reader.TokenStartIndex));
                        break;
                }

                if (problem is not null)
                {
                    return problem;
                }
            }

            return null;
        }
        catch (JsonException error)
        {
            return Describe(error, json.Split('\n')[error.LineNumber ?? 0], start.Line + (error.LineNumber ?? 0));
        }
        catch (InvalidOperationException)
        {
            return "not a batch item: a string holds half of a surrogate pair";
        }
    }

    private HashSet<string> KeysAt(int depth) =>
        _keys.TryGetValue(depth, out var keys) ? keys : _keys[depth] = new(StringComparer.OrdinalIgnoreCase);

    // Protobuf would join two lists, or keep the last of two numbers. To it, unit_values and unitValues are one key.
    private string? CheckKey(string key, int depth) => KeysAt(depth).Add(key.Replace("_", ""))
        ? null
        : $"found the key {Wording.Quote(key)} twice in one object, expected it once";

    private static bool MayNotFit(ReadOnlySpan<byte> number) =>
        number.Length > NumberText.DigitsThatAlwaysFit || number.ContainsAny("eE"u8);

    private string? CheckNumber(string number, Location location)
    {
        Fit fit = Fit.OutOfRange;
        double value = number.Length <= NumberText.Longest ? NumberText.Parse(number, '.', out fit) : 0;
        if (fit == Fit.Rounded && !_warnedOfRounding && !_warnings.Exists(one => one.Topic == NumberText.RoundedTopic))
        {
            _warnings.Add(NumberText.Rounded(location, number, value));
        }

        return fit == Fit.OutOfRange ? NumberText.OutOfRange(number) : null;
    }

    private static string Describe(JsonException error, string line, long lineNumber)
    {
        int at =
            Encoding.UTF8.GetCharCount([.. Encoding.UTF8.GetBytes(line).Take((int)(error.BytePositionInLine ?? 0))]);
        Match? word = Lexeme().Matches(line).FirstOrDefault(one => one.Index <= at && at <= one.Index + one.Length
            && one.Groups["word"].Success);
        if (word is null)
        {
            return $"not a batch item: on line {lineNumber}, {error.Message.Split(" LineNumber:")[0].TrimEnd('.')}";
        }

        string found = $"found {Wording.Quote(word.Value)} on line {lineNumber}";
        return NumberParts().IsMatch(word.Value) || line[..word.Index].TrimEnd() is [.., not (':' or '[' or ',')]
            ? $"not a batch item: {found}, expected a comma, a bracket or a name in quotes"
            : $"{found}, expected a number or text in quotes";
    }

    [GeneratedRegex(
        """
        (?<keep>"(?>\\.|[^"\\\n])*"|\n)
        | (?<word>[^\s\u001A\u200B\u2060\uFEFF{}\[\],:"]+)
        | [\s\u001A\u200B\u2060\uFEFF]
        | (?<![,\[{]\s*),(?=\s*[}\]])
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Lexeme();

    [GeneratedRegex(
        @"^(\+|(?<minus>-))?(?=\.?[0-9])0*(?<whole>[0-9]*)((?<fraction>\.[0-9]+)|\.)?(?<exponent>[eE][-+]?[0-9]+)?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex NumberParts();
}
