using OptGrpc.Solvers;

namespace OptGrpc.Proof.Tests;

/// <summary>Each fault is refused with its path, what was found and what would be accepted.</summary>
public class MalformedRequestTests
{
    [Theory]
    [InlineData("""{"supply": -4}""", "sources[1].supply is -4; expected a finite number, 0 or more")]
    [InlineData("""{"supply": "Infinity"}""", "sources[1].supply is Infinity; expected a finite number, 0 or more")]
    [InlineData("""{"unitValues": [1, "NaN"]}""", "sources[1].unit_values[1] is NaN; expected a finite number")]
    [InlineData(
        """{"unitValues": [1]}""",
        "sources[1].unit_values has length 1; expected 2, one for each of the destinations")]
    [InlineData(
        """{"destinations": [0]}""",
        "sources[1].unit_values has length 0; expected 1, one per entry of sources[1].destinations")]
    [InlineData(
        """{"unitValues": [1], "destinations": [2]}""",
        "sources[1].destinations[0] is 2; expected an index into the 2 destinations, counted from 0")]
    [InlineData(
        """{"unitValues": [1], "destinations": [-1]}""",
        "sources[1].destinations[0] is -1; expected an index into the 2 destinations, counted from 0")]
    [InlineData(
        """{"unitValues": [1, 2], "destinations": [1, 1]}""",
        "sources[1].destinations[1] repeats index 1; expected each index at most once")]
    [InlineData(
        """{"unitValues": [1, 2], "capacities": [1]}""",
        "sources[1].capacities has length 1; expected 2, one per unit value")]
    [InlineData(
        """{"unitValues": [1, 2], "capacities": [1, -1]}""",
        "sources[1].capacities[1] is -1; expected a finite number, 0 or more")]
    public void Transport_MalformedSource_IsRefused(string source, string message) =>
        AssertRefused(message, $$$"""{"transport": {"sources": [{}, {{{source}}}], "destinations": [{}, {}]}}""");

    [Theory]
    [InlineData("""{"percentages": [-1, 1]}""", "blends[0].percentages[0] is -1; expected a finite number, 0 or more")]
    [InlineData(
        """{"percentages": [1, 2, 3]}""",
        "blends[0].percentages has length 3; expected 2, one for each of the ingredients")]
    [InlineData(
        """{"percentages": [1], "ingredients": [5]}""",
        "blends[0].ingredients[0] is 5; expected an index into the 2 ingredients, counted from 0")]
    [InlineData("""{"profit": "-Infinity"}""", "blends[0].profit is -Infinity; expected a finite number")]
    [InlineData(
        """{"minQuantity": 3, "maxQuantity": 2}""",
        "blends[0].min_quantity is 3; expected at most max_quantity, which is 2")]
    [InlineData("""{"maxQuantity": -2}""", "blends[0].max_quantity is -2; expected a finite number, 0 or more")]
    public void Blend_MalformedBlend_IsRefused(string blend, string message) =>
        AssertRefused(message, $$$"""{"blend": {"blends": [{{{blend}}}], "ingredients": [{}, {}]}}""");

    [Theory]
    [InlineData(
        """{"transport": {"destinations": [{"demand": -1}]}}""",
        "destinations[0].demand is -1; expected a finite number, 0 or more")]
    [InlineData(
        """{"transport": {"objective": 9}}""",
        "objective is 9; expected OBJECTIVE_MINIMUM, OBJECTIVE_MAXIMUM or OBJECTIVE_BOTH")]
    [InlineData("""{"blend": {"detail": 7}}""", "detail is 7; expected DETAIL_TOTAL, DETAIL_PLAN or DETAIL_ANALYSIS")]
    [InlineData(
        """{"blend": {"ingredients": [{"stock": "NaN"}]}}""",
        "ingredients[0].stock is NaN; expected a finite number, 0 or more")]
    [InlineData(
        """{"grading": {}}""",
        "exams is empty; expected at least one exam; students is empty; expected at least one student")]
    [InlineData(
        """{"grading": {"exams": [{}], "students": [{"grades": [1, 2]}]}}""",
        "students[0].grades has length 2; expected 1, one per exam")]
    [InlineData(
        """{"grading": {"exams": [{"maxWeight": 101}], "students": [{"grades": [1]}]}}""",
        "exams[0].max_weight is 101; expected 0 to 100")]
    [InlineData(
        """{"grading": {"exams": [{"minWeight": -1}], "students": [{"grades": [1]}]}}""",
        "exams[0].min_weight is -1; expected 0 to 100")]
    [InlineData(
        """{"grading": {"exams": [{"minWeight": 9, "maxWeight": 0}], "students": [{"grades": [1]}]}}""",
        "exams[0].min_weight is 9; expected at most max_weight, which is 0")]
    public void Request_Malformed_IsRefused(string item, string message) => AssertRefused(message, item);

    [Fact]
    public void LongRow_AFaultAtAnyPlace_IsFound()
    {
        const int length = 37;
        for (int place = 1; place < length; place++)
        {
            var source = new Source
            {
                UnitValues = { new double[length] },
                Destinations = { Enumerable.Range(0, length) },
            };
            (source.UnitValues[place], source.Destinations[place]) = (double.NaN, place - 1);
            var request = new SolveTransportRequest
            {
                Sources = { source },
                Destinations = { Enumerable.Range(0, length).Select(_ => new Destination()) },
            };

            var faults = Assert.Throws<InvalidProblemException>(() => Solve.Plain(request)).Faults;

            Assert.Equal(
                [$"sources[0].unit_values[{place}]", $"sources[0].destinations[{place}]"],
                faults.Select(fault => fault.Field));
        }
    }

    [Fact]
    public void Request_WithCountlessFaults_ListsTheFirstTen()
    {
        var request = new SolveBlendRequest
        {
            Ingredients = { Enumerable.Range(0, 1000).Select(_ => new Ingredient { Stock = -1 }) },
        };

        Assert.Equal(10, Assert.Throws<InvalidProblemException>(() => Solve.Plain(request)).Faults.Count);
    }

    private static void AssertRefused(string message, string json)
    {
        var item = BatchItem.Parser.ParseJson(json);

        var refusal = Assert.Throws<InvalidProblemException>(() =>
            item.Transport is not null
                ? Solve.Plain(item.Transport)
                : item.Grading is not null
                ? Solve.Plain(item.Grading)
                : (object)Solve.Plain(item.Blend));

        Assert.Equal(message, refusal.Message);
    }
}
