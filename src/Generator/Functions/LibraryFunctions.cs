using static KernelGen.Generator.Functions.SpecialValues;
using static MathNet.Numerics.SpecialFunctions;

namespace KernelGen.Generator.Functions;

#pragma warning disable RS0030 // A user's function that calls MathNet gets MathNet, whose last bits depend on the machine.

/// <summary>
/// The library functions that a user's function may call. The elementary ones are KernelGen's own, so that a build is
/// the same on every machine. They agree with the platform's to a few units in the last place.
/// </summary>
internal static class LibraryFunctions
{
    private static readonly Entry[] Elementary =
    [
        new("Abs", Math.Abs), new("Sign", x => Math.Sign(x)), new("Min", Math.Min), new("Max", Math.Max),
        new("Floor", Math.Floor), new("Ceiling", Math.Ceiling), new("Truncate", Math.Truncate),
        new("Round", x => Math.Round(x)), new("Round", (x, digits) => Round(x, Math.Truncate(digits), 0)),
        new("RoundWithMode", (x, mode) => Round(x, mode)), new("RoundWithMode", 3, x => Round(x[0], x[1], x[2])),
        new("IEEERemainder", Math.IEEERemainder), new("Ieee754Remainder", Math.IEEERemainder),
        new("CopySign", CopySign), new("ScaleB", ScaleB), new("ILogB", ILogB),
        new("BitIncrement", BitIncrement), new("BitDecrement", x => -BitIncrement(-x)),
        new("Clamp", 3, x => x[1] > x[2] ? double.NaN : Math.Min(Math.Max(x[0], x[1]), x[2])),
        new("Lerp", 3, x => x[0] * (1 - x[2]) + x[1] * x[2]),
        new("FusedMultiplyAdd", 3, x => ((DoubleDouble)x[0] * x[1] + x[2]).High),
        new("MaxMagnitude", (x, y) => Math.Abs(x) == Math.Abs(y) ? Math.Max(x, y) : Math.Abs(x) > Math.Abs(y) ? x : y),
        new("MinMagnitude", (x, y) => Math.Abs(x) == Math.Abs(y) ? Math.Min(x, y) : Math.Abs(x) < Math.Abs(y) ? x : y),
        new("Sqrt", Math.Sqrt), new("Cbrt", x => Root(x, 3)), new("RootN", Root), new("Pow", Portable.Pow),
        new("Hypot", Portable.Hypot),
        new("Exp", x => Portable.Exp(x)), new("Exp2", x => Portable.Pow(2, x)), new("Exp10", x => Portable.Pow(10, x)),
        new("ExpM1", x => Portable.Exp(x) - 1), new("Exp2M1", x => Portable.Pow(2, x) - 1), new("Exp10M1", x => Portable.Pow(10, x) - 1),
        new("Log", x => Portable.Log(x)), new("Log", (x, radix) => Portable.Log(x, radix)), new("Log10", Portable.Log10), new("Log2", Portable.Log2),
        new("LogP1", x => Portable.Log(x + 1)), new("Log10P1", x => Portable.Log10(x + 1)), new("Log2P1", x => Portable.Log2(x + 1)),
        new("Sin", Portable.Sin), new("Cos", Portable.Cos), new("Tan", Portable.Tan),
        new("Asin", Portable.Asin), new("Acos", Portable.Acos), new("Atan", Portable.Atan), new("Atan2", Portable.Atan2),
        new("SinPi", SinPi), new("CosPi", CosPi), new("TanPi", x => SinPi(x) / CosPi(x)),
        new("AsinPi", x => Portable.Asin(x) / Math.PI), new("AcosPi", x => Portable.Acos(x) / Math.PI),
        new("AtanPi", x => Portable.Atan(x) / Math.PI), new("Atan2Pi", (y, x) => Portable.Atan2(y, x) / Math.PI),
        new("DegreesToRadians", x => x * Math.PI / 180), new("RadiansToDegrees", x => x * 180 / Math.PI),
        new("Sinh", Portable.Sinh), new("Cosh", Portable.Cosh), new("Tanh", Portable.Tanh),
        new("Asinh", Portable.Asinh),
        new("Acosh", x => Portable.LogP1(x - 1 + Math.Sqrt(x - 1) * Math.Sqrt(x + 1))),
        new("Atanh", x => CopySign(Portable.LogP1(2 * Math.Abs(x) / (1 - Math.Abs(x))) / 2, x)),
        new("IsNaN", x => double.IsNaN(x) ? 1 : 0), new("IsInfinity", x => double.IsInfinity(x) ? 1 : 0),
        new("IsFinite", x => Require.IsFinite(x) ? 1 : 0),
    ];

