using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace KernelGen.Tests;

/// <summary>Numbers are cut to four digits, which keeps the snapshots short and free of a platform's last bits.</summary>
public partial class SnapshotTests
{
    private static readonly Dictionary<string, string> Declarations = new()
    {
        ["none"] = "[MemoryProcess(0.1, Damping = 2)]",
        ["delta"] = "[MemoryProcess(0.025), DeltaKernel(1, 1)]",
        ["step"] = "[MemoryProcess(0.05, Variance = 1), StepKernel(1, 1)]",
        ["exponential"] = "[MemoryProcess(0.1, Damping = 0.8), ExponentialKernel(3, 1, Frequency = 2)]",
        ["tabulated"] = "[MemoryProcess(0.1, Damping = 1), TabulatedKernel(Values = [2, 1, 0])]",
        ["sum"] = "[MemoryProcess(0.1, Damping = 1), DeltaKernel(0.1, 0.25), StepKernel(0.1, 0.2), ExponentialKernel(0.5, 3)]",
        ["euler"] = "[MemoryProcess(0.002, Damping = 1, Scheme = Scheme.Euler), StepKernel(0.001, 0.04)]",
        ["prescribed"] = "[MemoryProcess(0.1), PrescribedCorrelation(Values = [1, 0.5, 0.25, 0.125])]",
    };

    public static TheoryData<string> Names => new(Declarations.Keys);

    [Theory]
    [MemberData(nameof(Names))]
    public Task Code(string name) => Verify(LongNumber().Replace(
            TestProject.Of(Declarations[name]).Run().Clean().Source,
            number => double.Parse(number.Value, CultureInfo.InvariantCulture).ToString("G4", CultureInfo.InvariantCulture)))
        .UseDirectory("Snapshots").UseFileName(name);

    /// <summary>Programs are written against these lines: one may be added, but none changed or removed.</summary>
    [Fact]
    public Task PublicMembers() => Verify(Members(Declarations["sum"]) + "\n\n" + Members(Declarations["prescribed"]))
        .UseDirectory("Snapshots").UseFileName("members");

    [Theory]
    [InlineData("sum")]
    [InlineData("prescribed")]
    public void AClassWithAnErrorHasTheSameMembers(string name) =>
        Assert.Equal(
            Members(Declarations[name]),
            Members(Declarations[name].Replace("MemoryProcess(0.1", "MemoryProcess(-1", StringComparison.Ordinal)));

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
            .Append($"{(type.IsSealed ? "sealed " : "")}{type.TypeKind} {type}{string.Concat(type.Interfaces.Select(face => $" : {face}"))}");
        return string.Join(
            '\n',
            Lines(TestProject.Of(attributes).Run().Output.GetTypeByMetadataName("P")!).Order(StringComparer.Ordinal));
    }

    [GeneratedRegex(@"\d+\.\d{7,}(E[-+]\d+)?")]
    private static partial Regex LongNumber();
}
