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
    [InlineData("=> Math.Asinh(-t) * 1e9;")]
    [InlineData("=> Math.Acosh(1 + t) + Math.Atanh(t / 30) + Math.Atan2(t, -1) + Math.IEEERemainder(t, 2) + Math.ScaleB(t, 3) + Math.FusedMultiplyAdd(t, t, -1);")]
    [InlineData("=> double.SinPi(t) + double.CosPi(-t) + double.Hypot(t, 2) + double.Exp2(-t) + double.Lerp(1, 3, t) + double.RootN(t, 5) + double.Pi;")]
    [InlineData("=> double.ExpM1(-t) + double.LogP1(t) + double.DegreesToRadians(t) + double.Atan2Pi(t, 1) + (double.IsNaN(Math.Sqrt(1 - t)) ? 1 : 0);")]
    [InlineData("=> BesselJ(0, t) + BesselK(1.0 / 3, t + 1) + Gamma(t / 9 + 1) + Erf(t) + BesselI0(t / 9) + Factorial(3) + GammaLowerRegularized(2, t);")]
    public void AgreesWithCompiledCode(string body)
    {
        GeneratorRun run = new TestProject($$"""
            using static MathNet.Numerics.SpecialFunctions;
            class P { const float Half = 0.5f; static double F(double t) {{body}} }
            """,
            "static class Other { public static double Mix(double a, double b = 7) => a - 2 * b; }").Run();
        Compilation compilation = run.Output;
        FunctionProgram program = new ProgramReader(compilation.GetSemanticModel(compilation.SyntaxTrees.First()), new SiteList(), default)
            .Read(compilation.GetTypeByMetadataName("P")!, "F", default);
        var interpreter = new Interpreter(program, default);
        Func<double, double> compiled = run.Class().Static<Func<double, double>>("F");
        foreach (double t in Arguments)
            Close.Absolute(compiled(t), interpreter.At(t), 2e-15 * (1 + Math.Abs(compiled(t))), $"F({t})");
    }
}
