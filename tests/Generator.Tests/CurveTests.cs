using System.Numerics;

namespace KernelGen.Tests;

/// <summary>Values, files and functions, as kernels, correlations and spectra.</summary>
public class CurveTests
{
    [Theory]
    [InlineData("Values = [2, 1.5, 1, 0.5, 0], Spacing = 0.5", "")]
    [InlineData("Values = new double[] { 2, 0, 7 }, Spacing = 2, Depth = 2", "")]
    [InlineData("Values = [2, -2], Spacing = 4, Depth = 2", "")]
    [InlineData("Function = nameof(K), Depth = 2", "")]
    [InlineData("Function = nameof(K), Depth = 2, Spacing = 0.3", "")]
    [InlineData("File = \"mu.csv\", Spacing = 1", "mu\n2\n1\n0\n")]
    [InlineData("File = \"mu.csv\"", "t;mu\r\n0;2\r\n0,3;1,7\r\n2;0\r\n")]
    [InlineData("File = \"mu.csv\", Column = \"mu\"", "t,error,mu\n0,NA,2\n1,0.1,1\n2,0.1,0")]
    [InlineData("File = \"mu.csv\", Depth = 9", "# a triangle\n0 2\n1 1\n2 0")]
    public void EverySourceGivesTheSameKernel(string arguments, string file)
    {
        ReferenceModel triangle = ReferenceModel.Named("triangle");
        GeneratedClass process = TestProject.Of(
            $"[MemoryProcess(0.05, Damping = 0.3), TabulatedKernel({arguments})]",
            "static double K(double t) => 2 - t;")
            .WithFile("/app/mu.csv", file).Run().Class();
        Close.All(triangle.Model.Discretize(0.05).Coefficients(60), process.Discrete.Coefficients(60), 1e-15);
        Close.Absolute(0, process.Characteristic(triangle.Roots[1]).Magnitude, 1e-10);
        Close.Absolute(0, (process.Model.Roots(1)[0] - triangle.Roots[0]).Magnitude, 1e-9);
    }

    [Fact]
    public void Figure2MatchesTheReference()
    {
        GeneratedClass process = Declare.Built("prescribed").Class();
        DiscreteModel discrete = process.Discrete;
        Close.All(
            [1.8438961303653278, 1.8619521768114644, 0.6435824479666071, 0.6281731931845883],
            [discrete.Damping, discrete.Sigma, .. discrete.Kernel(2)],
            1e-9);
        Close.All(
            [.. Enumerable.Range(0, 201).Select(n => (1 - 0.1 * n) * Math.Exp(-0.11 * n))],
            discrete.Autocovariance(200),
            1e-12);
        Assert.Null(process.Type.GetProperty("Model"));

        Complex rate = new(0.05, 0.7);
        Complex expected =
            (discrete.Coefficients(200).Select((f, i) => f * Complex.Exp(rate * (i + 1) * 0.1)).Aggregate(Complex.Add) - 1) / 0.1;
        Close.Absolute(0, (process.Characteristic(rate) - expected).Magnitude, 1e-12);
    }

    [Fact]
    public void AnExponentialCorrelationCostsOneTapAndVarianceRescalesIt()
    {
        GeneratorRun run = TestProject.Of(
            "[MemoryProcess(0.01, Variance = 4), PrescribedCorrelation(Function = nameof(C), Depth = 10)]",
            "static double C(double t) => Math.Exp(-t);").Run();
        Assert.Contains("with 1 tap,", run.Source);
        Close.All([4, 4 * Math.Exp(-0.01)], run.Class().Discrete.Autocovariance(1), 1e-12);
    }

