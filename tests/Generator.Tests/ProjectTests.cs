using System.Globalization;
using KernelGen.Messages;
using Microsoft.CodeAnalysis.CSharp;

namespace KernelGen.Tests;

/// <summary>The kinds of project that break source generators.</summary>
public class ProjectTests
{
    private const string Sum =
        "[MemoryProcess(0.05, Damping = 1), DeltaKernel(-0.1, 0.25), StepKernel(1, 1), ExponentialKernel(0.5, 3, Frequency = 1)]";

    [Theory]
    [InlineData("@ partial class Ou; @ partial class OU;", "Ou", "OU")]
    [InlineData("namespace A { @ partial class Ou; } namespace B { @ partial class Ou; }", "A.Ou", "B.Ou")]
    [InlineData("namespace A.B { @ partial class C; } namespace A { @ partial class B_C; partial class D { @ partial class C; } }", "A.B.C", "A.B_C", "A.D+C")]
    [InlineData("[Serializable] partial record struct Outer<T> where T : struct { @ private partial class P; }", "Outer`1+P")]
    [InlineData("@ sealed partial class P<T, TOther> where T : class; @ partial class P;", "P`2", "P")]
    [InlineData("static partial class A { partial interface IB { readonly ref partial struct C { @ internal partial class P; } } }", "A+IB+C+P")]
    [InlineData("namespace Lab.Noise; /// <summary>Mine.</summary>\n@ public partial class P;", "Lab.Noise.P")]
    [InlineData("namespace #fixed; @ partial class #event; @ partial class Größe<#int>;", "fixed.event", "fixed.Größe`1")]
    [InlineData("namespace Lab.System { class Math; class Vector; class Span<T>; class Complex; class KernelGen; class Constants; class MethodImpl; @ partial class P; }", "Lab.System.P")]
    [InlineData("class Math; class Complex; class Tables; class Unsafe; class T; class SampleCursor; class #var; @ partial class PathLoop; @ partial class Constants;", "PathLoop", "Constants")]
    [InlineData("class Base { public void Reset() { } public virtual double Next() => 0; } @ partial class P : Base, IMemoryProcess { int _history, _noise, _memory; public P() : this(42) { _history = _noise = _memory = _history + _noise + _memory; } }", "P")]
    [InlineData("@ partial class P { readonly double[] _history; public string Name { get; } public P(string name) : this(1) { Name = name; _history = [Next()]; } }", "P")]
    [InlineData("[assembly: CLSCompliant(true)]\n/// <summary>Mine.</summary>\n@ public partial class P;", "P")]
    [InlineData("[Obsolete] @ partial class P;", "P")]
    public void AwkwardTypesBuildCleanAndGiveTheSameSamples(string source, params string[] names)
    {
        GeneratorRun run = new TestProject(source.Replace("@", Sum).Replace('#', '@')).Run();
        double[] expected = TestProject.Of(Sum).Run().Class().New(1).Take(50);
        foreach (Type open in names.Select(name => run.Class(name).Type))
        {
            Type type = open.IsGenericTypeDefinition ? open.MakeGenericType(
                [.. open.GetGenericArguments().Select((_, i) => open.IsNested ? typeof(int) : typeof(string))]) : open;
            Assert.Equal(expected, new GeneratedClass(type).New(1).Take(50));
        }
    }

    [Theory]
    [InlineData("[DeltaKernel(1, 1)] partial class Q; [DeltaKernel(1, 2)] partial class Q;", "KG004")]
    [InlineData("@ partial class Q; [MemoryProcess(0.1)] partial class Q;", "CS0579")]
    [InlineData("partial class A { @ partial class Q; } partial struct A { @ partial class Q; }", "CS0261")]
    [InlineData("@ partial class Q : P { public Q() : base(1) { } }", "KG002")]
    public void AFaultyNeighbourGivesOneErrorAndLeavesOthersAlone(string source, string error)
    {
        GeneratorRun run = new TestProject($"{Sum} partial class P; {source.Replace("@", Sum)}").Run();
        Assert.Equal(error, Assert.Single(run.Reported.Concat(run.FromCompiler)).Id);
        Assert.Single(run.Output.GetTypeByMetadataName("P")!.GetMembers("Fill"));
    }

    /// <summary>Hot reload asks for a restart when a constant changes, and only then.</summary>
    [Theory]
    [InlineData("class")]
    [InlineData("struct")]
    public void AnEditOfTheModelChangesAConstant(string kind)
    {
        object? Constant(double strength, string members) =>
            new TestProject(FormattableString.Invariant($"[MemoryProcess(0.025, Variance = 1), StepKernel({strength}, 1)] partial {kind} P {{ {members} }}"))
                .Run().Class().Type.Assembly.GetTypes().SelectMany(type => type.GetFields())
                .Single(field => field.Name == "RestartToChangeTheProcess").GetRawConstantValue();
        Assert.NotEqual(Constant(4, ""), Constant(2, ""));
        Assert.Equal(Constant(4, ""), Constant(4, "static void Other() { }"));
    }

    [Fact]
    public void AFunctionMayBeInherited() => Close.Relative(3, new TestProject(
        "class B { protected static double F(double t) => 3 * Math.Exp(-t); }",
        "[MemoryProcess(0.1), PrescribedCorrelation(Function = nameof(F), Depth = 1)] partial class P : B;").Run().Class().Discrete.Variance, 1e-14);

