using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Input;

public class ContestReaderTests
{
    [Fact]
    public void Read_DimacsAfterAMegabyteOfComments_IsRecognised()
    {
        string text = string.Concat(Enumerable.Repeat("c=======\r\n", 100_000)) + "p min 2 1\na 1 2 0 9 3";

        Assert.Single(
            Reading.Of("network", new Trickle(System.Text.Encoding.UTF8.GetBytes(text), 4093)).Clean[0].Network.Lanes);
    }

    [Fact]
    public void Read_NegativeValues_LeaveTheirLanesOut()
    {
        SolveTransportRequest request =
            Reading.Of("transport", "3 2\n1 2 3\n4 5\n0 -0\n-0.5 7\n-1 -1\n").Clean.Single().Transport;

        Assert.Equal([[0, 0], [7], []], request.Sources.Select(source => source.UnitValues.ToArray()));
        Assert.Equal([[], [1], []], request.Sources.Select(source => source.Destinations.ToArray()));
    }

    [Theory]
    [InlineData("transport", "2 3|1 2|1 1 1|5 6|7 8 9|1 1|1|1|1", "4: case 1: row 1 has 2 values, expected 3")]
    [InlineData("transport", "2 3|1 2|1 1 1|5|7 8 9|1 2 3", "4: case 1: row 1 has 1 value, expected 3")]
    [InlineData("transport", "2 3|1 2|1 1 1|5 6 7|7 8 9 9|0 0", "5: case 1: row 2 has 4 values, expected 3")]
    [InlineData("transport", "2 3|1 2|1 1 1|5 6|7 8 9", "4: case 1: row 1 has 2 values, expected 3")]
    [InlineData("transport", "2 3|1 2 1 1 1|5 6|7|8 9|0 0", "5: case 1: row 2 has 2 values, expected 3")]
    [InlineData("transport", "2 2|1|1 1|5 6|7 8|0 0", "2: case 1: the supply row has 1 value, expected 2")]
    [InlineData("transport", "2 2|1 1|1 1|5 6", "4: case 1: the file ends where row 2 has 0 values, expected 2")]
    [InlineData("grading", "1 2|5 6|0 100|50|0 0", "4: case 1: weight row 2 has 1 value, expected 2")]
    [InlineData("grading", "1 2|5 absent|0 100|0 100", "2: case 1: row 1: found 'absent', expected a number")]
    [InlineData("blend", "2 2|5 6|50 50|50 50 1|0 0", "3: case 1: row 1 has 2 values, expected 3")]
    [InlineData("blend", "2 1|5 6 7|50 50 1", "2: case 1: the stock row has 3 values, expected 2")]
    [InlineData("blend", "2.5 1|5 6", "1: case 1: found '2.5 1', expected the case's two sizes")]
    [InlineData("blend", "-1 1|5 6", "1: case 1: found '-1 1', expected the case's two sizes")]
    [InlineData("blend", "1 1x|1 1|5|100 1", "1: case 1: found '1x', expected a number")]
    [InlineData("blend", "7", "1: case 1: the file ends after 7")]
    [InlineData("blend", "", "no cases")]
    [InlineData("grading", "Only a title|# and a comment", "no cases")]
    public void Read_BrokenCase_NamesLineAndCause(string command, string lines, string message)
    {
        Reading reading = Reading.Of(command, lines.Replace('|', '\n'));

        Assert.Empty(reading.Cases);
        Assert.StartsWith(message, Assert.Single(reading.Failures));
    }

    [Theory]
    [InlineData("1 1|1|1|1|0 0||1 1", "7: the text from here on was not read")]
    [InlineData("1 3|3|1 1 1|5|0 0", "5: case 1 took the two numbers on this line as its last")]
    [InlineData("1|1 1|1|1", "1: 1 was read as the first case's first size")]
    [InlineData("1 1|10|100 2.5", "1: case 1: its lines are not its rows. This looks like a blend file")]
    public void Read_ValidButDoubtful_Warns(string lines, string message)
    {
        Reading reading = Reading.Of("transport", lines.Replace('|', '\n'));

        Assert.Single(reading.Cases);
        Assert.StartsWith(message, Assert.Single(reading.Warnings));
    }

    [Theory, InlineData("2000000000 2000000000"), InlineData("1 2000000000"), InlineData("15000 15000")]
    public void Read_HeaderClaimsMoreThanIsThere_AllocatesLittle(string header)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.All(
            ["transport", "grading", "blend"], kind => Assert.Single(Reading.Of(kind, $"{header}\n1 2 3\n").Failures));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    [Fact]
    public void Read_FractionalWeight_CostsOnlyItsCase()
    {
        Reading reading = Reading.Of("grading", "1 1\n5\n0.5 100\n1 1\n5\n0 100\n");

        Assert.Equal(
            ["weight row 1 is '0.5 100', expected whole numbers from 0 to 100", null],
            reading.Cases.Select(problem => problem.Fault?.Reason));
    }

    [Theory]
    [InlineData("transport.txt", "transport"), InlineData("grading.txt", "grading"), InlineData("blend.txt", "blend")]
    [InlineData("transport.csv", "transport"), InlineData("grading.csv", "grading"), InlineData("blend.csv", "blend")]
    [InlineData("blend.xlsx", "blend"), InlineData("batch.jsonl", "batch"), InlineData("recipe.csv", "recipe")]
    public void Read_WithWrongCommand_AnswersNothingAndNamesTheRightOne(string example, string right) => Assert.All(
        ((string[])["transport", "grading", "blend", "batch"]).Except([right]),
        wrong =>
        {
            Reading reading = Reading.OfFile(wrong, Command.Example(example));
            Assert.Empty(reading.Cases);
            Assert.Contains($"'optgrpc {right}'", Assert.Single(reading.Failures));
        });
}
