using MathNet.Numerics;

namespace KernelGen.Generator.Functions;

/// <summary>
/// The library functions that a user's function may call. Those that netstandard2.0 lacks are written in terms of
/// others, to within a few units in the last place.
/// </summary>
internal static class LibraryFunctions
{
    private static readonly Entry[] Elementary =
    [
        new("Abs", Math.Abs), new("Sign", x => Math.Sign(x)), new("Min", Math.Min), new("Max", Math.Max),
        new("Floor", Math.Floor), new("Ceiling", Math.Ceiling), new("Truncate", Math.Truncate),
        new("Round", x => Math.Round(x)), new("Round", (x, digits) => Math.Round(x, (int)digits)),
        new("IEEERemainder", Math.IEEERemainder), new("Ieee754Remainder", Math.IEEERemainder),
        new("CopySign", CopySign), new("ScaleB", (x, n) => x * Math.Pow(2, n)),
        new("Clamp", 3, x => x[1] > x[2] ? double.NaN : Math.Min(Math.Max(x[0], x[1]), x[2])),
        new("Lerp", 3, x => x[0] * (1 - x[2]) + x[1] * x[2]),
        new("FusedMultiplyAdd", 3, x => ((Numerics.DoubleDouble)x[0] * x[1] + x[2]).High),
        new("MaxMagnitude", (x, y) => Math.Abs(x) == Math.Abs(y) ? Math.Max(x, y) : Math.Abs(x) > Math.Abs(y) ? x : y),
        new("MinMagnitude", (x, y) => Math.Abs(x) == Math.Abs(y) ? Math.Min(x, y) : Math.Abs(x) < Math.Abs(y) ? x : y),
        new("Sqrt", Math.Sqrt), new("Cbrt", x => Root(x, 3)), new("RootN", Root), new("Pow", Math.Pow),
        new("Hypot", (x, y) => SpecialFunctions.Hypotenuse(x, y)),
        new("Exp", Math.Exp), new("Exp2", x => Math.Pow(2, x)), new("Exp10", x => Math.Pow(10, x)),
        new("ExpM1", x => Math.Exp(x) - 1), new("Exp2M1", x => Math.Pow(2, x) - 1), new("Exp10M1", x => Math.Pow(10, x) - 1),
        new("Log", x => Math.Log(x)), new("Log", (x, radix) => Math.Log(x, radix)), new("Log10", Math.Log10), new("Log2", Log2),
        new("LogP1", x => Math.Log(x + 1)), new("Log10P1", x => Math.Log10(x + 1)), new("Log2P1", x => Log2(x + 1)),
        new("Sin", Math.Sin), new("Cos", Math.Cos), new("Tan", Math.Tan),
        new("Asin", Math.Asin), new("Acos", Math.Acos), new("Atan", Math.Atan), new("Atan2", Math.Atan2),
        new("SinPi", SinPi), new("CosPi", CosPi), new("TanPi", x => SinPi(x) / CosPi(x)),
        new("AsinPi", x => Math.Asin(x) / Math.PI), new("AcosPi", x => Math.Acos(x) / Math.PI),
        new("AtanPi", x => Math.Atan(x) / Math.PI), new("Atan2Pi", (y, x) => Math.Atan2(y, x) / Math.PI),
        new("DegreesToRadians", x => x * Math.PI / 180), new("RadiansToDegrees", x => x * 180 / Math.PI),
        new("Sinh", Math.Sinh), new("Cosh", Math.Cosh), new("Tanh", Math.Tanh),
        new("Asinh", x => CopySign(LogOnePlus(Math.Abs(x) + x * (x / (1 + SpecialFunctions.Hypotenuse(1, x)))), x)),
        new("Acosh", x => LogOnePlus(x - 1 + Math.Sqrt(x - 1) * Math.Sqrt(x + 1))),
        new("Atanh", x => CopySign(LogOnePlus(2 * Math.Abs(x) / (1 - Math.Abs(x))) / 2, x)),
        new("IsNaN", x => double.IsNaN(x) ? 1 : 0), new("IsInfinity", x => double.IsInfinity(x) ? 1 : 0),
        new("IsFinite", x => Require.IsFinite(x) ? 1 : 0),
    ];