    [Fact]
    public void AClassBelowTopLevelStatementsBuildsWithNullableOff()
    {
        var project = new TestProject($"Console.WriteLine(new P(1).Next()); {Sum} partial class P;");
        project = project with { Options = project.Options.WithOutputKind(OutputKind.ConsoleApplication).WithNullableContextOptions(NullableContextOptions.Disable) };
        Assert.True(project.Run().Class().Discrete.IsStationary);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void TheCultureChangesNothing(string culture)
    {
        TestProject project = new TestProject(
            Sum + "partial class Iİ;",
            "[MemoryProcess(0.1), PrescribedCorrelation(File = \"I.CSV\", WhiteNoise = 0.5)] partial class Q;",
            "[MemoryProcess(0.1, Damping = 1), DeltaKernel(-2.5, 1)] partial class R;",
            "[MemoryProcess(0.1), DeltaKernel(-2.5, -1.5)] partial class S;",
            Declare.Loops["table and tail"].Project.Sources[0].Text).WithFile("/app/i.csv", "1.0\n-0.25\n1E-2");
        string Output(CultureInfo current)
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = current;
            GeneratorRun run = project.Run();
            CultureInfo.CurrentCulture = before;
            return run.Clean("KG011", "KG006").Source + string.Concat(
                run.Reported.Select(diagnostic => diagnostic.GetMessage(null)));
        }

        Assert.Equal(Output(CultureInfo.InvariantCulture), Output(new(culture)));
    }

    [Fact]
    public void EveryLiteralRoundTrips() =>
        Gen.OneOf(Gen.Double, Gen.Long.Select(BitConverter.Int64BitsToDouble), Gen.Int.Select(i => i / 1e4))
        .Where(double.IsFinite)
        .ForAll(20_000, value =>
        {
            object? parsed = SyntaxFactory.ParseToken(Text.Literal(Math.Abs(value))).Value;
            Assert.Equal(Math.Abs(value), Convert.ToDouble(parsed, CultureInfo.InvariantCulture));
        });

    [Fact]
    public void PartsMayComeInAnyOrder()
    {
        string[] parts =
            ["[MemoryProcess(0.05, Damping = 1)] partial class P;", "[StepKernel(1, 1), DeltaKernel(0.1, 0.7)] partial class P;", "[DeltaKernel(0.2, 0.3)] partial class P;"];
        GeneratorRun run = new TestProject(parts).Run();
        Assert.Equal(3, run.Class().Model.Kernels.Count);
        Assert.Equal(run.Source, new TestProject(parts[2], parts[1], parts[0]).Run().Source);
        Assert.Equal(run.Source, new TestProject(parts[1], parts[0], parts[2]).Run().Source);
    }

    [Fact]
    public void TwoProjectsThatShareInternalsDoNotCollide()
    {
        GeneratorRun library =
            (new TestProject($"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"App\")] {Sum} partial class L;") with { Name = "Library" })
            .Run().Clean();
        TestProject app = TestProject.Of(Sum, "static double Use() => new L(1).Next() + new P(1).Next();");
        Assert.NotEmpty((app with { References = [MetadataReference.CreateFromImage(library.Image)] }).Run().Clean().Image);
    }

    [Fact]
    public void APragmaSilencesAWarning()
    {
        const string Coarse = "[MemoryProcess(0.25), StepKernel(4, 1)] partial class P;";
        Assert.Equal("KG013", Assert.Single(new TestProject(Coarse).Run().Reported).Id);
        Assert.Empty(new TestProject($"#pragma warning disable KG013\n{Coarse}").Run().Reported);
    }

    [Fact]
    public void TheDocCommentStatesTheProcess()
    {
        string comment = TestProject.Of("[MemoryProcess(0.025), StepKernel(4, 1)]").Run()
            .Clean().Output.GetTypeByMetadataName("P")!.GetDocumentationCommentXml()!;
        Assert.Matches(
            @"(?s)dV = .*μ\(t\) = 4 θ\(1 - t\).*Oscillating.*0\.1618 ± 2\.938i.*standard\s+deviation\s+1\.114",
            comment);
    }

    [Fact]
    public void OnlyAnEditToWhatAProcessUsesRecomputesIt()
    {
        const string Source = "[MemoryProcess(1), PrescribedCorrelation(File = \"c.csv\")] partial class P;";
        TestProject project = new TestProject(Source).WithFile(
            "/app/c.csv", Declare.Numbers(Enumerable.Range(0, 65_536).Select(n => Math.Exp(-0.1 * n)), "\n"));
        Compilation compilation = project.Compile();
        GeneratorDriver driver = project.Driver().RunGenerators(compilation);

        compilation = compilation.ReplaceSyntaxTree(
            compilation.SyntaxTrees.First(), new TestProject().Parse("/app/File0.cs", $"class Before;\n{Source}"));
        GeneratorRun.AssertCached(driver = driver.RunGenerators(compilation));
        GeneratorRun.AssertCached(
            driver = driver.AddAdditionalTexts(
                [new TestProject.TextFile("/app/other.txt", "1")]).RunGenerators(compilation));

        driver = driver.ReplaceAdditionalText(
            project.Files[0], new TestProject.TextFile("/app/c.csv", "49")).RunGenerators(compilation);
        Assert.Contains("innovation: 7,", GeneratorRun.Result(driver).GeneratedSources.Single().SourceText.ToString());
    }
}