    // Only those whose running time is bounded for any finite argument.
    private static readonly Entry[] Special =
    [
        new("Gamma", MendedGamma), new("GammaLn", LogGamma), new("DiGamma", DiGamma),
        new("Factorial", n => Factorial((int)n)), new("Beta", (a, b) => Portable.Exp(LogBeta(a, b))),
        new("BetaLn", LogBeta), new("BetaRegularized", 3, RegularizedBeta),
        new("BetaIncomplete", 3, x => RegularizedBeta(x) * Beta(x[0], x[1])),
        new("GammaLowerRegularized", Moderate(LowerGamma)), new("GammaUpperRegularized", Moderate(UpperGamma)),
        new("GammaLowerIncomplete", Moderate((a, x) => LowerGamma(a, x) * Gamma(a))),
        new("GammaUpperIncomplete", Moderate(UpperIncompleteGamma)),
        new("Erf", Erf), new("Erfc", Erfc), new("ErfInv", ErfInv), new("ErfcInv", ErfcInv),
        new("BesselJ", Moderate(BesselJ)), new("BesselJScaled", Moderate(BesselJScaled)),
        new("BesselY", Moderate(BesselY)), new("BesselYScaled", Moderate(BesselYScaled)),
        new("BesselI", Moderate(RealOnly(BesselI))), new("BesselIScaled", Moderate(RealOnly(BesselIScaled))),
        new("BesselK", Moderate(BesselK)), new("BesselKScaled", Moderate(BesselKScaled)),
        new("SphericalBesselJ", Moderate(SphericalBesselJ)), new("SphericalBesselY", Moderate(SphericalBesselY)),
        new("BesselI0", BesselI0), new("BesselI1", BesselI1), new("BesselK0", BesselK0), new("BesselK1", BesselK1),

        // MathNet's own are wrong up to 2.
        new("BesselK0e", x => x <= 2 ? BesselK0(x) * Portable.Exp(x) : BesselK0e(x)),
        new("BesselK1e", x => x <= 2 ? BesselK1(x) * Portable.Exp(x) : BesselK1e(x)),
        new("StruveL0", StruveL0), new("StruveL1", StruveL1),
    ];

    public static int Count => Elementary.Length + Special.Length;

    public static int? IndexOf(string type, string name, int arity)
    {
        Entry[] table = type switch
        {
            "System.Math" or "double" => Elementary,
            "MathNet.Numerics.SpecialFunctions" => Special,
            _ => [],
        };
        int index = Array.FindIndex(table, entry => entry.Name == name && entry.Arity == arity);
        return index < 0 ? null : table == Special ? Elementary.Length + index : index;
    }

    public static bool IsSpecial(int index) => index >= Elementary.Length;

    public static double Call(int index, double[] arguments) =>
        !IsSpecial(index) ? Elementary[index].Call(arguments)
        : arguments.All(Require.IsFinite) ? Special[index - Elementary.Length].Call(arguments)
        : double.NaN;

    // The modes in the order of MidpointRounding, of which netstandard2.0 has only the first two.
    private static double Round(double x, double mode) => mode switch
    {
        2 => Math.Truncate(x),
        3 => Math.Floor(x),
        4 => Math.Ceiling(x),
        _ => Math.Round(x, (MidpointRounding)mode),
    };

    private static double Round(double x, double digits, double mode) => digits is < 0 or > 15 ? double.NaN
        : Math.Abs(x) < 1e16 ? Round(x * Portable.Pow(10, digits), mode) / Portable.Pow(10, digits) : x;

    private static double BitIncrement(double x) => x == 0 ? double.Epsilon : !(x < double.PositiveInfinity) ? x
        : BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(x) + Math.Sign(x));

    private static double ILogB(double x) => x == 0 ? int.MinValue : !Require.IsFinite(x) ? int.MaxValue : Portable.BinaryExponent(x);

    private static double ScaleB(double x, double n) =>
        Math.Abs(n) <= 2000 ? Portable.ScaleB(x, (int)n) : ScaleB(ScaleB(x, Math.Sign(n) * 2000), Math.Sign(n) * Math.Min(Math.Abs(n) - 2000, 2000));

    private static double CopySign(double x, double sign) =>
        BitConverter.DoubleToInt64Bits(sign) < 0 ? -Math.Abs(x) : Math.Abs(x);

    private static double Root(double x, double n) =>
        x < 0 && n % 2 != 0 ? -Root(-x, n) : n == 0 ? double.NaN : Whole(Portable.Pow(x, 1 / n), root => Portable.Pow(root, n) == x);

    // An exact result must stay exact, or a Floor or a comparison after it would differ from the compiled function's.
    private static double Whole(double nearly, Func<double, bool> isExact) =>
        isExact(Math.Round(nearly)) ? Math.Round(nearly) : nearly;

    private static double SinPi(double x)
    {
        double whole = Math.Round(x), sine = Portable.Sin(Math.PI * (x - whole));
        return whole % 2 == 0 ? sine : -sine;
    }

    private static double CosPi(double x) => SinPi(0.5 - Math.Abs(x) % 2);

    private sealed record Entry(string Name, int Arity, Func<double[], double> Call)
    {
        public Entry(string name, Func<double, double> function)
            : this(name, 1, x => function(x[0]))
        {
        }

        public Entry(string name, Func<double, double, double> function)
            : this(name, 2, x => function(x[0], x[1]))
        {
        }
    }
}
