using System.Text;
using System.Text.RegularExpressions;

namespace OptGrpc.Cli.Tests.Input;

public class ResavedTextTests
{
    private static readonly Dictionary<string, Func<string, byte[]>> Forms = new()
    {
        ["UTF-8 mark"] = text => Utf8("\uFEFF" + text),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes("\uFEFF" + text),
        ["UTF-16 without mark"] = Encoding.Unicode.GetBytes,
        ["UTF-16 big-endian"] = text => Encoding.BigEndianUnicode.GetBytes("\uFEFF" + text),
        ["UTF-16 big-endian without mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["UTF-32"] = text => Encoding.UTF32.GetBytes("\uFEFF" + text),
        ["UTF-32 without mark"] = Encoding.UTF32.GetBytes,
        ["UTF-32 big-endian"] = text => new UTF32Encoding(true, false).GetBytes("\uFEFF" + text),
        ["Windows-1252"] = text => Encoding.Latin1.GetBytes(
            "Cr\u00E8me br\u00FBl\u00E9e\n" + text.Replace(' ', '\u00A0').Replace('-', '\u0096')),
        ["CRLF"] = text => Utf8(text.Replace("\n", "\r\n")),
        ["CR"] = text => Utf8(text.Replace('\n', '\r')),
        ["no last line end"] = text => Utf8(text.TrimEnd()),
        ["tabs"] = text => Utf8(text.Replace(' ', '\t')),
        ["no-break spaces"] = text => Utf8(text.Replace(' ', '\u00A0')),
        ["blank lines"] = text => Utf8(text.Replace("\n", " \n\n  \n")),
        ["comments"] = text => Utf8(text.Replace("\n", " # 1 2,5 {\n# \"more\"\n")),
        ["titles"] = text => Utf8("Supply, demand, stock\n2026 results [draft]\n2026-03-01\n=====\n" + text),
        ["Ctrl-Z"] = text => Utf8(text + "\u001A"),
        ["code fence"] = text => Utf8($"```text\n{text}```\n"),
        ["typeset minus"] = text => Utf8(text.Replace('-', '\u2212')),
        ["plus signs"] = text => Utf8(Regex.Replace(text, @"(?<=[ \[])(?=\d)", "+")),
        ["exponents"] = text => Utf8(Regex.Replace(text, @"(\d+)\.(\d\d)\b", "$1$2e-2")),
        ["whole numbers with a point"] = text => Utf8(Regex.Replace(text, @"(?<= \d+)(?=[ \n,}])", ".0")),
    };

    public static TheoryData<string> Commands => ["transport", "grading", "blend", "batch"];

    [Theory, MemberData(nameof(Commands))]
    public void Read_EveryResavedForm_EqualsTheCleanFile(string command)
    {
        string text = ExampleText(command);
        V1.BatchItem[] expected = Reading.Of(command, text).Clean;
        Assert.NotEmpty(expected);

        Assert.All(Forms, form =>
        {
            Assert.Equal(expected, Reading.Of(command, form.Value(text)).Clean);
            Assert.Equal(expected, Reading.Of(command, new Trickle(form.Value(text), 1)).Clean);
            Assert.Equal(expected, Reading.Of(command, new Trickle(form.Value(text), 7)).Clean);
        });
    }

    [Theory, InlineData("transport"), InlineData("grading"), InlineData("blend")]
    public void Read_DecimalCommasOrRowsWrappedOrJoined_EqualsTheCleanFile(string command)
    {
        string text = Regex.Replace(ExampleText(command), "#.*\n", "");
        V1.BatchItem[] expected = Reading.Of(command, text).Clean;

        Assert.Equal(expected, Reading.Of(command, text.Replace('.', ',')).Clean);
        Assert.Equal(expected, Reading.Of(command, text.Replace('\n', ' ')).Clean);
        Assert.Equal(expected, Reading.Of(command, text.Replace(' ', '\n')).Clean);
    }

    [Theory, InlineData("\n"), InlineData("\r\n"), InlineData("\r")]
    public void Read_AnyLineEnd_CountsLinesAlike(string lineEnd)
    {
        byte[] text = Utf8("Title\n\n1 1\n# note\n5\n100 two\n".Replace("\n", lineEnd));

        Assert.StartsWith("6: ", Assert.Single(Reading.Of("blend", text).Failures));
        Assert.StartsWith("6: ", Assert.Single(Reading.Of("blend", new Trickle(text, 1)).Failures));
    }

    private static string ExampleText(string command) =>
        File.ReadAllText(Command.Example(command == "batch" ? "batch.jsonl" : $"{command}.txt"));

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
