using System.Numerics;
using KernelGen.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace KernelGen.Tests;

/// <summary>KernelGen's own elementary functions against the platform's, which are within one unit in the last place themselves.</summary>
public class PortableTests
{
    private const double LastPlace = 2.23e-16;

    private static readonly Dictionary<string, (Func<double, double> Own, Func<double, double> Platform, double Places)> Functions = new()
    {
        ["exp"] = (Portable.Exp, Math.Exp, 1),
        ["log"] = (Portable.Log, Math.Log, 1),
        ["log2"] = (Portable.Log2, Math.Log2, 1),
        ["log10"] = (Portable.Log10, Math.Log10, 2),
        ["sin"] = (Portable.Sin, Math.Sin, 1),
        ["cos"] = (Portable.Cos, Math.Cos, 1),
        ["tan"] = (Portable.Tan, Math.Tan, 3),
        ["asin"] = (Portable.Asin, Math.Asin, 3),
        ["acos"] = (Portable.Acos, Math.Acos, 3),
        ["atan"] = (Portable.Atan, Math.Atan, 2),
        ["sinh"] = (Portable.Sinh, Math.Sinh, 3),
        ["cosh"] = (Portable.Cosh, Math.Cosh, 3),
        ["tanh"] = (Portable.Tanh, Math.Tanh, 4),
    };

    private static readonly double[] Edges =
        [0, -0.0, 1, -1, 2, -2, 0.5, -0.5, 3, -3, 1e22, 710, -745, 5e-324, double.MaxValue, double.PositiveInfinity, double.NegativeInfinity, double.NaN];

    public static TheoryData<string> Names => [.. Functions.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AFunctionAgreesWithThePlatformsAtEveryScale(string name)
    {
        (Func<double, double> own, Func<double, double> platform, double places) = Functions[name];
        foreach (double x in Edges.Concat(Arguments(1, 50_000)))
            Agree(platform(x), own(x), places, $"{name}({x:R})");
    }

    [Fact]
    public void SoDoTheFunctionsOfTwoArguments()
    {
        foreach ((double x, double y) in Edges.SelectMany(x => Edges.Select(y => (x, y))).Concat(Arguments(2, 50_000).Zip(Arguments(3, 50_000))))
        {
            Agree(Math.Pow(x, y), Portable.Pow(x, y), 1, $"pow({x:R}, {y:R})");
            Agree(Math.Atan2(y, x), Portable.Atan2(y, x), 2, $"atan2({y:R}, {x:R})");
            Agree(double.Hypot(x, y), Portable.Hypot(x, y), 2, $"hypot({x:R}, {y:R})");
        }
    }

    [Fact]
    public void AResultThatADoubleCanHoldIsExact()
    {
        double power = 1;
        for (int n = 0; n <= 22; n++, power *= 10)
            Assert.Equal((power, n), (Portable.Pow(10, n), Portable.Log10(power)));
        for (int n = -1074; n < 1024; n++)
            Assert.Equal((Math.ScaleB(1, n), n), (Portable.Pow(2, n), Portable.Log2(Math.ScaleB(1, n))));
        Assert.Equal((343, 7, 1, 0), (Portable.Pow(49, 1.5), Portable.Pow(49, 0.5), Portable.Exp(0), Portable.Log(1)));
    }

    [Fact]
    public void TheNormalLawAgreesWithMathNets()
    {
        for (double z = -12; z < 8; z += 0.0137)
        {
            // Rounding z alone moves the share by z² units in the last place.
            Close.Relative(SpecialFunctions.Erfc(z), NormalLaw.Erfc(z), (8 + z * z) * LastPlace, $"erfc({z})");
            double share = Normal.CDF(0, 1, z);
            Close.Absolute(Normal.InvCDF(0, 1, share), NormalLaw.Quantile(share), 1e-14, $"quantile of {share}");
        }
    }

    /// <summary>Models are the same everywhere only while every runtime multiplies by the plain formula, and divides by Smith's.</summary>
    [Fact]
    public void TheRuntimesComplexOperatorsAreThePlainFormulas()
    {
        foreach (double[] x in Arguments(4, 4000).Where(x => Math.Abs(Math.Log10(Math.Abs(x))) < 20).Chunk(4).SkipLast(1))
        {
            (double a, double b, double c, double d) = (x[0], x[1], Math.MaxMagnitude(x[2], x[3]), Math.MinMagnitude(x[2], x[3]));
            double ratio = d / c;
            Assert.Equal(new(a * c - b * d, b * c + a * d), new Complex(a, b) * new Complex(c, d));
            Assert.Equal(new((a + b * ratio) / (c + d * ratio), (b - a * ratio) / (c + d * ratio)), new Complex(a, b) / new Complex(c, d));
        }
    }

    // A third each lie near 1, at everyday scales and at any scale.
    private static IEnumerable<double> Arguments(int seed, int count)
    {
        var random = new Random(seed);
        for (int i = 0; i < count; i++)
        {
            double sign = random.Next(2) * 2 - 1, exponent = 2 * random.NextDouble() - 1;
            yield return random.Next(3) switch
            {
                0 => 1 + sign * Math.Pow(10, -15 * Math.Abs(exponent)),
                1 => sign * Math.Pow(10, 3 * exponent),
                _ => sign * Math.Pow(10, 308 * exponent),
            };
        }
    }

    private static void Agree(double expected, double actual, double places, string what)
    {
        if (!expected.Equals(actual))
            Close.Absolute(expected, actual, double.IsFinite(expected) ? places * LastPlace * Math.Abs(expected) + double.Epsilon : 0, what);
    }
}
