using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace KernelGen.Tests;

/// <summary>
/// Numbers are cut to four digits and long tables are left out, which keeps the snapshots short.
/// </summary>
public partial class SnapshotTests
{
    private const string Smooth = "static double C(double t) => Math.Exp(-t * t); static double C(double omega, int i, int j) => Math.Exp(-omega);";

    private static readonly Dictionary<string, string> Declarations = new()
    {
        ["scan"] = "[MemoryProcess(0.025), DeltaKernel(1, 1)]",
        ["unrolled"] = "[MemoryProcess(0.05, Damping = 1, Variance = 1), StepKernel(1, 1), ExponentialKernel(3, 1, Frequency = 2)]",
        ["blocked"] = "[MemoryProcess(0.05, Damping = 1), TabulatedKernel(Values = [2, 0], Spacing = 1.8), ExponentialKernel(1, 3)]",
        ["fourier"] = "[MemoryProcess(0.01, Damping = 1), TabulatedKernel(Values = [2, 1, 0], Spacing = 0.5)]",
        ["sequential"] = "[MemoryProcess(0.3), PrescribedCorrelation(Function = nameof(C), Depth = 3)]",
        ["bank"] = "[MemoryProcess(0.05, Damping = 1), ExponentialKernel(1, 1, Frequency = 1), ExponentialKernel(2, 2, Frequency = 3)]",
        ["chain"] = "[MemoryProcess(0.1), PowerLawNoise(1, 1, Depth = 3)]",
        ["distribution"] = "[MemoryProcess(1), PrescribedCorrelation(Values = [1, 0.5]), PrescribedDistribution(Values = [-1, 0, 0, 2])]",
        ["response"] = "[MemoryProcess(0.1, Damping = 1, Response = nameof(C)), StepKernel(1, 0.3)]",
        ["copies"] = "[MemoryProcess(0.1, Channels = 2, Damping = 1), ChannelCorrelation(0.5)]",
        ["network"] = "[MemoryProcess(0.05, Channels = 2, Damping = 1), Channel(1, Sigma = 0.5), DeltaKernel(0.5, 0.5, From = 1, To = 0), ExponentialKernel(-1, 2, From = 0, To = 1)]",
        ["field"] = "[MemoryProcess(0.1, Channels = 2), PowerLawNoise(1, 1, Depth = 3), Coherence(Function = nameof(C))]",
        ["error"] = "[MemoryProcess(0.1), StepKernel(5.2, 1)]",
        ["warning"] = "[MemoryProcess(0.5, Damping = 1, Scheme = Scheme.Euler)]",
    };

    public static TheoryData<string> Names => new(Declarations.Keys);

    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    [Theory]
    [MemberData(nameof(Names))]
    public Task Output(string name) => Snapshot(name, TestProject.Of(Declarations[name], Smooth));

    [Theory]
    [InlineData("unrolled")]
    [InlineData("chain")]
    [InlineData("copies")]
    public Task Struct(string name) => Snapshot($"struct-{name}", new($"{Declarations[name]} partial struct P;"));

    [Fact]
    public Task ScalarClass() => Snapshot("scalar", TestProject.Of(Declarations["unrolled"]).In(LanguageVersion.CSharp9));

    [Theory]
    [MemberData(nameof(Names))]
    public void GeneratedCodeIsMarkedAndHasOneStatementALine(string name)
    {
        GeneratorRun run = Run(Declarations[name]);
        int[] lines =
        [
            .. CSharpSyntaxTree.ParseText(run.Source).GetRoot().DescendantNodes().OfType<StatementSyntax>()
                .Select(statement => statement.GetLocation().GetLineSpan().StartLinePosition.Line),
        ];
        Assert.Equal(lines.Distinct(), lines);
        Assert.All(
            run.Output.GetTypeByMetadataName("P")!.GetMembers().Where(member => member.CanBeReferencedByName && member.Name != "C"),
            member => Assert.Contains(member.GetAttributes(), attribute => attribute.AttributeClass!.Name == "GeneratedCodeAttribute"));
    }

    /// <summary>Programs are written against these lines: one may be added, but none changed or removed.</summary>
    [Fact]
    public Task PublicMembers() => Verify(string.Join("\n\n", ((string[])["unrolled", "sequential", "network", "field"]).Select(name => Members(Declarations[name]))))
        .UseDirectory("Snapshots").UseFileName("members");

    [Theory]
    [InlineData("unrolled")]
    [InlineData("sequential")]
    [InlineData("network")]
    [InlineData("field")]
    public void AClassWithAnErrorHasTheSameMembers(string name) =>
        Assert.Equal(
            Members(Declarations[name]),
            Members(Declarations[name].Replace("MemoryProcess(0", "MemoryProcess(-0", StringComparison.Ordinal)));

    private static GeneratorRun Run(string attributes) => TestProject.Of(attributes, Smooth).Run();

    // The copy of the noise is the runtime's own file.
    private static SettingsTask Snapshot(string name, TestProject project) => Verify(project.Run().Driver)
        .IgnoreGeneratedResult(result => result.HintName == Generator.Backends.NoiseSource.HintName)
        .ScrubLinesWithReplace(Shorten).UseDirectory("Snapshots").UseFileName(name);

    private static string? Shorten(string line) => TableRow().IsMatch(line) ? null : LongNumber().Replace(
        Fingerprint().Replace(GeneratorVersion().Replace(line, "VERSION"), "FINGERPRINT"),
        number => double.Parse(number.Value, CultureInfo.InvariantCulture).ToString("G4", CultureInfo.InvariantCulture));

    private static string Members(string attributes)
    {
        SymbolDisplayFormat format = SymbolDisplayFormat.CSharpErrorMessageFormat
            .AddMemberOptions(SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeModifiers)
            .AddParameterOptions(SymbolDisplayParameterOptions.IncludeName | SymbolDisplayParameterOptions.IncludeDefaultValue);
        IEnumerable<string> Lines(INamedTypeSymbol type) => type.GetMembers()
            .Where(member => member.DeclaredAccessibility == Accessibility.Public)
            .SelectMany(
                member =>
                    member is INamedTypeSymbol nested ? Lines(nested) : [SymbolDisplay.ToDisplayString(member, format)])
            .Append($"{(type.IsSealed ? "sealed " : "")}{type.TypeKind} {type}{string.Concat(type.Interfaces.Where(face => face.ContainingNamespace.Name != "CompilerServices").Select(face => $" : {face}"))}");
        return string.Join(
            '\n',
            Lines(Run(attributes).Output.GetTypeByMetadataName("P")!).Order(StringComparer.Ordinal));
    }

    [GeneratedRegex(@"^\s+([-+.E\d]+, ?)+$")]
    private static partial Regex TableRow();

    [GeneratedRegex(@"(?<="")[0-9a-f]{16}(?="")")]
    private static partial Regex Fingerprint();

    [GeneratedRegex(@"\d+(\.\d+){3}")]
    private static partial Regex GeneratorVersion();

    [GeneratedRegex(@"\d+\.\d{7,}(E[-+]\d+)?")]
    private static partial Regex LongNumber();
}
