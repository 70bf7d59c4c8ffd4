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
    [InlineData(2.9802322387695312e-8, "0.000000029802322387695312")]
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
    public void ExactDecimal_EveryPowerOfTwo_SurvivesTheRoundTrip() => Assert.All(
        Enumerable.Range(-1074, 2098).Select(exponent => Math.ScaleB(1, exponent)),
        value => Assert.Equal(value, ExactDecimal.Of(value).ToDouble()));

    [Fact]
    public void ExactDecimal_DoublesOfEverydaySize_HaveTheDigitsThatTheFrameworkPrints()
    {
        var random = new Random(4);
        for (int i = 0; i < 300_000; i++)
        {
            // Long, short and few-bit numbers and their neighbours, from 1e-12 to 1e17.
            double power = Math.Pow(10, random.Next(-11, 17));
            double value = (i % 4) switch
            {
                0 => (random.NextDouble() + 0.1) * power,
                1 => random.Next(1, 1000) * power / 100,
                2 => Math.ScaleB((2 * random.Next(1, 1 << random.Next(1, 30))) + 1, random.Next(-36, 24)),
                _ => i % 8 == 3 ? Math.BitDecrement(power) : Math.BitIncrement(power),
            };
            string printed = value.ToString(CultureInfo.InvariantCulture);
            decimal expected = decimal.Parse(printed, NumberStyles.Float, CultureInfo.InvariantCulture);

            Assert.Equal(expected, decimal.Parse(ExactDecimal.Of(value).ToString(), CultureInfo.InvariantCulture));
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
