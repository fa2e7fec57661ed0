using Microsoft.CodeAnalysis.CSharp;

namespace KernelGen.Tests;

/// <summary>Whatever is thrown at the generator, the result is working code or one KG error.</summary>
[Trait("Speed", "Slow")]
public class OddInputTests
{
    private static readonly Gen<string> Number = Gen.OneOf(
        RandomModels.OneOf(
            "0",
            "-0.0",
            "-1",
            "double.NaN",
            "double.PositiveInfinity",
            "double.Epsilon",
            "double.MaxValue",
            "1e300",
            "-1e300",
            "1e-300",
            "1e-18",
            "1e18",
            "1e150",
            "1e-9"),
        RandomModels.OneOf("0.1", "1", "0.3", "2", "-0.5", "1e-2", "50"),
        RandomModels.OneOf("0.1", "1", "0.3", "2", "7"));

    private static readonly Gen<string> Attribute =
        Gen.Select(Gen.Int[0, 6], Number, Number, Number, (kind, a, b, c) => kind switch
    {
        0 => $"[DeltaKernel({a}, {b})]",
        1 => $"[StepKernel({a}, {b})]",
        2 => $"[ExponentialKernel({a}, {b})]",
        3 => $"[ExponentialKernel({a}, {b}, Frequency = {c})]",
        4 => $"[TabulatedKernel(Values = [{a}, 1, {b}], Spacing = {c})]",
        5 => $"[TabulatedKernel(Values = [1, {a}], Spacing = {b}, Depth = {c})]",
        _ => "",
    });

    [Fact]
    public void OddKernels() => AssertMixed(300, Gen.Select(
        Number,
        Number,
        RandomModels.OneOf(
            "",
            "",
            ", Sigma = #",
            ", Variance = #",
            ", Scheme = Scheme.Euler").Select(Number, (setting, value) => setting.Replace("#", value)),
        RandomModels.OneOf("true", "false"),
        Attribute.Array[1, 2],
        (step, damping, setting, allow, kernels) =>
            TestProject.Of(
                $"[MemoryProcess({step}, Damping = {damping}{setting}, AllowNonStationary = {allow})]{string.Concat(kernels)}")));

    [Fact]
    public void OddPrescriptions() => AssertMixed(150, Gen.Select(
        RandomModels.OneOf("Correlation", "Spectrum"),
        Number.Array[6],
        (kind, n) => TestProject.Of(
            $"[MemoryProcess({n[0]}), Prescribed{kind}(Values = [{n[1]}, {n[2]}, 0], Spacing = {n[3]}, Depth = {n[4]}, WhiteNoise = {n[5]})]")));

    [Fact]
    public void OddFunctions()
    {
        Gen<string> leaf = Gen.OneOf(
            Number, RandomModels.OneOf("t", "t", "t", "F(t / 2)", "Environment.ProcessorCount", "(int)t"));
        Gen<string> form = RandomModels.OneOf(
            "(A + B)", "(A * B)", "(A / (t + B))", "(A < B ? t : B)", "Math.Exp(A)", "Math.Pow(A, B)", "Math.Sign((double)A)", "(long)(t * A)",
            "BesselK(A, B)", "BesselJ(A, B)", "Gamma(A)", "GammaUpperRegularized(A, B)", "ErfInv(A)", "Beta(A, B)");
        Gen<string> Over(Gen<string> inner) => Gen.Select(
            form,
            inner,
            inner,
            (text, a, b) => System.Text.RegularExpressions.Regex.Replace(
                text, @"\b[AB]\b", name => $"({(name.Value == "A" ? a : b)})"));
        AssertMixed(150, Gen.Select(
            RandomModels.OneOf(
                "[MemoryProcess(0.1, Damping = 5), TabulatedKernel",
                "[MemoryProcess(0.1), PrescribedCorrelation",
                "[MemoryProcess(0.1), PrescribedSpectrum"),
            Over(Gen.OneOf(leaf, Over(leaf))),
            (attribute, body) => new TestProject(
                $"#pragma warning disable CS1718\nusing static MathNet.Numerics.SpecialFunctions; {attribute}(Function = \"F\", Depth = 1)] partial class P {{ static double F(double t) => {body}; }}")));
    }

    [Fact]
    public void MangledFiles() =>
        AssertMixed(150, Gen.Select(Gen.Int[0, 1000], RandomModels.OneOf("", ",", ";", "\n", "\"", "\0", "*/", "\u2028", "e9", "-", "#", "NaN", "\t", "9"))
        .Array[1, 3]
        .Select(edits => TestProject.Of("[MemoryProcess(0.1), PrescribedCorrelation(File = \"c.csv\")]").WithFile(
            "/app/c.csv",
            edits.Aggregate(
                "lag,value\n0,1.0\n0.1,0.6\n0.2,0.3\n0.3,0.1\n",
                (text, edit) => text.Remove(edit.Item1 % text.Length, 1).Insert(edit.Item1 % text.Length, edit.Item2)))));

    [Theory]
    [InlineData("a\nclass Injected;\n//.csv")]
    [InlineData("\"); } class Injected; /* </summary> \u2028 {0}.csv")]
    public void UserTextStaysText(string text)
    {
        TestProject project = TestProject.Of(
            $"[MemoryProcess(0.1), PrescribedCorrelation(File = {SymbolDisplay.FormatLiteral(text, quote: true)})]");
        GeneratorRun unlisted = project.Run().Clean("KG014");
        GeneratorRun listed = project.WithFile($"/app/{text}", "\"*/ class Injected;\"\n1.0\n0.5").Run().Clean();
        Assert.Contains("class Injected", Assert.Single(unlisted.Reported).GetMessage(null));
        Assert.DoesNotContain("Injected", unlisted.Source + listed.Source);
    }

    [Fact]
    public void AVeryDeepExpressionIsRefused() => Assert.Equal(
        "KG017",
        Assert.Single(
            TestProject.Of(
                "[MemoryProcess(1), PrescribedCorrelation(Function = \"F\", Depth = 1)]",
                $"static double F(double t) => t{string.Concat(Enumerable.Repeat(" + t", 3000))};").Run().Reported).Id);

    private static void AssertMixed(int cases, Gen<TestProject> projects)
    {
        int working = 0;
        projects.Select(
            project => (project.Sources[0].Text, project.Files.FirstOrDefault()?.GetText()?.ToString(), Run: (Func<GeneratorRun>)project.Run)).ForAll(cases, drawn =>
        {
            GeneratorRun run = drawn.Run();
            Assert.Empty(run.FromCompiler);
            Assert.InRange(run.Reported.Length, 0, 1);
            if (run.Reported is [{ Severity: DiagnosticSeverity.Error }])
                return;
            working++;
            GeneratedClass process = run.Class("P", "KG013", "KG019");
            bool stationary = process.Discrete.Start is not null;
            Assert.All(process.New(1).Take(stationary ? 600 : 1), sample => Assert.True(double.IsFinite(sample)));
        });
        Assert.InRange(working, cases / 20, cases - cases / 20);
    }
}
