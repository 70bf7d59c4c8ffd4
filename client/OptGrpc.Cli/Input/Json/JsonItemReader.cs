using System.Text.RegularExpressions;
using System.Text.Unicode;
using OptGrpc.Cli.Input.Text;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Json;

/// <summary>Reads batch items in protobuf JSON. An item that cannot be read is refused, and the rest go on.</summary>
internal static partial class JsonItemReader
{
    public static IEnumerable<Case> Read(TextWindow text, Action<Entry> emit)
    {
        var splitter = new JsonSplitter(text, emit);
        long number = 0;
        bool warnedOfEncoding = false;
        while (splitter.MoveNext())
        {
            if (!warnedOfEncoding && !Utf8.IsValid(splitter.Json))
            {
                warnedOfEncoding = true;
                emit(Encodings.NotUtf8(splitter.Start));
            }

            string json = Encodings.Decode(splitter.Json);
            string? problem = splitter.Problem;
            BatchItem item = (problem is null ? Parse(json, out problem) : null) ?? new BatchItem { Id = IdOf(json) };
            yield return new Case(splitter.Start, ++number, item)
            {
                Refusal = problem is null ? null : new Refusal(problem, ExitCode.BadInput),
            };
        }

        if (number == 0)
        {
            throw new InputException(text.File, "no problems: the file is empty or holds no JSON object");
        }
    }

    private static BatchItem? Parse(string json, out string? problem)
    {
        try
        {
            problem = null;
            return BatchItem.Parser.ParseJson(json);
        }
        catch (Exception error) when (error is IOException or FormatException or OverflowException or ArgumentException)
        {
            string advice = BareRequest().IsMatch(json)
                ? """. Put the problem inside {"transport": ...}, {"grading": ...} or {"blend": ...}"""
                : "";
            problem = $"not a batch item: {error.Message.TrimEnd('.')}{advice}";
            return null;
        }
    }

    // The caller matches results to items by id, so even an unreadable item keeps its own where that can be seen.
    private static string IdOf(string json) => Id().Match(json).Groups[1].Value;

    [GeneratedRegex("""
        "id"\s*:\s*"([^"\\]*)"
        """)]
    private static partial Regex Id();

    [GeneratedRegex("""^\{\s*"(sources|destinations|exams|students|ingredients|blends)"\s*:""")]
    private static partial Regex BareRequest();
}
