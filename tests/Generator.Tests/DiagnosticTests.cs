using KernelGen.Compiler;
using KernelGen.Generator.Diagnostics;

namespace KernelGen.Tests;

/// <summary>Each fault gives one diagnostic, at its cause, beside a healthy process and code that uses both.</summary>
public class DiagnosticTests
{
    private const string Ou = "[MemoryProcess(0.1, Damping = 1)]", Bare = "[MemoryProcess(0.1)]";
    private const string ByFunction = Ou + "[TabulatedKernel(Function = \"F\", Depth = 1)]";

    private const string Healthy =
        "[MemoryProcess(0.1, Damping = 1)] partial class Healthy { static double Use() => new Healthy(1).Next(); }";

    private const string User = """
        static class User
        {
            static double Use(IMemoryProcess other)
            {
                other = new P(seed: 1, stream: 2);
                new P(1).Fill(new double[3]);
                new P.Ensemble(8, 1).Step();
                return new P.Stepper().Step(1) + P.Discrete.Variance + P.Characteristic(1).Real;
            }
        }
        """;

    /// <summary>The id, the text that it points at, part of its message, then the attributes and members of P.</summary>
    public static TheoryData<string, string, string, string, string> Faults => new()
    {
        { "KG003", "Next", "named 'Next'", Ou, "public int Next => 1;" },
        { "KG003", "Model", "named 'Model'", Ou, "class Model;" },
        { "KG003", "P", "constructor", Ou, "public P(long seed, long stream = 0) { }" },
        { "KG004", "DeltaKernel(1, 1)", "[MemoryProcess(timeStep)]", "[DeltaKernel(1, 1), StepKernel(1, 1), DeltaKernel(1, 2)]", "" },
        { "KG004", "PrescribedSpectrum", "[MemoryProcess(timeStep)]", "[PrescribedSpectrum]", "" },
        { "KG005", "Values = null", "not null", Ou + "[TabulatedKernel(Values = null)]", "" },
        { "KG005", "File = null", "not null", Ou + "[TabulatedKernel(File = null)]", "" },
        { "KG006", "0", "timeStep must be positive", "[MemoryProcess(0)]", "" },
        { "KG006", "timeStep: double.NaN", "NaN", "[MemoryProcess(timeStep: double.NaN)]", "" },
        { "KG006", "Damping = 1 / 0.0", "finite", "[MemoryProcess(1, Damping = 1 / 0.0)]", "" },
        { "KG006", "Sigma = -1", "not negative", "[MemoryProcess(1, Damping = 1, Sigma = -1)]", "" },
        { "KG006", "Variance = 0", "positive", "[MemoryProcess(1, Damping = 1, Variance = 0)]", "" },
        { "KG006", "Scheme = (Scheme)5", "Trapezoid, Euler or Exact", "[MemoryProcess(1, Scheme = (Scheme)5)]", "" },
        { "KG006", "delay: -1", "delay must be positive", Ou + "[DeltaKernel(delay: -1, strength: 1)]", "" },
        { "KG006", "0", "depth must be positive", Ou + "[StepKernel(1, 0)]", "" },
        { "KG006", "-2", "rate must be positive", Ou + "[ExponentialKernel(1, -2)]", "" },
        { "KG006", "Values = [1, double.NaN]", "Values[1]", Ou + "[TabulatedKernel(Values = [1, double.NaN])]", "" },
        { "KG006", "Spacing = 0", "positive", Ou + "[TabulatedKernel(Values = [1, 1], Spacing = 0)]", "" },
        { "KG006", "WhiteNoise = -1", "not negative", Bare + "[PrescribedCorrelation(Values = [1], WhiteNoise = -1)]", "" },
        { "KG007", "Variance = 1", "Sigma and Variance", "[MemoryProcess(1, Damping = 1, Sigma = 1, Variance = 1)]", "" },
        { "KG007", "File = \"x\"", "Values and File", Ou + "[TabulatedKernel(Values = [1, 1], File = \"x\")]", "" },
        { "KG007", "StepKernel(1, 1)", "Remove [StepKernel]", Bare + "[StepKernel(1, 1), PrescribedCorrelation(Values = [1])]", "" },
        { "KG007", "Variance = 1", "Remove Variance", "[MemoryProcess(1, Variance = 1), PowerLawNoise(1, 1, Depth = 9)]", "" },
        { "KG007", "Damping = 1", "Bias(double t) => 0.5 * Math.Exp(-1 * t)", Ou + "[SensorNoise(Density = 1, Depth = 9)]", "" },
        { "KG004", "SensorNoise", "[MemoryProcess(timeStep)]", "[SensorNoise]", "" },
        { "KG006", "6.5", "between -6 and 6", Bare + "[PowerLawNoise(6.5, 1, Depth = 9)]", "" },
        { "KG006", "0", "level must be positive", Bare + "[PowerLawNoise(1, 0, Depth = 9)]", "" },
        { "KG006", "RandomWalk = -1", "not negative", Bare + "[SensorNoise(RandomWalk = -1, Depth = 9)]", "" },
        { "KG006", "SensorNoise(Depth = 9)", "must be positive", Bare + "[SensorNoise(Depth = 9)]", "" },
        { "KG006", "Tolerance = 1", "relative error", Ou + "[TabulatedKernel(Values = [1, 0], Tolerance = 1)]", "" },
        { "KG008", "PowerLawNoise(1, 1)", "needs Depth", Bare + "[PowerLawNoise(1, 1)]", "" },
        { "KG009", "Depth = 2e9", "1e10 steps", Bare + "[PowerLawNoise(1, 1, Depth = 2e9)]", "" },
        { "KG011", "MemoryProcess(0.1, Scheme = Scheme.Exact, AllowNonStationary = true)", "Scheme.Exact needs", "[MemoryProcess(0.1, Scheme = Scheme.Exact, AllowNonStationary = true)]", "" },
        { "KG013", "0.5", "Scheme = Scheme.Exact keeps this time step", "[MemoryProcess(0.5), StepKernel(2, 1)]", "" },
        { "KG018", "Function = \"F\"", "not negative", Bare + "[PrescribedSpectrum(Function = \"F\", Depth = 1e6)]", "static double F(double w) => 1 - w;" },
        { "KG024", "Tolerance = 0.01", "to 28.27. Extend it over the band. For an exact table, remove Tolerance.", Bare + "[PrescribedSpectrum(Values = [1, 0], Spacing = 9, Depth = 9, Tolerance = 0.01)]", "" },
        { "KG007", "Damping = 1", "Remove Damping", Ou + "[PrescribedCorrelation(Values = [1])]", "" },
        { "KG007", "Variance = 1", "has no variance", "[MemoryProcess(1, Variance = 1, AllowNonStationary = true)]", "" },
        { "KG007", "Column = \"2\"", "Remove Column", Ou + "[TabulatedKernel(Values = [1, 1], Column = \"2\")]", "" },
        { "KG007", "Spacing = 1", "first column", Ou + "[TabulatedKernel(File = \"good.csv\", Spacing = 1)]", "" },
        { "KG008", "TabulatedKernel", "one of Values", Ou + "[TabulatedKernel]", "" },
        { "KG008", "Values = []", "empty", Bare + "[PrescribedCorrelation(Values = [])]", "" },
        { "KG008", "Values = [1]", "at least 2", Ou + "[TabulatedKernel(Values = [1])]", "" },
        { "KG008", "Function = \"F\"", "needs Depth", Ou + "[TabulatedKernel(Function = \"F\")]", "" },
        { "KG008", "Values = [1, 1]", "need Spacing", Bare + "[PrescribedSpectrum(Values = [1, 1], Depth = 1)]", "" },
        { "KG008", "PrescribedSpectrum(Values = [1])", "needs Depth", Bare + "[PrescribedSpectrum(Values = [1])]", "" },
        { "KG009", "1e11", "65,536", Ou + "[DeltaKernel(1, 1e11)]", "" },
        { "KG009", "6553.7", "65,536", Ou + "[StepKernel(1, 6553.7)]", "" },
        { "KG009", "Depth = 1e300", "1e10 steps", Bare + "[PrescribedCorrelation(Function = \"F\", Depth = 1e300)]", "static double F(double t) => 1;" },
        { "KG009", "Values = [1, 1]", "1e10 steps", Ou + "[TabulatedKernel(Values = [1, 1], Spacing = 2e9)]", "" },
        { "KG009", "Spacing = 1e-12", "points", Ou + "[TabulatedKernel(Function = \"F\", Depth = 1, Spacing = 1e-12)]", "static double F(double t) => 1;" },
        { "KG010", "1e300", "overflows", Ou + "[DeltaKernel(1e300, 1e-300)]", "" },
        { "KG010", "1", "overflow", "[MemoryProcess(1, Damping = -1e4, AllowNonStationary = true)]", "" },
        { "KG010", "1", "within 8 steps", "[MemoryProcess(1, Damping = -200, AllowNonStationary = true)]", "" },
        { "KG010", "Sigma = 1e300", "overflows", "[MemoryProcess(1, Damping = 1, Sigma = 1e300)]", "" },
        { "KG011", "MemoryProcess(0.02, Variance = 1)", "and Sigma in place of Variance", "[MemoryProcess(0.02, Variance = 1)]", "" },
        { "KG006", "Depth = 0.005", "swapped", "[MemoryProcess(1e4), SensorNoise(Density = 1, Depth = 0.005)]", "" },
        { "KG011", "MemoryProcess(0.1)", "positive Damping", Bare, "" },
        { "KG011", "5.2", "-0.03983 ± 3.193i, so it grows exponentially. It would be stationary with a strength between 0 and 4.9348.", Bare + "[StepKernel(5.2, 1)]", "" },
        { "KG011", "-2", "a strength between -1 and 2.2618.", Ou + "[DeltaKernel(-2, 1)]", "" },
        { "KG011", "0", "between 0 and 1.5708.", Bare + "[DeltaKernel(0, 1)]", "" },
        { "KG011", "Math.PI / 2", "wanders", Bare + "[DeltaKernel(Math.PI / 2, 1)]", "" },
        { "KG011", "-3", "an amplitude above -2.", Ou + "[ExponentialKernel(-3, 2)]", "" },
        { "KG011", "MemoryProcess(0.1)", "a factor on all kernels between 0 and 0.3927.", Bare + "[DeltaKernel(1, 1), DeltaKernel(3, 1)]", "" },
        { "KG011", "1", "more Damping", "[MemoryProcess(0.1, Damping = -5), DeltaKernel(1, 2)]", "" },
        { "KG012", "0.1", "A time step of", "[MemoryProcess(0.1, Damping = 30, Scheme = Scheme.Euler)]", "" },
        { "KG012", "0.1", "lost to rounding", "[MemoryProcess(0.1, Damping = 1e-18)]", "" },
        { "KG013", "0.025", "off by 25% of C(0)", "[MemoryProcess(0.025, Scheme = Scheme.Euler), StepKernel(4, 1)]", "" },
        { "KG014", "File = \"data/mu.csv\"", "<AdditionalFiles Include=\"data/mu.csv\" />", Ou + "[TabulatedKernel(File = \"data/mu.csv\")]", "" },
        { "KG015", "File = \"empty.csv\"", "empty.csv", Ou + "[TabulatedKernel(File = \"empty.csv\")]", "" },
        { "KG015", "File = \"missing.csv\"", "does not exist", Ou + "[TabulatedKernel(File = \"missing.csv\")]", "" },
        { "KG015", "File = \"bad.csv\"", "line 3", Ou + "[TabulatedKernel(File = \"bad.csv\")]", "" },
        { "KG015", "File = \"late.csv\"", "time 0", Bare + "[PrescribedCorrelation(File = \"late.csv\")]", "" },
        { "KG016", "Function = \"F\"", "no method", ByFunction, "" },
        { "KG016", "Function = \"F\"", "not static", ByFunction, "double F(double t) => t;" },
        { "KG016", "Function = \"F\"", "signature", ByFunction, "static float F(double t) => 1;" },
        { "KG017", "Random.Shared.NextDouble()", "cannot be evaluated", ByFunction, "static double F(double t) => t + Random.Shared.NextDouble();" },
        { "KG017", "K", "const", ByFunction, "static readonly double K = 1; static double F(double t) => K * t;" },
        { "KG017", "new[] { t }", "cannot be evaluated", ByFunction, "static double F(double t) { var a = new[] { t }; return a[0]; }" },
        { "KG017", "t", "not change them", ByFunction, "static double F(double t) { return G() + t; double G() => t = 1; }" },
        { "KG017", "K", "cannot be evaluated", ByFunction, "static double K { get; set; } = 1; static double F(double t) => K * t;" },
        { "KG017", "MathF.Exp(1)", "Use Math", ByFunction, "static double F(double t) => t * MathF.Exp(1);" },
        { "KG017", "t switch { 0 => 1 }", "throws", ByFunction, "\n#pragma warning disable CS8509\nstatic double F(double t) => t switch { 0 => 1 };" },
        { "KG017", "Math.ReciprocalEstimate(t)", "cannot be evaluated", ByFunction, "static double F(double t) => Math.ReciprocalEstimate(t);" },
        { "KG017", "F", "recurses too deeply", ByFunction, "static double F(double t) => F(t + 1);" },
        { "KG017", "F", "does not finish", ByFunction, "static double F(double t) => t > 60 ? 1 : F(t + 1) + F(t + 2);" },
        { "KG017", "F", "does not finish", ByFunction, "static double F(double t) { while (true) { } }" },
        { "KG017", "F", "set Tolerance = 0.01", Ou + "[TabulatedKernel(Function = \"F\", Depth = 10)]", "static double F(double t) => Math.Pow(t, -0.4);" },
        { "KG019", "Depth = 0.1", "ignore this warning", Bare + "[PrescribedCorrelation(Values = [1, 0.9, 0], Depth = 0.1)]", "" },
        { "KG017", "F", "F(0) gives NaN", ByFunction, "static double F(double t) => Math.Sin(t) / t;" },
        { "KG017", "1 / (int)t", "by zero", ByFunction, "static double F(double t) => 1 / (int)t;" },
        { "KG018", "Values = [1, 0.9, 0]", "lag 2", Bare + "[PrescribedCorrelation(Values = [1, 0.9, 0])]", "" },
        { "KG018", "Function = \"F\"", "lag 110", Bare + "[PrescribedCorrelation(Function = \"F\", Depth = 20)]", "static double F(double t) => (1 - t) * Math.Exp(-0.9 * t);" },
        { "KG018", "Values = [1, -1]", "negative", Bare + "[PrescribedSpectrum(Values = [1, -1], Spacing = 9, Depth = 1)]", "" },
        { "KG019", "Depth = 0.5", "cuts off", Bare + "[PrescribedCorrelation(Function = \"F\", Depth = 0.5)]", "static double F(double t) => 1 / (1 + t);" },
        { "KG019", "Depth = 0.1", "cuts off", Bare + "[PrescribedCorrelation(Values = [1, 0.5, 0.5], Depth = 0.1)]", "" },
    };

