using System.Globalization;
using System.Numerics;
using OptGrpc.Solvers.Numerics;

namespace OptGrpc.Solvers.Tests;

public class NumberTests
{
    [Theory]
    [InlineData(1.11, "1.11")]
    [InlineData(-0.0, "0")]
    [InlineData(0.1 + 0.2, "0.30000000000000004")]
    [InlineData(-1.5e-7, "-0.00000015")]
    [InlineData(1e23, "100000000000000000000000")]
    [InlineData(999999999999999.9, "999999999999999.9")]
    public void ExactDecimal_OfADouble_IsItsShortestDecimal(double value, string text) =>
        Assert.Equal(text, ExactDecimal.Of(value).ToString());

    [Fact]
    public void ExactDecimal_AnyDouble_SurvivesTheRoundTrip()
    {
        var random = new Random(1);
        for (int i = 0; i < 5000; i++)
        {
            double value =
                BitConverter.Int64BitsToDouble(random.NextInt64(0x7FF0_0000_0000_0000) >> (i % 7 == 0 ? 20 : 0));

            Assert.Equal(value, ExactDecimal.Of(value).ToDouble());
        }
    }

    [Fact]
    public void Fraction_ToDouble_RoundsAsTheFrameworksParserDoes()
    {
        var random = new Random(2);
        string[] edges =
        [
            "9007199254740993",
            "9007199254740995",
            $"17976931348623158{new string('0', 292)}",
            $"17976931348623159{new string('0', 292)}",
        ];
        var cases = edges.Select(digits => (Digits: digits, Places: 0)).Concat(Enumerable.Range(0, 3000).Select(_ =>
            (Digits: $"{random.NextInt64(long.MinValue, long.MaxValue)}{random.Next()}", Places: random.Next(360))));

        Assert.All(cases, each => Assert.Equal(
            double.Parse($"{each.Digits}e-{each.Places}", CultureInfo.InvariantCulture) + 0.0,
            new ExactDecimal(BigInteger.Parse(each.Digits, CultureInfo.InvariantCulture), each.Places).ToDouble()));
    }

    [Theory]
    [InlineData(new[] { 1, 2, 3, 4, 5, 6, 7, 8, 9.125 }, true)]
    [InlineData(new[] { 1e14, 0.01 }, false)]
    [InlineData(new[] { 0, 1e30, 0.0015, 7, 7, 7, 7, 7, 7 }, false)]
    [InlineData(new[] { 1.0 / 3, 1000, 1e-5 / 3 }, false)]
    [InlineData(new[] { double.Epsilon, -double.MaxValue }, false)]
    public void DecimalScale_TurnsEveryValueIntoItsExactInteger(double[] values, bool isShort)
    {
        var scale = new DecimalScale();
        scale.Include(values);

        Assert.Equal(isShort, scale.IsShort);
        Assert.All(values, value =>
        {
            var scaled = scale.ToInteger<BigInteger>(value);
            Assert.Equal(ExactDecimal.Of(value).ToString(), new ExactDecimal(scaled, scale.Places).ToString());
            Assert.InRange(BigInteger.Abs(scaled).GetBitLength(), 0, scale.Bits);
        });
    }
}
