using System.Globalization;
using System.Text;
using OptGrpc.Cli.Input.Numbers;
using OptGrpc.Cli.Input.Text;

namespace OptGrpc.Cli.Tests.Input;

public class NumberTests
{
    [Fact]
    public void Read_RandomSpellings_AgreeWithDoubleParse()
    {
        var random = new Random(1990);
        string Digits(int most) => random.GetString("0123456789", random.Next(most + 1));
        string Sometimes(string text, double chance) => random.NextDouble() < chance ? text : "";
        string[] words =
        [
            .. Enumerable.Range(0, 300_000)
                .Select(_ => random.Next(4) == 0 ? 12 : 5)
                .Select(most => Sometimes("-", 0.25) + Digits(most) + Sometimes(".", 0.7) + Digits(most))
                .Where(word => word.Any(char.IsAsciiDigit)),
        ];
        string[] gaps = [" ", " ", " ", "\t", "  ", new string(' ', 70), "\n", "\r\n"];
        string text = string.Concat(words.Select(word => word + gaps[random.Next(gaps.Length)]));

        Assert.Equal(
            words.Select(word => double.Parse(word, CultureInfo.InvariantCulture)), Grades(text, words.Length));
    }

    [Fact]
    public void PlainNumbers_AnyShortWord_IsReadRightOrLeftAlone()
    {
        var random = new Random(7);
        byte[] alphabet = [.. "0123456789012345..--+,/:e"u8, 0x80, 0xAE, 0xB0, 0xBA, 0xFF];
        double[] values = new double[PlainNumbers.MostAtOnce];
        var plain = new PlainNumbers();
        for (int i = 0; i < 300_000; i++)
        {
            byte[] word = random.GetItems(alphabet, random.Next(1, 11));
            int count = plain.Read([.. word, 32, .. new byte[TextWindow.Padding]], (byte)'.', values, out _);

            const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
            bool isPlain = double.TryParse(word, Plain, CultureInfo.InvariantCulture, out double expected)
                && word[0] != '+';
            Assert.True(isPlain ? count == 1 && values[0] == expected : count == 0, Encoding.Latin1.GetString(word));
        }
    }

    [Theory]
    [InlineData(".8 +3.1 275e-2 5. 1E+2 \u22124 \u20135 \uFF11\uFF12", new[] { 0.8, 3.1, 2.75, 5, 100, -4, -5, 12 })]
    [InlineData("0,8 1,250 1.250 1.250,5", new[] { 0.8, 1.25, 1250, 1250.5 })]
    [InlineData("1,250\n2,5", new[] { 1.25, 2.5 })]
    [InlineData("1,250\n2.5", new[] { 1250, 2.5 })]
    [InlineData("1.250\n2,5", new[] { 1250, 2.5 })]
    [InlineData("1.250 3.125", new[] { 1.25, 3.125 })]
    [InlineData("1,250 1,250,000 1'250", new[] { 1250.0, 1250000, 1250 })]
    [InlineData("0,250 2.5 3,5", new[] { 0.25, 2.5, 3.5 })]
    [InlineData("0.30000000000000004 1.000000000000000000e+02 5e-324", new[] { 0.30000000000000004, 100, 5e-324 })]
    public void Read_Spellings_GiveTheirValues(string text, double[] expected)
    {
        Reading reading = Reading.Of("grading", $"{expected.Length} 1\n{text}\n0 100\n");

        Assert.Equal(expected, Assert.Single(reading.Clean).Grading.Students.Select(student => student.Grades[0]));
    }

    [Theory]
    [InlineData("1,250 7 # 2.5", "'1,250' is ambiguous: it may be 1250 or 1.25")]
    [InlineData("2,5 2.5 1,250", "'1,250' is ambiguous")]
    [InlineData("2.5 2,5 1.250", "'1.250' is ambiguous")]
    [InlineData("1e999", "found '1e999', expected 0 or a number")]
    [InlineData("1e-999", "found '1e-999', expected 0 or a number")]
    [InlineData("NaN", "found 'NaN', expected a number")]
    [InlineData("1, 2", "found '1,', expected a number (numbers are separated by spaces)")]
    [InlineData("1.2.3", "found '1.2.3'")]
    [InlineData("- 1", "found '-'")]
    [InlineData("12\u00013", "found '\u00013'")]
    public void Read_DoubtfulNumber_IsRefusedAtItsLine(string text, string message)
    {
        Reading reading = Reading.Of("grading", $"1 3\n{text}\n0 100\n0 100\n0 100\n");

        Assert.Empty(reading.Cases);
        Assert.StartsWith($"2: case 1: row 1: {message}", Assert.Single(reading.Failures));
    }

    [Fact]
    public void Read_DecimalCommaArrivesAfterThousandsPointWasRead_SaysSo()
    {
        Reading reading = Reading.Of("blend", new Trickle("1 1\n1.250\n100 2,5\n"u8.ToArray(), 2));

        Assert.Empty(reading.Cases);
        Assert.Contains("'1.250' on line 2 is ambiguous", Assert.Single(reading.Failures));
    }

    [Theory]
    [InlineData("9007199254740993", "9007199254740992")]
    [InlineData("0.12499999999999999999", "0.125")]
    [InlineData("7e-324", "5E-324")]
    public void Read_MoreDigitsThanSurvive_WarnsOfWhatWasRead(string written, string read)
    {
        string expected = $"'{written}' has more digits than a double holds and was read as {read};";

        Assert.Contains(expected, Assert.Single(Reading.Of("blend", $"1 1\n{written}\n100 1\n").Warnings));
        string sheet = $",a,Profit\nb,100,1\nStock,{written}";
        string json = $$"""{"blend": {"blends": [{"profit": {{written}} }]} }""";
        Assert.Contains(expected, Assert.Single(Reading.OfCsv("blend", sheet).Warnings));
        Assert.Contains(expected, Assert.Single(Reading.Of("batch", json).Warnings));
    }

    private static IEnumerable<double> Grades(string text, int count) =>
        Reading.Of("grading", $"{count} 1\n{text}\n0 100\n").Items.Single()
            .Grading.Students.Select(one => one.Grades[0]);
}