    [Theory]
    [InlineData("Values = [1, 0.5, 0], Spacing = 0.2", "", 1.0)]
    [InlineData("Values = [1, 0.75, 0.5, 0.25, 0], WhiteNoise = 0.25", "", 1.25)]
    [InlineData("File = \"c.csv\"", "lag,c\n0,1\n0.1,0.75\n0.4,0", 1.0)]
    public void PointsOfACorrelationAreJoinedByLines(string arguments, string file, double variance) => Close.All(
        [variance, 0.75, 0.5, 0.25, 0],
        TestProject.Of($"[MemoryProcess(0.1), PrescribedCorrelation({arguments})]").WithFile("/app/c.csv", file).Run()
            .Class().Discrete.Autocovariance(4),
        1e-12);

    [Theory]
    [InlineData("Function = nameof(S)")]
    [InlineData("Values = [2, 1], Spacing = Math.PI")]
    [InlineData("File = \"s.csv\"")]
    [Trait("Speed", "Slow")]
    public void EverySourceGivesTheSameSpectrum(string source)
    {
        // C_n = (1/π)∫₀^π (2 − ω/π) cos nω dω.
        DiscreteModel discrete = TestProject.Of(
            $"[MemoryProcess(1), PrescribedSpectrum({source}, Depth = 20)]",
            "static double S(double w) => 2 - w / Math.PI;")
            .WithFile("/app/s.csv", Declare.Numbers([0, 2]) + "\n" + Declare.Numbers([2 * Math.PI, 0])).Run().Class().Discrete;
        Close.All(
            [.. Enumerable.Range(0, 21).Select(n => n == 0 ? 1.5 : n % 2 * 2 / Math.Pow(Math.PI * n, 2))],
            discrete.Autocovariance(20),
            1e-9);
    }

    [Theory]
    [InlineData("Math.Exp(-t * t)", 0.1, 8)]
    [InlineData("Math.Exp(-t * t)", 0.01, 8)]
    [InlineData("MathNet.Numerics.SpecialFunctions.BesselJ(0, t)", 0.3, 200)]
    [InlineData("t == 0 ? 1 : Math.Sin(t) / t", 0.1, 300)]
    public void ASmoothCorrelationGetsALittleWhiteNoiseAndFollowsThePlainLoop(string correlation, double timeStep, int depth)
    {
        GeneratorRun run = TestProject.Of(
            $"[MemoryProcess({Declare.Numbers([timeStep])}), PrescribedCorrelation(Function = nameof(C), Depth = {depth})]", $"static double C(double t) => {correlation};").Run();
        Assert.Matches(@"white noise of \S+ of C\(0\) was added", run.Source.Replace("\n// ", " ", StringComparison.Ordinal));
        GeneratedClass process = run.Class("P", "KG019");
        int lags = (int)(depth / timeStep);
        Close.All(
            [.. Enumerable.Range(0, lags).Select(n => process.Static<Func<double, double>>("C")(n * timeStep))],
            process.Discrete.Autocovariance(lags - 1),
            1e-6);

        // The plain loop's own rounding is amplified by deviation/innovation, about 1e6, which leaves up to 2e-8.
        Paths.Agree(Paths.Reference(process.Discrete, 1, 20_000), process.New(1).Take(20_000), 1e-7);
        Paths.HasSameBitsInAnySizes(process.New(1), 5000);
    }

    [Fact]
    public void FilesAreFoundBesideTheSourceAndThenFromTheProject()
    {
        static string Source(string name, string file) =>
            $"[MemoryProcess(1), PrescribedCorrelation(File = @\"{file}\")] partial class {name};";
        GeneratorRun run = (new TestProject
        {
            Sources = [("/app/a/A.cs", Source("A", "mu.csv")), ("/app/b/B.cs", Source("B", "mu.csv") + Source("C", @"a\mu.csv") + Source("D", "../mu.csv")), ("/app/e/E.cs", Source("E", "MU.csv"))],
        }).WithFile("/app/mu.csv", "3").WithFile("/app/a/mu.csv", "1").WithFile("/app/b/mu.csv", "2").Run();
        Close.All([1, 2, 1, 3, 3], [.. "ABCDE".Select(name => run.Class($"{name}").Discrete.Variance)], 1e-15);
    }
}
