using System.Text.RegularExpressions;
using OptGrpc.V1;

namespace OptGrpc.Cli.Tests.Input;

/// <summary>Sheets whose words say nothing, or the wrong thing, and whose formulas tell data from plan.</summary>
public class FormulaEvidenceTests
{
    [Fact]
    public void Read_TwoTablesMultiplied_TakesTheOneThatIsNotSummedWhateverItsTitle() => Assert.Equal(
        [8, 6],
        Read("transport", """
            Plan prices or flows|X|Y|Supply
            A|8|6|60
            Demand|45|10

            Cheapest rate|X|Y|Out
            A|3|4|=SUM(B6:C6)=7

            Bill|=SUMPRODUCT(B2:C2,B6:C6)=48
            """).Transport.Sources[0].UnitValues);

    [Fact]
    public void Read_CostsWorkedOutFromDistances_TakesTheCosts() => Assert.Equal(
        [8, 6],
        Read("transport", """
            Miles|X|Y
            A|80|60

            Per load|X|Y|Supply
            A|=B2*0.1=8|=C2*0.1=6|60
            Demand|45|10

            Loads|X|Y
            A|3|4|=SUM(B9:C9)=7

            Bill|=SUMPRODUCT(B5:C5,B9:C9)=48
            """).Transport.Sources[0].UnitValues);

    [Fact]
    public void Read_DecisionsAndTheirTotalsUnderUnknownNames_AreNoMembers()
    {
        SolveBlendRequest request = Read("blend", """
            |Table|Chair|Verbruik|Available
            Aantal|2|6
            Profit|3|5|=B3*B2+C3*C2=36
            Wood|3|2|=SUMPRODUCT(B4:C4,$B$2:$C$2)=18|18
            """).Blend;

        Assert.Equal(["Table", "Chair"], request.Blends.Select(blend => blend.Name));
        Assert.Equal("Wood", Assert.Single(request.Ingredients).Name);
    }

    [Fact]
    public void Read_RowOfAveragesUnderAnUnknownName_IsNoStudent() => Assert.Equal(
        ["Ann", "Bo"],
        Read("grading", "|Quiz\nAnn|50\nBo|70\nSchnitt|=AVERAGE(B2:B3)=60\nMin|0\nMax|100").Grading.Students
            .Select(student => student.Name));

    [Fact]
    public void Read_TollThatTheCostIncludes_IsNotRefused() => Assert.Equal(
        5, Read(
            "network", "From|To|Toll|Cost|Supply|Demand\nA|B|1|=4+C2=5|9|5\nA|C|2|=4+C3=6|9|1").Network.Lanes[0].Cost);

    [Fact]
    public void Read_TotalWithALimitOfItsOwn_IsAnIngredient() => Assert.Equal(
        3,
        Read("blend", "|Cut|Sew|Both|Profit\nShirt|1|2|=B2+C2=3|9\nAvailable|10|20|25").Blend.Ingredients.Count);

    // A cell "=FORMULA=VALUE" is a formula with its saved value.
    private static BatchItem Read(string kind, string cells) => Assert.Single(
        Reading.Of(kind, Workbook.Of(Regex.Replace(cells, @"=([^=|]+)=([\d.]+)", ">><f>$1</f><v>$2</v>"))).Items);
}
