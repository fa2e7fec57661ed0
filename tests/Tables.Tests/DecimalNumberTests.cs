using System.Globalization;
using System.Numerics;
using KernelGen.Tables;

namespace KernelGen.Tests;

/// <summary>The long division that the generator reads numbers with, against .NET's parser, which is exact.</summary>
public class DecimalNumberTests
{
    [Fact]
    public void LongDivisionGivesTheNearestDouble()
    {
        var random = new Random(1);
        IEnumerable<(string, int)> drawn = Enumerable.Range(0, 20_000)
            .Select(_ => ($"{random.NextInt64()}{random.NextInt64()}".PadRight(30, '0')[..random.Next(1, 30)], random.Next(-360, 320)));
        (string, int)[] ties = [("9007199254740993", 0), ("9007199254740995", 0), ("24703282292062328", -340), ("17976931348623159", 292)];
        foreach ((string digits, int exponent) in drawn.Concat(ties))
        {
            Assert.Equal(
                double.Parse($"{digits}e{exponent.ToString(CultureInfo.InvariantCulture)}", CultureInfo.InvariantCulture),
                DecimalNumbers.Divide(BigInteger.Parse(digits, CultureInfo.InvariantCulture), exponent));
        }
    }
}