    // Only those whose running time is bounded for any finite argument.
    private static readonly Entry[] Special =
    [
        new("Gamma", SpecialFunctions.Gamma), new("GammaLn", SpecialFunctions.GammaLn),
        new("Beta", SpecialFunctions.Beta), new("BetaLn", SpecialFunctions.BetaLn),
        new("Factorial", n => SpecialFunctions.Factorial((int)n)),
        new("GammaLowerRegularized", Moderate(SpecialFunctions.GammaLowerRegularized)),
        new("GammaUpperRegularized", Moderate(SpecialFunctions.GammaUpperRegularized)),
        new("GammaLowerIncomplete", Moderate(SpecialFunctions.GammaLowerIncomplete)),
        new("GammaUpperIncomplete", Moderate(SpecialFunctions.GammaUpperIncomplete)),
        new("Erf", SpecialFunctions.Erf), new("Erfc", SpecialFunctions.Erfc),
        new("ErfInv", SpecialFunctions.ErfInv), new("ErfcInv", SpecialFunctions.ErfcInv),
        new("BesselJ", Moderate(SpecialFunctions.BesselJ)), new("BesselY", Moderate(SpecialFunctions.BesselY)),
        new("BesselI", Moderate(SpecialFunctions.BesselI)), new("BesselK", Moderate(SpecialFunctions.BesselK)),
        new(
            "BesselJScaled",
            Moderate(SpecialFunctions.BesselJScaled)), new("BesselYScaled", Moderate(SpecialFunctions.BesselYScaled)),
        new(
            "BesselIScaled",
            Moderate(SpecialFunctions.BesselIScaled)), new("BesselKScaled", Moderate(SpecialFunctions.BesselKScaled)),
        new(
            "SphericalBesselJ",
            Moderate(SpecialFunctions.SphericalBesselJ)), new("SphericalBesselY", Moderate(SpecialFunctions.SphericalBesselY)),
        new("BesselI0", SpecialFunctions.BesselI0), new("BesselI1", SpecialFunctions.BesselI1),
        new("BesselK0", SpecialFunctions.BesselK0), new("BesselK1", SpecialFunctions.BesselK1),
        new("BesselK0e", SpecialFunctions.BesselK0e), new("BesselK1e", SpecialFunctions.BesselK1e),
        new("StruveL0", SpecialFunctions.StruveL0), new("StruveL1", SpecialFunctions.StruveL1),
    ];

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

    private static Func<double, double, double> Moderate(Func<double, double, double> function) => (order, x) =>
        Math.Abs(order) <= 1e4 && Math.Abs(x) <= 1e12
            ? function(order, x)
            : throw new ArgumentException("The order must be at most 10,000 in size, and the argument at most 1e12.");

    private static double CopySign(double x, double sign) =>
        BitConverter.DoubleToInt64Bits(sign) < 0 ? -Math.Abs(x) : Math.Abs(x);

    private static double Log2(double x) => Whole(Math.Log(x) / Math.Log(2), power => Math.Pow(2, power) == x);

    private static double Root(double x, double n) =>
        x < 0 && n % 2 != 0 ? -Root(-x, n) : n == 0 ? double.NaN : Whole(Math.Pow(x, 1 / n), root => Math.Pow(root, n) == x);

    // An exact result must stay exact, or a Floor or a comparison after it would differ from the compiled function's.
    private static double Whole(double nearly, Func<double, bool> isExact) =>
        isExact(Math.Round(nearly)) ? Math.Round(nearly) : nearly;

    private static double SinPi(double x)
    {
        double whole = Math.Round(x), sine = Math.Sin(Math.PI * (x - whole));
        return whole % 2 == 0 ? sine : -sine;
    }

    private static double CosPi(double x) => SinPi(0.5 - Math.Abs(x) % 2);

    private static double LogOnePlus(double x) => 1 + x == 1 || double.IsInfinity(x) ? x : Math.Log(1 + x) * (x / (1 + x - 1));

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
