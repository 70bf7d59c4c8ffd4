using System.Text.Json;
using System.Text.Json.Nodes;
using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Input;

public class JsonReaderTests
{
    private const string Good = """{"id": "good", "blend": {"ingredients": [{"name": "a\"}\\", "stock": 1}]}}""";
    private static readonly string[] Lines = File.ReadAllLines(Command.Example("batch.jsonl"));

    [Fact]
    public void Read_ArraysIndentationAndMessages_GiveTheSameItems()
    {
        string array = $"[{string.Join(",", Lines)}]", message = $$"""{"items": {{array}}}""";
        string[] forms =
        [
            array,
            Indent(array),
            Indent(array).Replace("  ", ""),
            $"[\n{string.Join(",\n", Lines)},\n]",
            string.Concat(Lines),
            string.Join("\n", Lines.Select(Indent)),
            "// exported\n" + message,
            Indent($"[{message}]"),
        ];

        BatchItem[] expected = [.. Lines.Select(BatchItem.Parser.ParseJson)];
        Assert.All(forms, form => Assert.Equal(expected, Reading.Of("batch", form).Clean));
    }

    [Theory]
    [InlineData("""{"id": "bad", "blend": {""", "the item ends before its closing '}'")]
    [InlineData("""{"id": "bad", "blend": {"blends": [""", "the item ends before its closing '}'")]
    [InlineData("""{"id": "bad", "blend": {"blen""", "a string on line 2 has no closing quote")]
    [InlineData("""{"id": "bad", "blend": {}}}""", "found '}' after the item's closing '}'")]
    [InlineData("""{"id": "bad"}, "blend": {}}""", "after the item's closing '}'")]
    [InlineData("""{"id": "bad", "blends": []}""", "Unknown field: blends")]
    [InlineData("""{"id": "bad", "blend": {"blends": [{"percentages": [1 2]}]}}""", "'2' on line 2, expected a comma")]
    [InlineData("""{"id": "bad", "blend": {"blends": [{"profit": NaN}]}}""", "found 'NaN' on line 2")]
    [InlineData("""{"id": "bad", "blend": {"blends": [{"profit": 3,2}]}}""", "not a batch item")]
    [InlineData("""{"id": "bad", "blend": {"blends": [{"profit": 1e-999}]}}""", "found '1e-999'")]
    [InlineData("""{"id": "bad", "grading": {"exams": [{"minWeight": 2.5}]}}""", "not a batch item")]
    [InlineData("""{"id": "bad", "blend": {"blends": [{"percentages": ["1", "-1e999"]}]}}""", "found '-1e999'")]
    [InlineData("""{"id": "bad", "transport": {"sources": [{"unitValues": [1], "unit_values": [2]}]}}""", "twice")]
    [InlineData("""{"id": "bad", "blend": {"\ud800": 1}}""", "not a batch item")]
    [InlineData("""{"sources": []}""", """inside {"transport": ...}""")]
    [InlineData("""{"id": "bad", "transport": {"sources": [{"unitValues": [1, Infinity]}]}}""", "to forbid a lane")]
    [InlineData("""{"id": "bad", "blend": {"blends": [,]}}""", "not a batch item: on line 2")]
    [InlineData("oops", "found 'oops', expected a JSON object")]
    [InlineData("[1, 2]", "found '[1, 2]', expected a JSON object")]
    public void Read_BadLine_CostsOnlyThatLine(string bad, string message)
    {
        Reading reading = Reading.Of("batch", $"{Good}\n{bad}\n{Good}\n");

        Assert.Equal(["good", bad.Contains("bad") ? "bad" : "", "good"], reading.Items.Select(item => item.Id));
        Assert.Equal([false, true, false], reading.Cases.Select(problem => problem.Fault is not null));
        Assert.Equal(2, reading.Cases[1].Location.Line);
        Assert.Contains(message, reading.Cases[1].Fault!.Reason);
    }

    [Fact]
    public void Read_IndentedItemLostAnyOneLine_KeepsItsNeighbours()
    {
        string[] lines = Indent($"[{Good},{Lines[1]},{Good}]").Split('\n');
        int length = Indent(Good).Split('\n').Length;

        Assert.All(Enumerable.Range(length + 2, lines.Length - (2 * length) - 3), lost =>
        {
            Reading reading = Reading.Of("batch", string.Join('\n', lines.Where((_, i) => i != lost)));
            Assert.Equal(3, reading.Cases.Length);
            Assert.Empty(reading.Failures);
            Assert.Equal(BatchItem.Parser.ParseJson(Good), reading.Items[2]);
        });
    }

    [Fact]
    public void Read_BadItemInAnArrayOnOneLine_CostsOnlyThatItem() => Assert.Equal(
        [false, true, false],
        Reading.Of("batch", $$$"""[{{{Good}}}, {"blend": {"blends": [1 x]}}, {{{Good}}}]""").Cases
            .Select(problem => problem.Fault is not null));

    [Fact]
    public void Read_NullsAndLongNumbers_WarnOnTheirOwnLines()
    {
        Reading reading = Reading.Of("batch", """
            {"blend": {"blends": [ # 1
              {"profit": null},
              {"profit": 9007199254740993, "percentages": [+1, .5, 007, 5., 9007199254740993,],}]}}
            """);

        Assert.Equal([1, 0.5, 7, 5, 9007199254740992], reading.Items[0].Blend.Blends[1].Percentages);
        Assert.Equal(["2: null", "3: '900"], reading.Warnings.Select(warning => warning[..7]));
    }

    [Fact]
    public void Read_QuotedDigits_AreCheckedAsANumberButNotAsAName()
    {
        Reading reading =
            Reading.Of("batch", """{"blend": {"blends": [{"name": "1e999"}, {"profit": "9007199254740993"}]}}""");

        Assert.Equal("1e999", reading.Items[0].Blend.Blends[0].Name);
        Assert.Contains("more digits than a double holds", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void Read_ArrayCutShort_SaysSo() =>
        Assert.Contains("before its closing ']'", Assert.Single(Reading.Of("batch", $"[{Good},\n{Good}").Failures));

    private static string Indent(string json) =>
        JsonNode.Parse(json)!.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" });
}
