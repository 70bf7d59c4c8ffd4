using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using OptGrpc.Cli.Input.Text;
using OptGrpc.V1;

namespace OptGrpc.Cli.Input.Json;

/// <summary>Reads batch items in protobuf JSON. An item that cannot be read is refused, and the rest go on.</summary>
internal static partial class JsonItemReader
{
    /// <param name="text">The items.</param>
    /// <param name="only">The kind that they must all be, or null for any.</param>
    /// <param name="kinds">Every kind.</param>
    /// <param name="emit">Takes warnings.</param>
    public static IEnumerable<Case> Read(
        TextWindow text, IInputKind? only, IReadOnlyList<IInputKind> kinds, Action<Finding> emit)
    {
        var splitter = new JsonSplitter(text, kinds);
        var checker = new JsonChecker(emit);
        long number = 0;
        bool warnedOfEncoding = false;
        while (splitter.MoveNext())
        {
            string json = Encodings.Decode(splitter.Item);
            string? problem = splitter.Problem ?? checker.Check(ref json, splitter.Start);
            if (!warnedOfEncoding && !Utf8.IsValid(splitter.Item) && !Ascii.IsValid(json))
            {
                warnedOfEncoding = true;
                emit(Encodings.NotUtf8(splitter.Start));
            }

            BatchItem item = (problem is null ? Parse(json, out problem) : null) ?? new BatchItem { Id = IdOf(json) };
            if (problem is null && only is not null && item.ProblemCase.Word() != only.Name)
            {
                throw new InputException(splitter.Start, $"this item is no {only.Name} problem: use 'optgrpc batch'");
            }

            yield return new Case(splitter.Start, ++number, item)
            {
                Fault = problem is null ? null : new CaseFault(problem + Advice(json, kinds), ExitCode.BadInput),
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
            problem = $"not a batch item: {error.Message.TrimEnd('.')}";
            return null;
        }
    }

    private static string Advice(string json, IReadOnlyList<IInputKind> kinds)
    {
        if (Infinity().IsMatch(json))
        {
            return ". In place of an infinite limit, leave its field out; "
                + "to forbid a lane, leave it out, and list the lanes that exist in \"destinations\"";
        }

        return StartsWithList().IsMatch(json)
            ? $". Put the problem inside {Wording.Join(kinds.Select(kind => $"{{\"{kind.Name}\": ...}}"), "or")}"
            : "";
    }

    // The caller matches results to items by id, so even an unreadable item keeps its own where that can be seen.
    private static string IdOf(string json) => Id().Match(json).Groups[1].Value;

    [GeneratedRegex("""
        "id"\s*:\s*"([^"\\]*)"
        """)]
    private static partial Regex Id();

    [GeneratedRegex(@"[:,\[]\s*-?inf(inity)?\s*[,\]}]", RegexOptions.IgnoreCase)]
    private static partial Regex Infinity();

    // Every request holds lists, and no item does.
    [GeneratedRegex("""^\{\s*"\w+"\s*:\s*\[""")]
    private static partial Regex StartsWithList();
}
