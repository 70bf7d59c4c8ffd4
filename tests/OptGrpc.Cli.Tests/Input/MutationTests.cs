using System.Text;
using System.Text.RegularExpressions;

namespace OptGrpc.Cli.Tests.Input;

public class MutationTests
{
    private static readonly string[] Splinters =
    [
        " ", "\n", "\r", "\t", ",", ";", ".", "-", "#", "\"", "\\", "{", "}", "[", "]", ":", "%", "e", "0", "\0", "/",
        "`", "99999999999", "1e999", "null", "1,250", "\u00A0", "\uFEFF", "\u2028", "\\ud800",
        "Max", "Demand", "Stock", "Total", "<=", "|", "From", "Used", "inf", "free", "*", "=", "+", "$",
    ];

    [Theory]
    [InlineData("transport", "transport.txt"), InlineData("grading", "grading.txt"), InlineData("blend", "blend.txt")]
    [InlineData("transport", "transport.csv"), InlineData("grading", "grading.csv"), InlineData("blend", "blend.csv")]
    [InlineData("blend", "blend.xlsx"), InlineData("batch", "batch.jsonl")]
    [InlineData("recipe", "recipe.csv"), InlineData("network", "network.csv")]
    [InlineData("linear", "linear.lp"), InlineData("linear", "linear.mps")]
    public void Read_MutatedExample_GivesCasesOrLocatedErrors(string command, string example)
    {
        var random = new Random(6);
        byte[] original = File.ReadAllBytes(Command.Example(example));
        int rounds = int.TryParse(Environment.GetEnvironmentVariable("OPTGRPC_MUTATIONS"), out int many) ? many : 1000;
        int read = 0, refused = 0;
        for (int round = 0; round < rounds; round++)
        {
            Reading reading = Reading.Of(command, Mutate(original, random));

            Assert.True(reading.Cases.Length + reading.Failures.Length + reading.Warnings.Length > 0, $"round {round}");
            Assert.All(reading.Failures, failure => Assert.Matches(
                @"^(\d+: |[A-Z]+\d+: |found no |no (case|problem)|this (is|looks|file is) |a workbook may|too much"
                    + @"|the tables? |these values)", failure));
            bool isRefused = reading.Failures.Length > 0 || reading.Cases.Any(problem => problem.Fault is not null);
            (read, refused) = isRefused ? (read, refused + 1) : (read + 1, refused);
        }

        Assert.True(read > 0 && refused > 0, $"{read} read, {refused} refused");
    }

    [Theory, InlineData("transport"), InlineData("grading"), InlineData("blend")]
    public void Read_AnyOneNumberLostOrDoubled_GivesNoWrongCase(string command)
    {
        string text = Regex.Replace(File.ReadAllText(Command.Example($"{command}.txt")), "#.*\n", "");
        V1.BatchItem[] original = Reading.Of(command, text).Clean;
        string[] lines = text.Split('\n');
        long[] headers = [.. Reading.Of(command, text).Cases.Select(problem => problem.Location.Line)];
        foreach (Match number in Regex.Matches(text, @"\S+"))
        {
            int line = text.AsSpan(0, number.Index).Count('\n') + 1;
            if (headers.Contains(line) || lines[line - 1] == "0 0")
            {
                continue;
            }

            string[] changes = [text.Remove(number.Index, number.Length), text.Insert(number.Index, "7 ")];
            foreach (string changed in changes)
            {
                Reading reading = Reading.Of(command, changed);
                Assert.Equal(original.Take(headers.Count(header => header < line) - 1), reading.Items);
                Assert.StartsWith($"{line}: ", Assert.Single(reading.Failures));
            }
        }
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            int at = random.Next(bytes.Length), to = Math.Min(bytes.Length, at + random.Next(1, 30));
            bytes = random.Next(10) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[to..]],
                2 => [.. bytes[..to], .. bytes[at..]],
                3 or 4 => [.. bytes[..at], .. bytes[(at + 1)..]],
                5 or 6 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], .. Encoding.UTF8.GetBytes(random.GetItems(Splinters, 1)[0]), .. bytes[at..]],
            };
        }

        return bytes;
    }
}
