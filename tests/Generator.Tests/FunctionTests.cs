using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Functions;

namespace KernelGen.Tests;

/// <summary>The interpreter against the same function compiled and run.</summary>
public class FunctionTests
{
    private static readonly double[] Arguments = [0, 1e-9, 0.125, 0.5, 0.9, 1, 2, 2.5, 8, 27.3];

    [Theory]
    [InlineData("=> (1 - t / 2) * Math.Exp(-t) + 1 / 2 + 7 % 4 - +t % 0.3;")]
    [InlineData("=> t < 1 && !(t >= 0.5) || t == 8 ? 1 : t != 2 && t <= 2.5 ? 2 : t > 9 ? 3 : 4;")]
    [InlineData("{ const double K = 3; var u = t * K; if (u > 2) { u -= 1; u *= u; } else if (u > 1) return 5; else u /= 2; return u + Half; }")]
    [InlineData("{ int n = (int)(t * 3); long m = -n; return n / 2 + m / 4 + m % 3 + (double)n / 4 + 1 / (double)(m * 0 + 1); }")]
    [InlineData("{ float f = (float)t; f += 0.1f; return f * f / 3; }")]
    [InlineData("{ double sum = 0; for (int k = 1; k < 30; k++) { if (k % 2 == 0) continue; if (k > t + 9) break; sum += Math.Cos(k * t) / k; } return sum; }")]
    [InlineData("{ int k = 0; while (t > 1) { t /= 2; ++k; } do { k--; if (k == 2) return 9; } while (k > 0); return t + k; }")]
    [InlineData("=> t < 1 ? t : 1 + F(t - 1) / 2;")]
    [InlineData("=> Other.Mix(b: t, a: 2) + Other.Mix(t);")]
    [InlineData("{ return Twice(t) + 1; static double Twice(double x) => 2 * x; }")]
    [InlineData("=> t < 0 ? throw new ArgumentException(\"negative\") : t;")]
    [InlineData("=> Math.Abs(1 - t) + Math.Sign(1 - t) + Math.Max(t, 2) + Math.Min(3, (int)t) + Math.Clamp(t, 1, 2) + Math.Round(t) + Math.Round(t, 1);")]
    [InlineData("=> Math.Floor(Math.Log2(t + 0.125)) + Math.Floor(Math.Cbrt(-t)) + Math.Log(t + 1, 3) + Math.Ceiling(t) + Math.CopySign(2, 1 - t);")]
    [InlineData("=> Math.Round(t, MidpointRounding.AwayFromZero) + 3 * Math.Round(-t, MidpointRounding.ToZero) + 7 * double.Round(t, MidpointRounding.ToEven);")]
    [InlineData("=> Math.Round(t, 2, MidpointRounding.ToPositiveInfinity) + 3 * Math.Round(mode: MidpointRounding.ToNegativeInfinity, digits: 1, value: -t);")]
    [InlineData("=> Math.ILogB(t + 1e-310) / 2 + (Math.BitIncrement(t) - t) * 1e15 + (Math.BitDecrement(-t) + t) * 3e15;")]
    [InlineData("=> DiGamma(t + 1) + BetaRegularized(2, 0.5, t / 30) + BetaIncomplete(x: t / 30, a: 1.5, b: 3);")]
    [InlineData("=> Math.Asinh(-t) * 1e9;")]
    [InlineData("=> Math.Acosh(1 + t) + Math.Atanh(t / 30) + Math.Atan2(t, -1) + Math.IEEERemainder(t, 2) + Math.ScaleB(t, 3) + Math.FusedMultiplyAdd(t, t, -1);")]
    [InlineData("=> double.SinPi(t) + double.CosPi(-t) + double.Hypot(t, 2) + double.Exp2(-t) + double.Lerp(1, 3, t) + double.RootN(t, 5) + double.Pi;")]
    [InlineData("=> double.ExpM1(-t) + double.LogP1(t) + double.DegreesToRadians(t) + double.Atan2Pi(t, 1) + (double.IsNaN(Math.Sqrt(1 - t)) ? 1 : 0);")]
    [InlineData("=> BesselJ(0, t) + BesselK(1.0 / 3, t + 1) + Gamma(t / 9 + 1) + Erf(t) + BesselI0(t / 9) + Factorial(3) + GammaLowerRegularized(2, t);")]
    [InlineData("=> t switch { 0 => 1, < Half => 2 * t, >= 1 and <= 2 or 8 => 3, var u when u > 9 => u * u, not 2.5 => -t, _ => 7 };")]
    [InlineData("=> (t is > 0 and < 1 ? 1 : 0) + (Math.Sqrt(1 - t) is double.NaN ? 2 : 0) + (t * 2 is var u and > 3 ? u : -t) + ((t += 1) is 1 or 3 ? t : 0);")]
    [InlineData("=> (t > 1) switch { true => (int)t switch { 2 => 5, _ => t }, false => Math.Sqrt(t - 0.5) switch { < 0.5 => 1, >= 0.5 => 2, _ => 3 } };")]
    [InlineData("{ double s = 0; for (int k = 0; k < 6; k++) { switch (k + (int)t) { default: s += 1; break; case 0: case 3: continue; case 4 when t > 1: return s; case > 9: if (k > 2) break; s *= 2; break; } s += t; } return s; }")]
    [InlineData("{ int n = (int)t - 3; long m = n; m <<= 33; return (n & 1) + (n | 4) + (n ^ 9) + (n >> 1) + (1 << (n + 35)) + m / 1e9 + (t > 1 & t < 9 ^ t > 2 | t == 0 ? 1 : 0); }")]
    [InlineData("{ const int N = 2; double a = 2, first = G(1); a = t; return first + H(N); double G(double x) => a * x + t; double H(int k) { double b = k; return k == 0 ? G(3) : H(k - 1) + I(); double I() => b * a * N; } }")]
    [InlineData("{ var (a, b) = (1.0, t); (double c, float d, _) = (2, 16777217, t); for (int k = 0; k < 3; k++) { (a, b) = (b, a + b); } (t, var e) = (c, t); return a - 2 * b + d % 8 + e * t; }")]
    [InlineData("=> t * Other.Root + Other.Third;")]
    [InlineData("{ double sum = 0; for (int k = 0; k < Row.Length; k++) sum += Row[k] * Math.Pow(t, k) + Rounded[k % 2]; return sum; }")]
    [InlineData("=> Square[t > 1 ? 1 : 0, Square.GetLength(1) - 1] + Ragged[Ragged.Length - 1][(int)t % Ragged[1].Length] * Square.GetLength(0);")]
    [InlineData("=> Points[t < 1 ? 0 : 1].Y - 3 * Points[1].Item1 + Points[0].Z;")]
    public void AgreesWithCompiledCode(string body)
    {
        GeneratorRun run = new TestProject($$"""
            using static MathNet.Numerics.SpecialFunctions;
            class P
            {
                const float Half = 0.5f;
                static readonly double[] Row = { 1, -Half, Math.Sqrt(2) };
                static readonly float[] Rounded = new float[] { 0.1f, 16777217 };
                static readonly int[,] Square = new[,] { { 1, 2, 3 }, { 4, 5, 6 } };
                static readonly double[][] Ragged = [[1], new[] { 2.5, Row[2] }];
                static readonly (double X, double Y, int Z)[] Points = [(1, 2.5, 7), (X: -3, Y: 4, Z: 8)];
                static double F(double t) {{body}}
            }
            """,
            "static class Other { public static double Mix(double a, double b = 7) => a - 2 * b; public static double Root => Math.Sqrt(2); public static float Third { get { return 1f / 3; } } }").Run();
        Compilation compilation = run.Output;
        FunctionProgram program = new ProgramReader(
            compilation.GetSemanticModel(compilation.SyntaxTrees.First()), new SiteList(), default)
            .Read(compilation.GetTypeByMetadataName("P")!, new("F", default), [Signature.Curve]);
        var interpreter = new Interpreter(program, default);
        Func<double, double> compiled = run.Class().Static<Func<double, double>>("F");
        foreach (double t in Arguments)
            Close.Absolute(compiled(t), interpreter.At(t), 2e-15 * (1 + Math.Abs(compiled(t))), $"F({t})");
    }
}