    /// <summary>The id, the text that it points at, and a declaration to which nothing can be added.</summary>
    public static TheoryData<string, string, string> ClosedTypes => new()
    {
        { "KG001", "P", Ou + "class P;" },
        { "KG001", "Outer", "struct Outer { " + Ou + "partial class P; }" },
        { "KG002", "P", Ou + "static partial class P;" },
        { "KG002", "P", Ou + "file partial class P;" },
        { "KG002", "P", "file partial class Outer { " + Ou + "partial class P; }" },
        { "KG002", "P", Ou + "readonly partial struct P;" },
        { "KG002", "P", Ou + "partial record struct P;" },
        { "KG003", "Advance", Ou + "partial struct P { public void Advance(double time) { } }" },
        { "KG021", "P", "[MemoryProcess(0.001), DeltaKernel(1, 1)] partial struct P;" },
        { "KG002", "P", Ou + "partial record P;" },
        { "KG002", "(int size)", Ou + "partial class P(int size) { int Size => size; }" },
        { "KG002", "P", "class Base { public Base(int size) { } }" + Ou + "partial class P : Base { P() : base(1) { } }" },
        { "KG003", "Model", Ou + "partial class Model;" },
        { "KG003", "Stepper", Ou + "partial class P<Stepper>;" },
        { "KG004", "StepKernel(1, 1)", "[StepKernel(1, 1)] class P;" },
        { "KG027", "Response = nameof(G)", "[MemoryProcess(0.1, Response = nameof(G))] partial class P { static double G(double v) => v; }" },
        { "KG025", "Values = [2, 2]", Bare + "[PrescribedCorrelation(Values = [1]), PrescribedDistribution(Values = [2, 2])] partial class P;" },
        { "KG026", "PrescribedDistribution(Values = [0, 0, 1])", Bare + "[PrescribedCorrelation(Values = [1, -0.6]), PrescribedDistribution(Values = [0, 0, 1])] partial class P;" },
    };

    [Theory]
    [MemberData(nameof(Faults))]
    public void AFaultGivesOneDiagnosticAndNoCascade(string id, string at, string says, string attributes, string members)
    {
        GeneratorRun run = new TestProject($"{attributes} partial class P {{ {members} }}", Healthy, User)
            .WithFile("/app/good.csv", "0 1\n1 0").WithFile("/app/empty.csv", "").WithFile("/app/missing.csv", null)
            .WithFile("/app/bad.csv", "0,1\n0.1,0.5\n0.2,oops\n0.3,0").WithFile("/app/late.csv", "0.1 1\n0.2 0.5").Run();
        Assert.Contains(says, AssertOnly(id, at, run).GetMessage(null));
    }

    [Theory]
    [MemberData(nameof(ClosedTypes))]
    public void AClosedTypeGivesOneError(string id, string at, string source) =>
        AssertOnly(id, at, new TestProject(source, Healthy).Run());

    [Theory]
    [InlineData("[DeltaKernel(]")]
    [InlineData("[DeltaKernel(missing, 1)]")]
    [InlineData("[DeltaKernel(1)]")]
    [InlineData("[DeltaKernel(1, 1, 1)]")]
    [InlineData("[DeltaKernel(\"1\", 1)]")]
    [InlineData("[DeltaKernel(1, 1, Nothing = 2)]")]
    [InlineData("[ExponentialKernel(1, 1, Frequency = )]")]
    [InlineData("[TabulatedKernel(Values = [1, missing])]")]
    [InlineData("[TabulatedKernel(Values = 3)]")]
    [InlineData("[TabulatedKernel(Function = nameof(Missing), Depth = 1)]")]
    [InlineData(Ou)]
    public void HalfTypedCodeLeavesItsUsersAlone(string attribute)
    {
        GeneratorRun run = new TestProject($"{Ou}{attribute} partial class P;", Healthy, User).Run();
        Assert.InRange(run.Reported.Length, 0, 1);
        Assert.NotEmpty(
            run.Output.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ToList());
        Assert.All(
            run.Output.GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning),
            diagnostic => Assert.Equal("/app/File0.cs", diagnostic.Location.SourceTree?.FilePath));
    }

    [Fact]
    public void AnOverloadOfAGeneratedMethodIsNoClash()
    {
        const string Overloads = """
            public void Fill(Span<float> left, Span<float> right) { }
            public void Fill(ref Span<double> values) { }
            public double Next(double scale) => scale * Next();
            public void Reset() => Reset(0);
            public void Reset<T>(long seed, long stream) { }
            """;
        TestProject.Of(Ou, Overloads).Run().Clean();
        TestProject.OfStruct(Ou, Overloads + "public void Advance() { }").Run().Clean();
        Assert.All(
            ["public void Fill(Span<double> values) { }", "public int Next() => 1;", "void Reset(long a, Int64 b) { }", "static void Characteristic(System.Numerics.Complex z) { }"],
            twin => Assert.Equal("KG003", Assert.Single(TestProject.Of(Ou, twin).Run().Reported).Id));
    }

    [Fact]
    public void AnAbstractMemberOfAGeneratedNameIsPointedOut() => AssertOnly(
        "KG003",
        "Next",
        new TestProject("abstract class Base { public abstract double Next(); }" + Ou + "abstract partial class P : Base;").Run());

    [Fact]
    public void AnUnforeseenExceptionBecomesAnError() => Assert.Equal(
        "KG020", Problem.Of(new FormatException("odd")).ToDiagnostic(
            [new("", 0, 0, 0)], new TestProject().Compile()).Id);

    // These need a fault, a file or a setting of the project, and have tests of their own.
    private static string[] RaisedByAProject => ["KG020", "KG022", "KG023", "KG030", "KG031"];

    [Fact]
    public void TheAdviceForADampingBesideASensorKeepsTheBias()
    {
        const string Sensor = "[SensorNoise(Density = 0.01, Depth = 1000)]";
        string advice = Assert.Single(TestProject.Of("[MemoryProcess(0.01, Damping = 0.02, Sigma = 0.001)]" + Sensor).Run().Reported).GetMessage(null);
        string[] pieces = advice.Split("Damping and Sigma by ")[1].TrimEnd('.').Split(", with ");
        DiscreteModel sum = TestProject.Of($"[MemoryProcess(0.01)]{Sensor}{pieces[0]}", pieces[1] + ";").Run().Class().Discrete;
        foreach (double omega in (double[])[0.01, 0.05, 1, 100])
            Close.Relative(1e-4 + 1e-6 / (0.02 * 0.02 + omega * omega), sum.Spectrum(omega), 0.01);
    }

    [Fact]
    public void EveryRuleIsDocumentedAndRaisedHere()
    {
        string docs = File.ReadAllText(Repository.PathOf("docs", "diagnostics.md"));
        DiagnosticDescriptor[] rules = [.. Enum.GetValues<Rule>().Select(Descriptors.Of)];
        IEnumerable<string> raised = Faults.Concat(ClosedTypes).Concat(ChannelDiagnosticTests.Faults).Concat(ChannelDiagnosticTests.StructFaults)
            .Select(row => (string)row[0]).Concat(RaisedByAProject);
        Assert.Equal(rules.Select(rule => rule.Id), raised.Distinct().Order());
        Assert.All(rules, rule => Assert.Contains($"\n## {rule.Id}\n\n**{rule.Title}.**", docs));
    }

    [Theory]
    [InlineData("https://example.org/lab/noise", "https://example.org/lab/noise/blob/main/docs/diagnostics.md#kg011")]
    [InlineData("https://me:secret@example.org/lab/noise.git", "https://example.org/lab/noise/blob/main/docs/diagnostics.md#kg011")]
    [InlineData("/home/noise", null)]
    [InlineData("git@example.org:lab/noise.git", null)]
    [InlineData(null, null)]
    public void AHelpLinkIsAWebAddressOrAbsent(string? repository, string? link) =>
        Assert.Equal(link, Descriptors.HelpLink(repository, "KG011"));

    private static Diagnostic AssertOnly(string id, string at, GeneratorRun run)
    {
        Diagnostic diagnostic = Assert.Single(run.Clean(id).Reported);
        Assert.Equal((id, at), (diagnostic.Id, GeneratorRun.TextAt(diagnostic)));
        return diagnostic;
    }
}
